/** @import { Child } from "../common/dom.js" */
import { element, fill } from "../common/dom.js";
import { destination } from "./keys.js";
import { hideTip, showTip } from "./tip.js";

/** @typedef {{ row: number, column: number }} At */
/** @typedef {{ text: string, placeholder?: string, isLocked?: boolean }} Cell */
/** @typedef {{ label: string, name: string, cells: Cell[], className?: string }} Row */
/** @typedef {{ id: string, name: string, header: () => Child[], least: number, isNumeric?: boolean, list?: string }} Column */
/** @typedef {At & { tone: string, card?: () => Node }} Mark */
/**
 * @typedef {object} Handlers
 * @property {(at: At, text: string, gesture: string) => void} edit
 * @property {(at: At) => void} [select]
 * @property {(at: At, event: ClipboardEvent) => void} [paste]
 * @property {(at: At, event: KeyboardEvent) => boolean} [key] Says whether it took the key.
 */

const WIDEST = 30;

/** Roughly, in digits. @param {string} text */
function widthOf(text) {
  const widths = [...text].map((letter) => {
    if (/[ilIjtfr.,:;()/ -]/.test(letter)) {
      return 0.65;
    }
    return /[\da-z]/.test(letter) ? 1 : 1.35;
  });
  return Math.ceil(widths.reduce((sum, width) => sum + width, 0));
}

/** Cells of text that work by keyboard. It is changed in place, so showing it again never disturbs the typing. */
export class Grid {
  /** @type {Column[]} */
  #columns = [];
  /** @type {Row[]} */
  #rows = [];
  /** @type {Mark[]} */
  #marks = [];
  /** @type {HTMLInputElement[][]} */
  #inputs = [];
  /** @type {HTMLInputElement | null} */
  #typedIn = null;
  #head = element("tr", "", element("td", "row-number"), element("td", "results"));
  #body = element("tbody");
  #textOnEntry = "";
  #gesture = "";
  #handlers;

