// Cells as text with tabs, as Excel and Word put them on the clipboard.

const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/y;

/** @param {string} text */
export function cellsOf(text) {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  /** @type {string[][]} */
  const rows = [[]];
  CELL.lastIndex = 0;
  while (true) {
    const [, quoted, plain, end] = CELL.exec(lines) ?? [];
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"') ?? plain ?? "");
    if (!end) {
      return rows;
    }
    if (end === "\n") {
      rows.push([]);
    }
  }
}

/** @param {string[][]} rows */
export function textOf(rows) {
  const quoted = (/** @type {string} */ cell) => (/["\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => `${cells.map(quoted).join("\t")}\n`).join("");
}
