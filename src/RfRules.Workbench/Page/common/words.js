/** @import { Fact } from "../types.js" */

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `evaluation-required` is "Evaluation required". @param {string} word */
export function inWords(word) {
  return capital(word.replaceAll("-", " "));
}

/** @param {string} text */
export function sentence(text) {
  return capital(text) + (/[.?!]$/.test(text) ? "" : ".");
}

/** @param {number} number @param {string} noun */
export function count(number, noun) {
  return `${number.toLocaleString("en-US")} ${noun}${number === 1 ? "" : "s"}`;
}

/** With a true minus sign and a true square. @param {string} figure */
export function typeset(figure) {
  return figure.replace(/^-/, "−").replace(/m2$/, "m²");
}

/** A fact's key in words, with the capitals that its title gives them. @param {string} key @param {Fact} [fact] */
export function heading(key, fact) {
  if (!fact) {
    return key;
  }
  const titled = fact.title.split(/\W+/);
  const words = key.split(/(?=[A-Z])/).map((word) => word.toLowerCase());
  return capital(words.map((word) => titled.find((other) => other.toLowerCase() === word) ?? word).join(" "));
}
