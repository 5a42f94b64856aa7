/** @import { Replay } from "../types.js" */
import { element, table } from "../common/dom.js";
import { marketNotes, marketSummary, noteList, sourceTable, tone, verdict } from "../common/results.js";

const MEANINGS = {
  confirmed: "Its own rules give its result again.",
  differs: "Its own rules no longer give its result.",
  edited: "It is not as it was written, so it gives no result.",
};

/** @param {Replay} replay */
export function replayArticle(replay) {
  const caption = `Record${replay.device ? ` of ${replay.device}` : ""}, as of ${replay.asOf}, by rfrules ${replay.toolVersion}`;
  const outcome = element("span", "outcome", verdict(replay.status), element("span", "figure", MEANINGS[replay.status]));
  const status = element("div", `market ${tone(replay.status)}`, element("span", "caption", caption), outcome);
  const cards = replay.markets.map((market) => element("div", `market ${tone(market.verdict)}`, marketSummary(market)));
  const markets = replay.markets.flatMap((market) => [
    element("h2", "", market.title),
    element("div", "card", sourceTable(market)),
    ...marketNotes(market),
  ]);
  const body = [noteList("What shows that it was edited", replay.edits, "bad"), differences(replay), ...markets];
  return [
    element("div", "markets", status, cards),
    element("div", { class: "scroll narrow", tabindex: 0, role: "region", "aria-label": "The replay" }, body),
  ];
}

/** @param {Replay} replay */
function differences(replay) {
  const rows = replay.differences.map(({ path, recorded, now }) => {
    const values = [recorded, now].map((value) => element("td", "cause", value ?? "nothing"));
    return element("tr", "", element("th", { scope: "row" }, path), values);
  });
  return rows.length > 0 && element("div", "card", table("data", ["What differs", "Recorded", "Now"], rows));
}
