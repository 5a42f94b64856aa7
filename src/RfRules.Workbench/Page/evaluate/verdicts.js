// One card for each market, and the list from which markets are chosen.
/** @import { Market } from "../types.js" */
import { button, byId, element, fill } from "../common/dom.js";
import { marketSummary, tone } from "../common/results.js";
import { setup } from "../common/settings.js";
import { inWords } from "../common/words.js";
import { choose, markets } from "./work.js";

/** @param {Market[]} decided @param {Market} chosen */
export function showVerdicts(decided, chosen) {
  const cards = decided.map((market) =>
    button([...marketSummary(market), decided.length === 1 && nextStep(market)], () => choose({ market: market.ruleset }), {
      class: `market ${tone(market.verdict)}`,
      "aria-pressed": decided.length > 1 && String(market === chosen),
      "data-key": market.ruleset,
    }),
  );
  fill(byId("verdicts"), cards);
  announce(decided.map((market) => `${inWords(market.verdict)} under ${market.edition}.`).join(" "));
}

/** Takes the place of every verdict. @param {string} reason */
export function showNoVerdict(reason, isPassing = false) {
  const cards = markets().map((name) => {
    const title = setup.rulesets.find((ruleset) => ruleset.name === name)?.title;
    const shownTitle = byId("verdicts").querySelector(`[data-key="${CSS.escape(name)}"] .name`)?.textContent;
    const caption = element("span", "caption", element("span", "name", isPassing && shownTitle ? shownTitle : title));
    return element("div", { class: "market undecided", "data-key": name }, caption, element("span", "outcome", reason));
  });
  fill(byId("verdicts"), cards);
  announce(isPassing ? "" : reason);
}

export function showMarketList() {
  const chosen = markets();
  const editions = setup.rulesets.flatMap((ruleset) => ruleset.editions);
  const lines = setup.rulesets.map(({ name, title }) => {
    const isChosen = chosen.includes(name);
    const toggle = () => choose({ markets: isChosen ? chosen.filter((other) => other !== name) : [...chosen, name] });
    const isLast = isChosen && chosen.length === 1;
    const box = element("input", { type: "checkbox", checked: isChosen, disabled: isLast, change: toggle, "data-key": name });
    return element("label", editions.includes(name) ? "edition" : "", box, title, element("span", "code", name));
  });
  fill(byId("market-list"), lines);
}

/** @param {Market} market */
function nextStep({ next }) {
  return next.length > 0 && element("span", "next", next.join(" "));
}

/** @param {string} text */
function announce(text) {
  byId("announcement").textContent = text;
}
