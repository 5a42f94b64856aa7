/** @import { Table } from "../types.js" */
/** @import { Grid } from "./grid.js" */

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** As a spreadsheet heads it, counting from 0. @param {number} index @returns {string} */
export function columnLetters(index) {
  const before = index >= LETTERS.length ? columnLetters(Math.floor(index / LETTERS.length) - 1) : "";
  return before + LETTERS[index % LETTERS.length];
}

/** Shows a file's table as a spreadsheet would. @param {Grid} grid @param {Table} table @param {boolean} isLocked */
export function showTable(grid, table, isLocked) {
  const names = (table.rows[0]?.cells ?? []).map((_, index) => columnLetters(index));
  const columns = names.map((name) => ({ id: name, name: `Column ${name}`, header: () => [name], least: 4 }));
  const rows = table.rows.map(({ number, cells }) => ({
    label: String(number),
    name: `row ${number}`,
    cells: cells.map((text) => ({ text: text.replace(/\s*\n\s*/g, " "), isLocked })),
  }));
  grid.show(columns, rows);
}
