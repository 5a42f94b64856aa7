/** @import { Results } from "../types.js" */
import { button, byId, element, enable, fill, onClick } from "../common/dom.js";
import { download, fileStem, save } from "../common/files.js";
import { toast } from "../common/messages.js";
import { sourceTable } from "../common/results.js";
import { textOf } from "../grid/tabs.js";
import { deviceFile } from "./device-file.js";
import { history, workCall } from "./work.js";

const menu = byId("downloads");

/** @type {Results | null} */
let results = null;

/** Even a device with errors can be saved. */
export function saveDevice() {
  const { device } = history.present;
  if (!device) {
    toast("There is no device file yet: settle what is marked first.");
    return;
  }
  const { file } = deviceFile(device);
  save(file, file.name);
}

/** @param {Results | null} latest Null where the device has no verdict. */
export function offerDownloads(latest) {
  results = latest;
  enable("exhibit", results !== null);
  enable("copy-results", results !== null);
  const canSave = history.present.device !== null;
  fill(
    menu,
    entry("Exhibit for Word", "docx", results !== null, () => exhibit("docx")),
    entry("Exhibit as a web page", "html", results !== null, () => exhibit("html")),
    entry("Device file", "json", canSave, saveDevice),
    entry("Decision record", "json", results !== null, () => download("record", workCall(), `${stem()}.record.json`)),
  );
}

/** @param {string} label @param {string} extension @param {boolean} isEnabled @param {() => void} act */
function entry(label, extension, isEnabled, act) {
  const choose = () => {
    menu.hidePopover();
    act();
  };
  return button([label, element("span", "code", `.${extension}`)], choose, { disabled: !isEnabled, "data-key": label });
}

function stem() {
  return fileStem(results?.device ?? "");
}

/** @param {string} format */
function exhibit(format) {
  download("evaluate", workCall({ format }), `${stem()}.${format}`);
}

async function copyResults() {
  const tables = (results?.markets ?? []).map((market) => {
    const table = sourceTable(market);
    table.createCaption().textContent = `${market.title}, as of ${market.asOf}`;
    return table;
  });
  const rows = tables.flatMap((table) => [[table.caption], ...[...table.rows].map((row) => [...row.cells])]);

  // A spreadsheet would run a name that starts as a formula does.
  for (const cell of rows.flat()) {
    if (cell && /^[=+@-]/.test(cell.textContent ?? "")) {
      cell.prepend("'");
    }
    if (cell?.matches("td.number")) {
      cell.textContent = cell.textContent.replace("−", "-");
    }
  }
  const text = textOf(rows.map((cells) => cells.map((cell) => cell?.textContent ?? "")));
  const html = tables.map((table) => table.outerHTML).join("");
  const parts = { "text/plain": new Blob([text], { type: "text/plain" }), "text/html": new Blob([html], { type: "text/html" }) };
  try {
    await navigator.clipboard.write([new ClipboardItem(parts)]);
    toast("The results are copied. Paste them into Word or Excel.");
  } catch {
    toast("The browser did not allow copying.");
  }
}

/** Results that are out of date can no longer be copied. */
export function outdateDownloads() {
  byId("copy-results").toggleAttribute("disabled", true);
}

onClick("exhibit", () => exhibit("pdf"));
onClick("copy-results", copyResults);
