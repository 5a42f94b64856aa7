// The provisions of one ruleset, as a list to search.
/** @import { Provision } from "../types.js" */
import { ask } from "../common/api.js";
import { button, byId, element, fill } from "../common/dom.js";
import { Latest } from "../common/latest.js";
import { problemCard, tag } from "../common/results.js";
import { offerRulesets, underRules } from "../common/settings.js";
import { keep, recall } from "../common/storage.js";
import { capital } from "../common/words.js";
import { provisionArticle } from "./provision.js";

/** The kinds in the order of their use to a reader. Any other follows them. */
const KINDS = new Map([
  ["exemption", "Exemptions"],
  ["evaluation", "Evaluations"],
  ["cap", "Caps"],
  ["table", "Tables"],
  ["grid", "Grids"],
  ["rule", "Rules"],
  ["let", "Formulas"],
  ["fact", "Facts"],
]);

const picker = byId("rules-ruleset", HTMLSelectElement);
const filter = byId("provision-filter", HTMLInputElement);
const list = byId("provision-list");
const loading = new Latest();
const chosen = recall("rules.chosen", { ruleset: "", provision: "" });

/** @type {Provision[]} */
let provisions = [];

/** @type {(provision: Provision) => void} */
let onChange = () => {};

/** @param {(provision: Provision) => void} listener Takes a provision that the user wants to change. */
export function onChangeWanted(listener) {
  onChange = listener;
}

export function showProvisions() {
  offerRulesets(picker, chosen.ruleset);
  provisions = [];
  fill(list, element("p", "quiet", "Loading…"));
  fill(byId("provision"));
  loading.run(load, (problems) => {
    const cards = problems.map((problem) => problemCard(problem));
    fill(list);
    fill(byId("provision"), cards);
  });
}

/** @param {AbortSignal} signal */
async function load(signal) {
  const answer = await ask("view/provisions", underRules({ parameters: { ruleset: picker.value } }), signal);
  provisions = answer.provisions;
  draw();
}

/** @param {Provision} provision */
function keyOf(provision) {
  return `${provision.keyword} ${provision.name}`;
}

/** @param {Provision} provision */
function matches(provision) {
  const cited = provision.citations.map(({ text, evidence }) => `${text} ${evidence}`);
  const text = [keyOf(provision), provision.title, ...cited].join(" ").toLowerCase();
  return filter.value
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

function draw() {
  const matching = provisions.filter(matches);
  const kinds = [...new Set([...KINDS.keys(), ...matching.map((provision) => provision.keyword)])];
  const groups = kinds
    .map((kind) => matching.filter((provision) => provision.keyword === kind))
    .filter((group) => group.length > 0);
  const current = matching.find((provision) => keyOf(provision) === chosen.provision) ?? groups[0]?.[0];
  const entries = groups.flatMap((group) => [
    element("h2", "", KINDS.get(group[0].keyword) ?? `${capital(group[0].keyword)}s`),
    ...group.map((provision) => entry(provision, provision === current)),
  ]);
  fill(list, entries, !current && element("p", "quiet", "No provision matches."));
  fill(byId("provision"), current && provisionArticle(current, provisions, { follow, change: () => onChange(current) }));
}

/** @param {Provision} provision @param {boolean} isCurrent */
function entry(provision, isCurrent) {
  const doubt = provision.citations.find(({ evidence }) => evidence === "unverified" || evidence === "changed");
  const label = [element("span", "name", capital(provision.title)), doubt && tag(doubt.evidence)];
  const attributes = { "aria-current": String(isCurrent), tabindex: isCurrent ? 0 : -1, "data-key": keyOf(provision) };
  return button(label, () => choose({ provision: keyOf(provision) }), attributes);
}

/** @param {Partial<typeof chosen>} change */
function choose(change) {
  keep("rules.chosen", Object.assign(chosen, change));
  draw();
}

/** @param {Provision} provision */
function follow(provision) {
  filter.value = "";
  choose({ provision: keyOf(provision) });
  focusCurrent();
}

function focusCurrent() {
  const current = list.querySelector("[aria-current=true]");
  if (current instanceof HTMLElement) {
    current.focus();
  }
}

/** @param {KeyboardEvent} event */
function step(event) {
  const entries = [...list.querySelectorAll("button")];
  const index = entries.findIndex((one) => one.tabIndex === 0);
  const next = { ArrowUp: entries[index - 1], ArrowDown: entries[index + 1] }[event.key];
  if (next) {
    event.preventDefault();
    next.click();
    focusCurrent();
  }
}

picker.addEventListener("change", () => {
  choose({ ruleset: picker.value });
  showProvisions();
});
filter.addEventListener("input", draw);
filter.addEventListener("keydown", step);
list.addEventListener("keydown", step);
