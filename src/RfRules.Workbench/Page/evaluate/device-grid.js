// The sources as a grid. Its first row holds what the device states for all of them, and its last is blank.
/** @import { At, Cell, Row } from "../grid/grid.js" */
/** @import { Column, Device, Facts } from "../types.js" */
import { byId, fill, onClick } from "../common/dom.js";
import { toast } from "../common/messages.js";
import { factNamed } from "../common/settings.js";
import { count } from "../common/words.js";
import { Grid } from "../grid/grid.js";
import { cellsOf } from "../grid/tabs.js";
import { shown, stored, textOfValue } from "./cells.js";
import { gridColumn, offerColumns } from "./columns.js";
import { isBlank, setFact, sourceAt, statedSources } from "./device.js";
import { bringIfHeaded } from "./paste.js";
import { choice, choose, editDevice, history } from "./work.js";

const SHARED_ROW = 0;

/** @type {At} */
let cursor = { row: 1, column: 0 };

export const grid = new Grid("Sources", { edit, select, paste, key });

/** @param {number | null} source Its index; null for the device. */
export function rowOf(source) {
  return source === null ? SHARED_ROW : source + 1;
}

/** @param {Device} device @param {Column[]} columns */
export function showDeviceGrid(device, columns) {
  const numbers = new Map(statedSources(device).map(({ index }, place) => [index, String(place + 1)]));
  const last = device.sources.at(-1);
  const rows = last && isBlank(last) ? device.sources : [...device.sources, {}];
  const sources = rows.map((source, index) => ({
    label: numbers.get(index) ?? "+",
    name: `row ${index + 1}`,
    cells: columns.map((column) => sourceCell(device, source, index, column)),
  }));
  grid.show(columns.map(gridColumn), [sharedRow(device, columns), ...sources]);
  offerColumns(columns, (column) => grid.focus({ row: cursor.row, column }));
}

/** @param {Device} device @param {Column[]} columns @returns {Row} */
function sharedRow(device, columns) {
  const cells = columns.map(({ key, unit }) => {
    if (key === "name") {
      return { text: "All sources", isLocked: true };
    }
    return { text: shown(device[key], unit), placeholder: defaultOf(key, unit) };
  });
  return { label: "∗", name: "all sources", cells, className: "shared" };
}

/** @param {Device} device @param {Facts} source @param {number} index @param {Column} column @returns {Cell} */
function sourceCell(device, source, index, { key, unit }) {
  if (isBlank(source)) {
    return { text: "", placeholder: key === "name" ? "Add a source" : "" };
  }
  return { text: shown(source[key], unit), placeholder: key === "name" ? `Source ${index + 1}` : shown(device[key], unit) };
}

/** @param {string} key @param {string} unit */
function defaultOf(key, unit) {
  const fact = factNamed(key);
  const isFormula = fact?.form === "quantity" && !/^\d/.test(fact.default ?? "");
  return isFormula ? "" : shown(fact?.default, unit);
}

/** @param {Device} device @param {At} at @param {string} text */
function setCell(device, { row, column }, text) {
  const { key, unit } = history.present.columns[column];
  if (row !== SHARED_ROW) {
    setFact(sourceAt(device, row - 1), key, stored(text, unit));
  } else if (key !== "name") {
    setFact(device, key, stored(text, unit));
  }
}

/** @param {At} at @param {string} text @param {string} gesture */
function edit(at, text, gesture) {
  editDevice((device) => setCell(device, at, text), gesture);
  select(at);
}

/** @param {At} at */
function select(at) {
  cursor = at;
  const device = history.present.device;
  const source = device ? statedSources(device).findIndex(({ index }) => rowOf(index) === at.row) : -1;
  if (source >= 0 && source !== choice.source) {
    choose({ source });
  }
}

/** @param {At} at @param {ClipboardEvent} event */
async function paste(at, event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!event.clipboardData || !/[\t\n]/.test(text)) {
    return;
  }
  event.preventDefault();
  const rows = cellsOf(text);
  if (await bringIfHeaded(event.clipboardData, rows)) {
    return;
  }
  const room = history.present.columns.length - at.column;
  if (rows.some((cells) => cells.slice(room).some((cell) => cell.trim()))) {
    toast(`Nothing was pasted: there is room for only ${count(room, "column")} from here. Copy the headers too.`);
    return;
  }
  editDevice((device) => {
    for (const [down, cells] of rows.entries()) {
      for (const [across, cell] of cells.slice(0, room).entries()) {
        setCell(device, { row: at.row + down, column: at.column + across }, cell);
      }
    }
  });
}

/** @param {At} _ @param {KeyboardEvent} event */
function key(_, event) {
  const isCommand = event.ctrlKey || event.metaKey;
  if (isCommand && event.key === "Enter") {
    duplicateRow();
    return true;
  }
  if (isCommand && event.key === "Delete") {
    deleteRow();
    return true;
  }
  return false;
}

function duplicateRow() {
  const source = history.present.device?.sources[cursor.row - 1];
  if (!source) {
    toast("Go to a source's row first.");
    return;
  }
  const { reported, ...copy } = source;
  setFact(copy, "name", source.name ? `${textOfValue(source.name)} copy` : undefined);
  editDevice((device) => device.sources.splice(cursor.row, 0, copy));
  grid.focus({ row: cursor.row + 1, column: 0 });
}

function deleteRow() {
  if (!history.present.device?.sources[cursor.row - 1]) {
    toast("Go to a source's row first.");
    return;
  }
  const at = cursor;
  editDevice((device) => device.sources.splice(at.row - 1, 1));
  grid.focus(at);
}

fill(byId("device-grid"), grid.element);
onClick("row-duplicate", duplicateRow);
onClick("row-delete", deleteRow);
