// Which rules apply, on every page: the day, the user's pack, and what the server says that they declare.
/** @import { Call, Setup } from "../types.js" */
import { ask, limitRequestsTo, Refusal } from "./api.js";
import { offer } from "./dom.js";
import { Latest } from "./latest.js";
import { keep, recall } from "./storage.js";

const USUAL = { asOf: "", usesPack: false, packName: "my.rules", packText: "" };

const events = new EventTarget();
const loading = new Latest();

export const settings = { ...USUAL, ...recall("settings", USUAL) };

/** @type {Setup} */
export let setup = {
  today: "",
  defaultRuleset: "",
  rulesets: [],
  facts: [],
  template: { sources: [] },
  mostBytes: 0,
  examples: [],
  auditExamples: [],
};

/** @param {() => void} listener */
export function onRulesChanged(listener) {
  events.addEventListener("changed", listener);
}

/** Stores it, and leaves every page as it is. @param {Partial<typeof USUAL>} change */
export function noteSettings(change) {
  keep("settings", Object.assign(settings, change));
}

/** @param {Partial<typeof USUAL>} change */
export function changeSettings(change) {
  noteSettings(change);
  events.dispatchEvent(new Event("changed"));
}

/** Takes it, and leaves every page as it is. @param {Setup} latest */
export function noteSetup(latest) {
  setup = latest;
  limitRequestsTo(setup.mostBytes);
}

/** The server may be gone, in which case what was known stands. */
export function loadSetup() {
  const load = async (/** @type {AbortSignal} */ signal) => {
    noteSetup(await askForSetup(signal));
    events.dispatchEvent(new Event("changed"));
  };
  return loading.run(load, () => {});
}

export function packFile() {
  return new File([settings.packText], settings.packName || USUAL.packName);
}

/** The call, with the day and the pack. @param {Call} call @returns {Call} */
export function underRules(call) {
  return { ...call, pack: settings.usesPack ? packFile() : null, parameters: { asOf: settings.asOf, ...call.parameters } };
}

/** @param {string} name */
export function factNamed(name) {
  return setup.facts.find((fact) => fact.name === name);
}

/** That ruleset if there is one, and else the default. @param {string} name */
export function knownRuleset(name, rulesets = setup.rulesets) {
  return rulesets.some((ruleset) => ruleset.name === name) ? name : setup.defaultRuleset;
}

/** @param {HTMLSelectElement} select @param {string} chosen */
export function offerRulesets(select, chosen, rulesets = setup.rulesets) {
  const options = rulesets.map((ruleset) => /** @type {[string, string]} */ ([ruleset.name, ruleset.title]));
  offer(select, options, knownRuleset(chosen, rulesets));
}

// A pack with errors declares nothing. It is still sent with every job, which then shows those errors and no verdict.
/** @param {AbortSignal} signal @returns {Promise<Setup>} */
async function askForSetup(signal) {
  try {
    return await ask("view/setup", { pack: settings.usesPack ? packFile() : null }, signal);
  } catch (fault) {
    if (fault instanceof Refusal && settings.usesPack) {
      return ask("view/setup", {}, signal);
    }
    throw fault;
  }
}
