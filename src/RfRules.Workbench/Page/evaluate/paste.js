// A table from the clipboard is read by the server, as a file would be.
/** @import { Reading } from "../types.js" */
import { ask, Refusal } from "../common/api.js";
import { toast } from "../common/messages.js";
import { underRules } from "../common/settings.js";
import { bring, history, workFile } from "./work.js";

export const NO_HEADER = "RF730";
const NAME = "Pasted table";

/** @param {DataTransfer} clipboard */
export function bringPasted(clipboard) {
  const file = pastedFile(clipboard);
  if (file.size === 0) {
    toast("The clipboard holds no text. Copy the cells themselves, and not a picture of them.");
    return;
  }
  replaceWith(file);
}

/**
 * Cells that are pasted into the grid take the device's place if they have headers of their own.
 * @param {DataTransfer} clipboard @param {string[][]} rows
 */
export async function bringIfHeaded(clipboard, rows) {
  const file = pastedFile(clipboard);
  if (rows.length < 2 || rows.every((cells) => cells.length < 2)) {
    return false;
  }
  try {
    /** @type {Reading} */
    const reading = await ask("view/reading", underRules({ files: [file] }));
    if (reading.errors.some((error) => error.code === NO_HEADER)) {
      return false;
    }
  } catch (fault) {
    if (fault instanceof Refusal) {
      return false;
    }
    throw fault;
  }
  await replaceWith(file);
  return true;
}

/** @param {File} file */
async function replaceWith(file) {
  if (history.present.device && workFile()) {
    toast("The pasted table took the place of the device. Undo brings that back.");
  }
  await bring(file);
}

// Only the HTML tells of merged cells, raised digits and struck-out text.
/** @param {DataTransfer} clipboard */
function pastedFile(clipboard) {
  const html = clipboard.getData("text/html");
  const text = clipboard.getData("text/plain");
  return new File([/<table/i.test(html) ? html : text], NAME);
}
