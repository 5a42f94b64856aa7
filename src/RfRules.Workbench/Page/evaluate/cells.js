// Between a cell's text and a fact's value in the device file. Nothing is converted: a bare number takes its column's unit.

const BARE = /^(?:[\d\s.,;+\-−–~±<>≤≥=]|\+\/-|\/-|(?<=\d)e(?=[-+]?\d)|\bto\b)+$/i;
const UNITLESS = " (no unit)";

/** @param {string} text */
function isBare(text) {
  return /\d/.test(text) && BARE.test(text);
}

/** @param {unknown} value @returns {string} */
export function textOfValue(value) {
  if (value === null || value === undefined) {
    return "";
  }
  return typeof value === "object" ? Object.values(value).map(textOfValue).join("; ") : String(value);
}

/** @param {unknown} value @param {string} unit */
export function shown(value, unit) {
  const text = textOfValue(value);
  if (!unit) {
    return text;
  }
  if (isBare(text)) {
    return text + UNITLESS;
  }
  const number = text.slice(0, -unit.length).trim();
  return text.endsWith(unit) && isBare(number) ? number : text;
}

/** Undefined for an empty cell. @param {string} typed @param {string} unit */
export function stored(typed, unit) {
  const text = typed.trim();
  if (unit && text.endsWith(UNITLESS)) {
    return text.slice(0, -UNITLESS.length);
  }
  return unit && isBare(text) ? `${text} ${unit}` : text || undefined;
}

/** The unit that most of the values are in; undefined if none is in any. @param {unknown[]} values @param {string[]} units */
export function commonestUnit(values, units) {
  const texts = values.map(textOfValue).filter((text) => !isBare(text));
  const uses = (/** @type {string} */ unit) => texts.filter((text) => shown(text, unit) !== text).length;
  return units.filter(uses).sort((first, second) => uses(second) - uses(first))[0];
}
