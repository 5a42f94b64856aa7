// What the Evaluate page holds, and what is chosen on it.
/** @import { Brought, Call, Device, Work } from "../types.js" */
import { fromBase64, toBase64 } from "../common/files.js";
import { History } from "../common/history.js";
import { setup, underRules } from "../common/settings.js";
import { keep, recall } from "../common/storage.js";
import { textOf } from "../grid/tabs.js";
import { columnsFor, edited, statedSources } from "./device.js";
import { deviceFile } from "./device-file.js";

/** @type {Work} */
export const EMPTY = { device: null, columns: [], brought: null, notes: [] };

export const history = new History("work", EMPTY);

const events = new EventTarget();
const USUAL_CHOICE = { markets: /** @type {string[]} */ ([]), market: "", source: 0, showsLimits: false };

/** `source` is an index among the stated sources. */
export const choice = { ...USUAL_CHOICE, ...recall("choice", USUAL_CHOICE) };

/** @param {"input" | "choice"} what @param {() => void} listener */
export function onChanged(what, listener) {
  events.addEventListener(what, listener);
}

export function inputChanged() {
  events.dispatchEvent(new Event("input"));
}

/** @param {Partial<typeof USUAL_CHOICE>} change */
export function choose(change) {
  keep("choice", Object.assign(choice, change));
  events.dispatchEvent(new Event(change.markets ? "input" : "choice"));
}

/** @param {Partial<Work>} change @param {string} [gesture] */
export function changeWork(change, gesture) {
  history.push({ ...history.present, ...change }, gesture);
  inputChanged();
}

/** @param {(device: Device) => void} change @param {string} [gesture] */
export function editDevice(change, gesture) {
  if (history.present.device) {
    changeWork({ device: edited(history.present.device, change) }, gesture);
  }
}

/** @param {Device} device @param {string[]} notes @returns {Work} */
export function workOn(device, notes = []) {
  return { device, columns: columnsFor(device), brought: null, notes };
}

/** @param {File} file @param {Brought["parameters"]} parameters */
export async function bring(file, parameters = {}) {
  const brought = { name: file.name, base64: await toBase64(file), table: null, parameters };
  choice.source = 0;
  changeWork({ ...EMPTY, brought });
}

/** The markets that are shown: never none, and never one that the rules lack. */
export function markets() {
  const known = choice.markets.filter((name) => setup.rulesets.some((ruleset) => ruleset.name === name));
  return known.length > 0 ? known : [setup.defaultRuleset];
}

/** The file that stands for the work; null while there is nothing to decide. */
export function workFile() {
  const { device, brought } = history.present;
  if (brought) {
    return brought.table ? correctedFile(brought.name, brought.table) : fromBase64(brought.base64, brought.name);
  }
  return device && statedSources(device).length > 0 ? deviceFile(device).file : null;
}

/** @param {Call["parameters"]} parameters */
export function workCall(parameters = {}) {
  const file = workFile();
  const all = { ruleset: markets(), ...history.present.brought?.parameters, ...parameters };
  return underRules({ files: file ? [file] : [], parameters: all });
}

// Blank rows keep their numbers, so that a place in this file is the same place in the table.
/** @param {string} name @param {import("../types.js").Table} table */
function correctedFile(name, table) {
  /** @type {string[][]} */
  const lines = [];
  for (const row of table.rows) {
    lines[row.number - 1] = row.cells;
  }
  return new File([textOf(Array.from(lines, (cells) => cells ?? []))], `${name.replace(/\.\w+$/, "")}.tsv`);
}
