// What stands at the right of each source: its margin in each market, or how far its facts may go.
/** @import { Child } from "../common/dom.js" */
/** @import { Limit, Market, Solved } from "../types.js" */
import { button, element } from "../common/dom.js";
import { margin, meter, tone } from "../common/results.js";
import { inWords, typeset } from "../common/words.js";
import { statedSources } from "./device.js";
import { grid, rowOf } from "./device-grid.js";
import { openDerivation } from "./inspector.js";
import { history } from "./work.js";

export function clearMargins() {
  grid.showResults(null, () => null);
}

/** @param {Market[]} markets */
export function showMargins(markets) {
  const isAlone = markets.length === 1;
  const headers = markets.map((market) => {
    const margins = element(
      "span",
      "last",
      isAlone ? "Margin" : market.edition,
      element("span", "quiet", isAlone ? "dB" : "margin, dB"),
    );
    const more = [element("span", "", "Alone"), element("span", "route", "Route"), element("span", "number", "Ratio")];
    return element("span", isAlone ? "margin alone" : "margin", isAlone && more, margins);
  });
  show(headers, (source) => markets.map((market) => marginCell(market, source, isAlone)));
}

/** @param {Limit[]} limits */
export function showLimits(limits) {
  const headers = limits.map((limit) => element("span", "limit", limit.title));
  show(headers, (source) => limits.map((limit) => limitCell(limit.values[source])));
}

/** What qualifies an answer. @param {Solved} solved */
export function provisos(solved) {
  const unverified = solved.unverified.map((cited) => `Rests on an unverified provision: ${cited.text}.`);
  const held = solved.held.length > 0 ? [`Holds only while its ${solved.held.join(" and ")} stays as stated.`] : [];
  return [...solved.notes, ...held, ...unverified];
}

/** @param {Child[]} headers @param {(source: number) => Child[]} cells */
function show(headers, cells) {
  const stated = history.present.device ? statedSources(history.present.device) : [];
  const sourceByRow = new Map(stated.map(({ index }, source) => [rowOf(index), source]));
  grid.showResults(element("div", "", headers), (row) => {
    const source = sourceByRow.get(row);
    return source !== undefined && element("div", "result", cells(source));
  });
}

/** @param {Market} market @param {number} index @param {boolean} isAlone */
function marginCell(market, index, isAlone) {
  const source = market.sources[index];
  const name = source.cap ?? source.route;
  const ratio = source.routes.find((route) => route.name === name)?.ratio ?? null;
  const summary = `${inWords(source.verdict)} under ${market.edition}`;
  const sign = element("span", { class: `verdict ${tone(source.verdict)}`, role: "img", "aria-label": summary });
  const bar = ratio ? meter([ratio], source.verdict) : element("span");
  const content = [
    ...(isAlone
      ? [shortVerdict(source.verdict), element("span", "route", name), element("span", "number", ratio?.text)]
      : [sign]),
    source.cap ? element("span", "tag neutral", "cap") : bar,
    element("span", "number", margin(ratio)),
  ];
  const title = `${summary}${name ? `. The margin is that of ${name}` : ""}. Click to see why.`;
  const open = () => openDerivation(market, index, `route ${name}`);
  return button(content, open, { class: isAlone ? "margin alone" : "margin", tabindex: -1, title });
}

/** @param {string} word */
function shortVerdict(word) {
  return element("span", `verdict ${tone(word)}`, word === "evaluation-required" ? "Eval. required" : inWords(word));
}

/** @param {Solved} solved */
function limitCell(solved) {
  const notes = provisos(solved);
  const className = solved.outcome === "nothing-passes" ? "limit bad" : "limit";
  return element("span", { class: className, title: notes.join("\n") }, typeset(solved.text), notes.length > 0 && " *");
}
