/** @import { BatchRow, BatchSummary, Page, Problem } from "../types.js" */
import { askForLines, Refusal } from "../common/api.js";
import { byId, enable, onClick } from "../common/dom.js";
import { chooseFiles, download, exampleFile } from "../common/files.js";
import { Latest } from "../common/latest.js";
import { knownRuleset, offerRulesets, settings, setup, underRules } from "../common/settings.js";
import { count } from "../common/words.js";
import { batch, changeBatch, withFiles } from "./files.js";
import { offerAllExamples, showRows } from "./table.js";

const REDRAW_MILLISECONDS = 200;

const picker = byId("batch-ruleset", HTMLSelectElement);
const progress = byId("batch-progress", HTMLProgressElement);
const running = new Latest();

/** @type {BatchRow[]} */
let rows = [];

/** What the rows were decided from, so that coming back to the page does not run it again. */
let decidedFrom = { files: /** @type {File[]} */ ([]), rules: "" };

/** @type {Page} */
export const batchPage = { refresh, take, takesMany: true };

function refresh() {
  byId("batch-empty").hidden = batch.files.length > 0;
  byId("batch-work").hidden = batch.files.length === 0;
  byId("batch-name").textContent = batch.files.length === 1 ? batch.files[0].name : count(batch.files.length, "file");
  offerRulesets(picker, batch.ruleset);
  const examples = setup.examples.filter((name) => /\.(json|csv|xlsx)$/.test(name));
  offerAllExamples(examples.length, async () => take(await Promise.all(examples.map(exampleFile))));
  const rules = JSON.stringify([picker.value, settings.asOf || setup.today, settings.usesPack && settings.packText]);
  if (batch.files !== decidedFrom.files || rules !== decidedFrom.rules) {
    decidedFrom = { files: batch.files, rules };
    start();
  }
}

function start() {
  running.cancel();
  rows = [];
  showRows(rows, [], []);
  if (batch.files.length > 0) {
    progress.removeAttribute("value");
    showState("running", "Starting…");
    running.run(run, (problems) => stop("Stopped", problems));
  }
}

/** @param {AbortSignal} signal */
async function run(signal) {
  const names = batch.files.map((file) => file.name);
  let drawnAt = 0;
  for await (const lines of askForLines("view/batch", call(), signal)) {
    rows.push(...lines.filter((line) => line.place));
    const last = lines.at(-1);
    if (last?.errors) {
      throw new Refusal(last.errors);
    }
    if (last?.summary) {
      finish(last.summary);
      return;
    }
    if (last && performance.now() - drawnAt > REDRAW_MILLISECONDS) {
      showProgress(names.indexOf(last.place.file), names.length);
      drawnAt = performance.now();
    }
  }
  throw Refusal.of("the reply broke off", "run it again");
}

/** @param {number} file @param {number} files */
function showProgress(file, files) {
  if (files > 1 && file >= 0) {
    progress.max = files;
    progress.value = file;
  }
  showState("running", `${count(rows.length, "device")} so far`);
  showRows(rows, [], []);
}

/** @param {BatchSummary} summary */
function finish(summary) {
  showState("whole", `${count(summary.devices, "device")} under ${summary.edition}, as of ${summary.asOf}`);
  showRows(rows, summary.notices, []);
}

/** @param {string} how @param {Problem[]} problems */
function stop(how, problems) {
  running.cancel();
  showState("stopped", `${how} after ${count(rows.length, "device")}. The list is not whole.`);
  showRows(rows, [], problems);
}

/** @param {"running" | "whole" | "stopped"} state @param {string} text */
function showState(state, text) {
  byId("batch-status").textContent = text;
  byId("batch-status").className = state === "stopped" ? "verdict caution" : "quiet";
  progress.hidden = state !== "running";
  byId("batch-cancel").hidden = state !== "running";
  byId("batch-again").hidden = state !== "stopped";
  enable("batch-workbook", state !== "running");
  enable("batch-csv", state !== "running");
}

/** @param {string} [format] */
function call(format) {
  return underRules({ files: batch.files, parameters: { ruleset: knownRuleset(batch.ruleset), format } });
}

/** @param {File[]} files */
function take(files) {
  if (files.length > 0) {
    change({ files: withFiles(files) });
  }
}

/** @param {Partial<typeof batch>} what */
function change(what) {
  changeBatch(what);
  refresh();
}

picker.addEventListener("change", () => change({ ruleset: picker.value }));
onClick("batch-choose", () => chooseFiles(true).then(take));
onClick("batch-add", () => chooseFiles(true).then(take));
onClick("batch-clear", () => change({ files: [] }));
onClick("batch-cancel", () => stop("Cancelled", []));
onClick("batch-again", start);
onClick("batch-workbook", () => download("batch", call("xlsx"), "batch.xlsx"));
onClick("batch-csv", () => download("batch", call("csv"), "batch.csv"));
