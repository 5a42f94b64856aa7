// A plain text area with line numbers, so that the browser's own undo, search and selection all work.
import { byId, element, fill } from "../common/dom.js";

const INDENT = "  ";

export const editor = byId("pack-text", HTMLTextAreaElement);
const gutter = byId("pack-lines");

/** @param {Map<number, string>} tones For the lines that have a finding. */
export function numberLines(tones = new Map()) {
  const numbers = editor.value.split("\n").map((_, index) => element("div", tones.get(index + 1) ?? "", String(index + 1)));
  fill(gutter, numbers);
  gutter.scrollTop = editor.scrollTop;
}

/** Selects the word there. @param {number} line @param {number} column */
export function goToPlace(line, column) {
  const before = editor.value.split("\n").slice(0, line - 1);
  const start = before.reduce((length, text) => length + text.length + 1, 0) + Math.max(0, column - 1);
  const word = /^[\w.-]*/.exec(editor.value.slice(start))?.[0] ?? "";
  editor.focus();
  editor.setSelectionRange(start, start + word.length);
  const number = gutter.children[line - 1];
  editor.scrollTop = number instanceof HTMLElement ? number.offsetTop - editor.clientHeight / 2 : 0;
}

/** As if it were typed, so that Ctrl+Z takes it back. @param {string} text */
export function replaceText(text) {
  editor.focus();
  editor.select();
  document.execCommand("insertText", false, text);
  goToPlace(1, 1);
  editor.setSelectionRange(0, 0);
}

/** @param {KeyboardEvent} event */
function keepIndent(event) {
  const line = editor.value.slice(0, editor.selectionStart).split("\n").at(-1) ?? "";
  if (event.key === "Enter" && !event.isComposing && line.startsWith(INDENT) && line.trim()) {
    event.preventDefault();
    document.execCommand("insertText", false, `\n${/^ */.exec(line)?.[0]}`);
  }
}

editor.addEventListener("scroll", () => {
  gutter.scrollTop = editor.scrollTop;
});
editor.addEventListener("keydown", keepIndent);
