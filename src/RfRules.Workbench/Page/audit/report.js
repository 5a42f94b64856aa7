// The audit of a filed report: its own tables with the wrong figures marked, and the findings beside them.
/** @import { Child } from "../common/dom.js" */
/** @import { Finding, Report } from "../types.js" */
import { button, element, fill } from "../common/dom.js";
import { noteList, tone, verdict } from "../common/results.js";
import { count } from "../common/words.js";
import { findingCard, gravestFirst, summaryCard } from "./findings.js";
import { ReportTableView } from "./report-table.js";

/** @typedef {Record<string, string>} Corrections By "table,row,column". */

export class ReportView {
  #verdicts = element("div", "markets");
  #findings = element("aside", { class: "side", "aria-label": "Findings", tabindex: 0 });
  #tables;
  #correct;

  /** @param {Report} report @param {(address: string, text: string | null) => void} correct Null puts the cell back. */
  constructor(report, correct) {
    this.#correct = correct;
    this.#tables = report.tables.map(
      (table, index) =>
        new ReportTableView(table, `Table ${index + 1}`, (row, column, text) => correct(`${index},${row},${column}`, text)),
    );
    const figures = this.#tables.map((view, index) => {
      const { page } = report.tables[index];
      return element(
        "figure",
        "card",
        element("figcaption", "", `Table ${index + 1}${page ? `, page ${page}` : ""}`),
        view.element,
      );
    });
    const isAudited = (/** @type {unknown} */ _, /** @type {number} */ index) =>
      report.findings.some(({ cell }) => cell?.table === index);
    const audited = figures.filter(isAudited);
    const others = figures.filter((figure) => !audited.includes(figure));
    const summary = element("summary", "", `${count(others.length, "table")} with no figure that was audited`);
    const advice =
      figures.length > 0
        ? "A green corner marks a figure that agrees. If a cell was misread, type over it, and the audit follows."
        : "The report has no table.";
    const rest = others.length > 0 && element("details", { class: "others", open: audited.length === 0 }, summary, others);
    const tables = element("div", "wide", element("p", "quiet", advice), audited, rest);
    this.elements = [this.#verdicts, element("div", "split", tables, this.#findings)];
  }

  /** While a correction is being audited, or cannot be. @param {string} reason @param {Child[]} cards @param {Corrections} corrections */
  withdraw(reason, cards, corrections) {
    fill(this.#verdicts, element("div", "market undecided", element("span", "outcome", reason)));
    fill(this.#findings, cards.length > 0 && element("section", "", cards), this.#correctionList(corrections));
    for (const table of this.#tables) {
      table.element.classList.add("withdrawn");
    }
  }

  /** @param {Report} report @param {Corrections} corrections */
  show(report, corrections) {
    for (const [index, view] of this.#tables.entries()) {
      const findings = report.findings.filter(({ cell }) => cell?.table === index);
      view.element.classList.remove("withdrawn");
      view.show(report.tables[index], findings, (row, column) => `${index},${row},${column}` in corrections);
    }
    const corrected = Object.keys(corrections).length;
    const caption = `${count(report.found, "printed result")} found, ${report.checked} checked`;
    const note = corrected > 0 ? `, with ${count(corrected, "cell")} corrected` : "";
    fill(this.#verdicts, summaryCard(caption + note, report.findings, report.isClean), verdictCard(report));
    const faults = gravestFirst(report.findings).filter((finding) => finding.status !== "agrees");
    const cards = faults.map((finding) => findingCard(finding, this.#whereIs(finding)));
    const nothing = faults.length === 0 && element("p", "quiet", "Every figure that was found agrees with the right one.");
    const notes = noteList("Notes", [...new Set([...report.notices, ...report.notes])], "caution");
    fill(
      this.#findings,
      this.#correctionList(corrections),
      element("section", "", element("div", "heading", element("h2", "", "Findings")), cards, nothing),
      notes && element("section", "", notes),
    );
  }

  /** @param {Finding} finding */
  #whereIs({ cell, place, source, figure }) {
    const page = place?.page ? `, page ${place.page}` : "";
    const label = `${source ?? "The device"}: ${figure}${page}`;
    return cell ? { label, go: () => this.#tables[cell.table].focus(cell.row, cell.column) } : { label };
  }

  /** @param {Corrections} corrections */
  #correctionList(corrections) {
    const lines = Object.entries(corrections).map(([address, text]) => {
      const [table, row, column] = address.split(",").map(Number);
      const go = () => this.#tables[table].focus(row, column);
      const place = button(`Table ${table + 1}, row ${row + 1}`, go, { class: "link" });
      return element(
        "p",
        "row",
        place,
        element("span", "spring", `“${text}”`),
        button("Put back", () => this.#correct(address, null)),
      );
    });
    return lines.length > 0 && element("section", "", element("div", "heading", element("h2", "", "Your corrections")), lines);
  }
}

/** @param {Report} report */
function verdictCard(report) {
  const title = report.rulesets.map((ruleset) => ruleset.title).join("; ") || "No procedure was found";
  const said = report.reportedVerdict
    ? `the report says ${report.reportedVerdict.replaceAll("-", " ")}`
    : "the report gives none";
  const notice = report.notices.length > 0 && element("span", "tag caution", "not the built-in rules");
  const caption = element("span", "caption", element("span", { class: "name", title }, title), notice);
  return element(
    "div",
    `market ${tone(report.verdict)}`,
    caption,
    element("span", "outcome", verdict(report.verdict), element("span", "figure", said)),
  );
}
