// One of a report's tables, with its merges, as cells that can be corrected.
/** @import { Finding, ReportTable } from "../types.js" */
import { element, fill } from "../common/dom.js";
import { tone } from "../common/results.js";
import { typeset } from "../common/words.js";
import { destination } from "../grid/keys.js";
import { hideTip, showTip } from "../grid/tip.js";
import { findingCard, gravestFirst } from "./findings.js";

/** @typedef {{ holder: HTMLElement, field: HTMLTextAreaElement, note: HTMLElement, findings: Finding[] }} Cell */

export class ReportTableView {
  /** A merged cell stands at each place that it covers. @type {Cell[][]} */
  #cells = [];

  /** @param {ReportTable} table @param {string} name @param {(row: number, column: number, text: string) => void} correct */
  constructor(table, name, correct) {
    const rows = table.rows.map((cells, row) => {
      this.#cells.push([]);
      const made = element("tr");
      for (const [column, { text, joinsLeft, joinsAbove }] of cells.entries()) {
        const merged = (joinsLeft && this.#cells[row][column - 1]) || (joinsAbove && this.#cells[row - 1]?.[column]);
        const cell = merged || this.#cell(row, column, `${name}, row ${row + 1}, column ${column + 1}`, correct);
        this.#cells[row].push(cell);
        if (!merged) {
          setText(cell, text);
          made.append(element("td", spansAt(table, row, column), cell.holder, cell.note));
        }
      }
      return made;
    });
    this.#cells[0]?.[0]?.field.setAttribute("tabindex", "0");
    this.element = element("div", "report-table", element("table", { "aria-label": name }, element("tbody", "", rows)));
  }

  /** @param {ReportTable} table @param {Finding[]} findings @param {(row: number, column: number) => boolean} isCorrected */
  show(table, findings, isCorrected) {
    const seen = new Set();
    for (const [row, cells] of this.#cells.entries()) {
      for (const [column, cell] of cells.entries()) {
        if (seen.has(cell)) {
          continue;
        }
        seen.add(cell);
        if (cell.field !== document.activeElement) {
          setText(cell, table.rows[row][column].text);
        }
        cell.holder.classList.toggle("corrected", isCorrected(row, column));
        mark(cell, gravestFirst(findings.filter((finding) => finding.cell?.row === row && finding.cell.column === column)));
      }
    }
  }

  /** @param {number} row @param {number} column */
  focus(row, column) {
    const cells = this.#cells[Math.max(0, Math.min(row, this.#cells.length - 1))];
    const { field } = cells[Math.max(0, Math.min(column, cells.length - 1))];
    field.closest("details")?.setAttribute("open", "");
    field.focus();
    field.select();
  }

  /** @param {number} row @param {number} column @param {string} label @param {(row: number, column: number, text: string) => void} correct */
  #cell(row, column, label, correct) {
    const field = element("textarea", { "aria-label": label, rows: 1, cols: 1, tabindex: -1, spellcheck: "false" });
    /** @type {Cell} */
    const cell = { holder: element("div", "sized", field), field, note: element("div", "right result"), findings: [] };
    let textOnEntry = "";
    const change = (/** @type {string} */ text) => {
      setText(cell, text);
      hideTip();
      correct(row, column, text);
    };
    field.addEventListener("focus", () => {
      textOnEntry = field.value;
      field.select();
      showFindings(cell);
    });
    field.addEventListener("blur", hideTip);
    field.addEventListener("input", () => change(field.value));
    field.addEventListener("keydown", (event) => {
      if (event.key === "F2") {
        field.setSelectionRange(field.value.length, field.value.length);
      } else if (event.key === "Escape" && field.value !== textOnEntry) {
        change(textOnEntry);
      } else {
        this.#move(event, cell, row, column);
      }
    });
    return cell;
  }

  /** @param {KeyboardEvent} event @param {Cell} cell @param {number} row @param {number} column */
  #move(event, cell, row, column) {
    const next = destination(event, cell.field, { row, column });
    if (!next || event.isComposing) {
      return;
    }
    event.preventDefault();
    while (this.#cells[next.row]?.[next.column] === cell && (next.row > row || next.column > column)) {
      next[next.row > row ? "row" : "column"] += 1;
    }
    this.focus(next.row, next.column);
  }
}

/** @param {ReportTable} table @param {number} row @param {number} column */
function spansAt({ rows }, row, column) {
  let colspan = 1;
  let rowspan = 1;
  while (rows[row][column + colspan]?.joinsLeft) {
    colspan += 1;
  }
  while (rows[row + rowspan]?.[column].joinsAbove && !rows[row + rowspan][column].joinsLeft) {
    rowspan += 1;
  }
  return { colspan, rowspan };
}

/** The style sheet sizes the cell by a hidden copy of its text. @param {Cell} cell @param {string} text */
function setText({ field, holder }, text) {
  if (field.value !== text) {
    field.value = text;
  }
  holder.dataset.text = text;
}

/** @param {Cell} cell @param {Finding[]} findings */
function mark(cell, findings) {
  const [gravest] = findings;
  cell.findings = findings;
  cell.holder.parentElement?.setAttribute("class", gravest ? `checked ${tone(gravest.status)}` : "");
  cell.field.setAttribute("aria-invalid", String(gravest?.status === "error"));
  const note = gravest?.status === "unchecked" ? "unchecked" : gravest?.right && `→ ${typeset(gravest.right)}`;
  fill(cell.note, gravest?.status !== "agrees" && note);
  if (cell.field === document.activeElement) {
    showFindings(cell);
  }
}

/** @param {Cell} cell */
function showFindings({ field, findings }) {
  const cards = findings.map((finding) => findingCard(finding, null));
  showTip(field.closest("td") ?? field, cards);
}
