// Edits to a device file. Each gives a new device.
/** @import { Column, Device, Facts } from "../types.js" */
import { factNamed, setup } from "../common/settings.js";
import { commonestUnit, textOfValue } from "./cells.js";

/** The keys that give a device file its shape, and are no facts of a source. */
const FRAME = ["$schema", "device", "sources", "simultaneous", "reported", "unanswered"];

/** @param {string} key */
export function isColumn(key) {
  return !FRAME.includes(key) && !factNamed(key)?.isOnDevice;
}

/** @param {Facts} source */
export function isBlank(source) {
  return Object.keys(source).length === 0;
}

/** The sources that are not blank rows, each with its index among the rows. @param {Device} device */
export function statedSources(device) {
  const stated = [...device.sources.entries()].filter(([, source]) => !isBlank(source));
  return stated.map(([index, source]) => {
    const name = textOfValue(source.name).trim() || `Source ${index + 1}`;
    const radio = textOfValue(source.radio).trim() || textOfValue(device.radio).trim() || name;
    return { index, source, name, radio };
  });
}

/** @param {Device} device */
export function radiosOf(device) {
  return [...new Set(statedSources(device).map((stated) => stated.radio))];
}

/** @param {string} key @param {Device} device @returns {Column} */
export function columnFor(key, device) {
  const fact = factNamed(key);
  const values = [device, ...device.sources].map((facts) => facts[key]);
  return { key, unit: commonestUnit(values, fact?.units ?? []) ?? fact?.unit ?? "" };
}

/** The columns of the template, and any others that the device uses. @param {Device} device */
export function columnsFor(device) {
  const keysOf = (/** @type {Device} */ one) => [
    ...one.sources.flatMap((source) => Object.keys(source)).filter((key) => key !== "reported"),
    ...Object.keys(one).filter(isColumn),
  ];
  const keys = [...new Set([...keysOf(setup.template), ...keysOf(device)])];
  const rank = (/** @type {string} */ key) => {
    const index = setup.facts.findIndex((fact) => fact.name === key);
    return index < 0 ? setup.facts.length : index;
  };
  return keys.sort((first, second) => rank(first) - rank(second)).map((key) => columnFor(key, device));
}

/** @param {Device} device @param {(copy: Device) => void} change */
export function edited(device, change) {
  const copy = structuredClone(device);
  change(copy);
  followRadios(radiosOf(device), copy);
  return copy;
}

/** @param {Facts} facts @param {string} key @param {unknown} value Undefined removes it. */
export function setFact(facts, key, value) {
  if (value === undefined) {
    delete facts[key];
  } else {
    facts[key] = value;
  }
}

/** Adds blank rows as far as that one. @param {Device} device @param {number} index */
export function sourceAt(device, index) {
  while (device.sources.length <= index) {
    device.sources.push({});
  }
  return device.sources[index];
}

// A renamed radio keeps its groups. A new one joins them all: to leave it out of a sum is for the user to say.
/** @param {string[]} before @param {Device} device */
function followRadios(before, device) {
  const after = radiosOf(device);
  const gone = before.filter((radio) => !after.includes(radio));
  const added = after.filter((radio) => !before.includes(radio));
  if (!device.simultaneous || gone.length + added.length === 0) {
    return;
  }
  const isRenamed = gone.length === 1 && added.length === 1;
  device.simultaneous = device.simultaneous.map((group) => {
    if (isRenamed) {
      return [...new Set(group.map((radio) => (radio === gone[0] ? added[0] : radio)))];
    }
    return [...new Set([...group.filter((radio) => !gone.includes(radio)), ...added])];
  });
}
