// The batch's devices, sorted and filtered.
/** @import { Child } from "../common/dom.js" */
/** @import { BatchRow, Problem } from "../types.js" */
import { button, byId, element, fill, segments } from "../common/dom.js";
import { margin, meter, noteList, problemCard, tag, verdict } from "../common/results.js";
import { capital, count, inWords } from "../common/words.js";
import { openDevice } from "./files.js";

const PAGE_OF_ROWS = 200;
const GRAVEST_FIRST = ["invalid", "fail", "evaluation-required", "incomplete", "pass"];

/** @typedef {{ title: string, isNumeric?: boolean, key: (row: BatchRow) => string | number }} Column */

/** @type {Column[]} */
const COLUMNS = [
  { title: "Device", key: (row) => row.device },
  { title: "Verdict", key: (row) => GRAVEST_FIRST.indexOf(verdictOf(row)) },
  { title: "Ratio", isNumeric: true, key: (row) => row.ratio?.value ?? Number.MAX_VALUE },
  { title: "Margin, dB", isNumeric: true, key: (row) => -(row.ratio?.value ?? Number.MAX_VALUE) },
  { title: "Sources", isNumeric: true, key: (row) => row.sources ?? 0 },
  { title: "Notes", key: (row) => row.notes.join(" ") },
  { title: "Input", key: (row) => row.place.text },
];

const filter = byId("batch-filter", HTMLInputElement);
const collator = new Intl.Collator("en", { numeric: true });
const view = { sortedBy: COLUMNS[1], isReversed: false, only: "all", length: PAGE_OF_ROWS };

let shown = {
  rows: /** @type {BatchRow[]} */ ([]),
  notices: /** @type {string[]} */ ([]),
  problems: /** @type {Problem[]} */ ([]),
};

/** @param {BatchRow[]} rows @param {string[]} notices @param {Problem[]} problems */
export function showRows(rows, notices, problems) {
  shown = { rows, notices, problems };
  draw(rows.length === 0 ? { only: "all", length: PAGE_OF_ROWS } : {});
}

/** @param {number} number @param {() => void} take */
export function offerAllExamples(number, take) {
  fill(
    byId("batch-examples"),
    element("span", "quiet", "Or try"),
    button(`all ${count(number, "example")}`, take, { class: "link" }),
  );
}

/** @param {BatchRow} row */
function verdictOf(row) {
  return row.verdict ?? "invalid";
}

/** @param {Partial<typeof view>} change */
function draw(change) {
  Object.assign(view, change);
  showCounts();
  const matching = shown.rows.filter(matcher()).sort(compare);
  const left = matching.length - view.length;
  const head = element("thead", "", element("tr", "", COLUMNS.map(header)));
  const body = element("tbody", "", matching.slice(0, view.length).map(tableRow));
  const more = () => draw({ length: view.length + PAGE_OF_ROWS });
  fill(
    byId("batch-result"),
    shown.problems.map((problem) => problemCard(problem)),
    matching.length > 0 && element("div", "card", element("table", "data batch", head, body)),
    left > 0 && button(`Show more: ${count(left, "device")} left`, more, { "data-key": "more" }),
    matching.length === 0 && shown.rows.length > 0 && element("p", "quiet", "No device matches the filter."),
    noteList("About the files", shown.notices, "caution"),
  );
}

function showCounts() {
  /** @type {[string, Child[]][]} */
  const choices = [["all", ["All ", element("b", "", shown.rows.length.toLocaleString("en-US"))]]];
  for (const word of GRAVEST_FIRST) {
    const number = shown.rows.filter((row) => verdictOf(row) === word).length;
    if (number > 0) {
      choices.push([word, [`${inWords(word)} `, element("b", "", number.toLocaleString("en-US"))]]);
    }
  }
  segments(byId("batch-counts"), choices, view.only, (only) => draw({ only }));
}

function matcher() {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  const mentions = (/** @type {BatchRow} */ row, /** @type {string} */ word) =>
    [row.device, row.place.text, ...row.notes].some((text) => text.toLowerCase().includes(word));
  return (/** @type {BatchRow} */ row) =>
    ["all", verdictOf(row)].includes(view.only) && words.every((word) => mentions(row, word));
}

/** @param {BatchRow} first @param {BatchRow} second */
function compare(first, second) {
  const one = view.sortedBy.key(first);
  const other = view.sortedBy.key(second);
  const order = typeof one === "number" ? one - Number(other) : collator.compare(one, String(other));
  return view.isReversed ? -order : order;
}

/** @param {Column} column */
function header(column) {
  const isSorted = column === view.sortedBy;
  const direction = view.isReversed ? "descending" : "ascending";
  const sort = () => draw({ sortedBy: column, isReversed: isSorted && !view.isReversed });
  const attributes = { scope: "col", class: column.isNumeric && "number", "aria-sort": isSorted && direction };
  return element("th", attributes, button(column.title, sort, { class: "sort", "data-key": column.title }));
}

/** @param {BatchRow} row */
function tableRow(row) {
  const notes = row.notes.map(capital).join(" ");
  const open = () => openDevice(row, shown.rows);
  return element(
    "tr",
    "",
    element("th", { scope: "row" }, button(row.device, open, { class: "link", title: "Open it in Evaluate" })),
    element("td", "", verdict(verdictOf(row), row.basis), row.isUnverified && [" ", tag("unverified")]),
    element("td", "number", row.ratio?.text),
    element("td", "number", row.ratio && meter([row.ratio], verdictOf(row)), element("span", "decibels", margin(row.ratio))),
    element("td", "number", row.sources?.toString()),
    element("td", { class: "notes", title: notes }, notes),
    element("td", "quiet", row.place.text.replace(/:1:1$/, "")),
  );
}

filter.addEventListener("input", () => draw({ length: PAGE_OF_ROWS }));