  /** @param {string} label @param {Handlers} handlers */
  constructor(label, handlers) {
    this.#handlers = handlers;
    const table = element("table", { "aria-label": label }, element("thead", "", this.#head), this.#body);
    this.element = element("div", "grid", table);
  }

  /** @param {Column[]} columns @param {Row[]} rows */
  show(columns, rows) {
    const ids = (/** @type {Column[]} */ some) => JSON.stringify(some.map((column) => column.id));
    if (ids(columns) !== ids(this.#columns)) {
      const headers = columns.map((column) =>
        element("th", { scope: "col", class: column.isNumeric && "number" }, column.header()),
      );
      fill(this.#head, element("td", "row-number"), headers, element("td", "results"));
      this.#body.replaceChildren();
      this.#inputs = [];
    }
    this.#columns = columns;
    this.#rows = rows;
    this.#resize(rows.length);
    for (const [index, row] of rows.entries()) {
      this.#showRow(index, row);
    }
    for (const [index, column] of columns.entries()) {
      const longest = rows.reduce((most, row) => Math.max(most, widthOf(row.cells[index].text)), column.least);
      this.#head.cells[index + 1].style.setProperty("--letters", String(Math.min(longest, WIDEST)));
    }
  }

  /** What stands at the right of the header, and of each row. @param {Child} header @param {(row: number) => Child} content */
  showResults(header, content) {
    fill(this.#head.cells[this.#columns.length + 1], header);
    for (const [index, row] of [...this.#body.rows].entries()) {
      fill(row.cells[this.#columns.length + 1], content(index));
    }
  }

  /** @param {Mark[]} marks */
  mark(marks) {
    for (const { row, column } of this.#marks) {
      this.#inputs[row]?.[column]?.parentElement?.removeAttribute("data-mark");
      this.#inputs[row]?.[column]?.removeAttribute("aria-invalid");
    }
    this.#marks = marks;
    for (const { row, column, tone } of marks) {
      this.#inputs[row]?.[column]?.parentElement?.setAttribute("data-mark", tone);
      this.#inputs[row]?.[column]?.setAttribute("aria-invalid", String(tone === "bad"));
    }
    const focused = marks.find(({ row, column }) => this.#inputs[row]?.[column] === document.activeElement);
    if (focused) {
      this.#showTip(focused);
    } else if (this.element.contains(document.activeElement)) {
      hideTip();
    }
  }

  /** @param {number} index */
  highlight(index) {
    this.#body.querySelector("[data-chosen]")?.removeAttribute("data-chosen");
    this.#body.rows[index]?.setAttribute("data-chosen", "");
  }

  /** Goes to that cell, or to the nearest that there is. @param {At} at */
  focus({ row, column }) {
    const within = (/** @type {number} */ index, /** @type {number} */ length) => Math.max(0, Math.min(index, length - 1));
    const input = this.#inputs[within(row, this.#rows.length)]?.[within(column, this.#columns.length)];
    input?.focus({ preventScroll: true });
    input?.select();
    input?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** @param {number} length */
  #resize(length) {
    while (this.#inputs.length > length) {
      this.#inputs.pop();
      this.#body.deleteRow(-1);
    }
    while (this.#inputs.length < length) {
      const row = this.#inputs.length;
      const inputs = this.#columns.map((_, column) => this.#input({ row, column }));
      const cells = inputs.map((input) => element("td", "", input));
      this.#body.append(element("tr", "", element("th", { scope: "row", class: "row-number" }), cells, element("td", "results")));
      this.#inputs.push(inputs);
    }
  }

  /** @param {number} index @param {Row} row */
  #showRow(index, row) {
    this.#body.rows[index].className = row.className ?? "";
    this.#body.rows[index].cells[0].textContent = row.label;
    for (const [column, cell] of row.cells.entries()) {
      const input = this.#inputs[index][column];
      if (input !== this.#typedIn && input.value !== cell.text) {
        input.value = cell.text;
      }
      input.placeholder = cell.placeholder ?? "";
      input.readOnly = cell.isLocked ?? false;
      input.setAttribute("aria-label", `${this.#columns[column].name}, ${row.name}`);
    }
  }

  /** @param {At} at */
  #input(at) {
    const { isNumeric, list } = this.#columns[at.column];
    const input = element("input", { class: isNumeric && "number", list, autocomplete: "off", spellcheck: "false", size: 1 });
    input.addEventListener("focus", () => this.#enter(at, input));
    input.addEventListener("blur", () => this.#leave(at, input));
    input.addEventListener("input", () => this.#type(at, input));
    input.addEventListener("keydown", (event) => this.#press(at, input, event));
    input.addEventListener("paste", (event) => this.#handlers.paste?.(at, event));
    return input;
  }

  /** @param {At} at @param {HTMLInputElement} input */
  #enter(at, input) {
    this.#textOnEntry = input.value;
    this.#gesture = crypto.randomUUID();
    input.select();
    this.#showTip(at);
    this.#handlers.select?.(at);
  }

  /** @param {At} at @param {HTMLInputElement} input */
  #leave(at, input) {
    input.value = this.#rows[at.row]?.cells[at.column]?.text ?? "";
    hideTip();
  }

  /** @param {At} at @param {HTMLInputElement} input */
  #type(at, input) {
    this.#typedIn = input;
    this.#handlers.edit(at, input.value, this.#gesture);
    this.#typedIn = null;
  }

  /** @param {At} at @param {HTMLInputElement} input @param {KeyboardEvent} event */
  #press(at, input, event) {
    if (event.isComposing) {
      return;
    }
    const next = destination(event, input, at);
    if (this.#handlers.key?.(at, event) || this.#edits(at, input, event)) {
      event.preventDefault();
    } else if (next) {
      event.preventDefault();
      this.focus(next);
    }
  }

  /** @param {At} at @param {HTMLInputElement} input @param {KeyboardEvent} event */
  #edits(at, input, event) {
    if (event.key === "F2") {
      input.setSelectionRange(input.value.length, input.value.length);
      return true;
    }
    const copiesAbove = (event.ctrlKey || event.metaKey) && event.key === "d";
    if (!copiesAbove && event.key !== "Escape") {
      return false;
    }
    const text = copiesAbove ? (this.#rows[at.row - 1]?.cells[at.column].text ?? input.value) : this.#textOnEntry;
    if (text !== input.value && !input.readOnly) {
      this.#handlers.edit(at, text, this.#gesture);
    }
    input.select();
    hideTip();
    return true;
  }

  /** @param {At} at */
  #showTip({ row, column }) {
    const here = this.#marks.filter((mark) => mark.row === row && mark.column === column);
    const cards = here.flatMap((mark) => mark.card?.() ?? []);
    showTip(this.#inputs[row][column], cards);
  }
}
