/** @import { Brought, Device, Page, Reading, Results } from "../types.js" */
import { ask, Refusal } from "../common/api.js";
import { byId, enable, onClick } from "../common/dom.js";
import { chooseFiles, offerExamples } from "../common/files.js";
import { Latest, pause } from "../common/latest.js";
import { currentPage } from "../common/navigation.js";
import { problemCard } from "../common/results.js";
import { setup } from "../common/settings.js";
import { forgetBrought, showBrought, showReading } from "./brought.js";
import { showName } from "./details.js";
import { grid, showDeviceGrid } from "./device-grid.js";
import { saveDevice } from "./downloads.js";
import { bringPasted } from "./paste.js";
import { listProblems, showErrors, showOpenPoints } from "./problems.js";
import { outdateResults, showNoResults, showResults } from "./results.js";
import { showGroups } from "./together.js";
import { showMarketList } from "./verdicts.js";
import { bring, changeWork, EMPTY, history, inputChanged, onChanged, workCall, workFile, workOn } from "./work.js";

const KEYSTROKE_MILLISECONDS = 25;

// Half a value is often an error, of which nobody wants to hear while still typing it.
const ERROR_MILLISECONDS = 350;

const deciding = new Latest();

/** @type {Page} */
export const evaluatePage = { refresh, take, save: saveDevice };

function refresh() {
  const { device, columns, brought } = history.present;
  deciding.cancel();
  outdateResults();
  showFrame();
  if (brought) {
    showBrought(brought);
    deciding.run((signal) => read(brought, signal), showRefusal);
    return;
  }
  forgetBrought();
  if (!device) {
    showNoResults("");
    return;
  }
  showDeviceGrid(device, columns);
  deciding.run(
    (signal) => decide(device, signal),
    (problems) => {
      showErrors(device, problems);
      showNoResults("No verdict");
    },
  );
}

function showFrame() {
  const { device, brought } = history.present;
  const isEmpty = !device && !brought;
  byId("evaluate-empty").hidden = !isEmpty;
  byId("evaluate-work").hidden = isEmpty;
  byId("evaluate-back").hidden = !history.canUndo;
  byId("device-input").hidden = !device;
  byId("brought-input").hidden = !brought;
  byId("together").hidden = !device;
  enable("undo", history.canUndo);
  enable("redo", history.canRedo);
  showName(device, brought?.parameters.device ?? brought?.name ?? "");
  showGroups(device);
  showMarketList();
  const examples = setup.examples.filter((name) => /\.(json|csv|xlsx)$/.test(name));
  offerExamples(byId("evaluate-examples"), examples, take);
}

/** @param {Device} device @param {AbortSignal} signal */
async function decide(device, signal) {
  if (!workFile()) {
    showErrors(device, []);
    showNoResults("Type a source");
    return;
  }
  await pause(KEYSTROKE_MILLISECONDS, signal);
  try {
    /** @type {Results} */
    const results = await ask("view/results", workCall(), signal);
    showOpenPoints(device, results);
    showResults(results);
  } catch (fault) {
    if (fault instanceof Refusal) {
      await pause(ERROR_MILLISECONDS, signal);
    }
    throw fault;
  }
}

/** @param {Brought} brought @param {AbortSignal} signal */
async function read(brought, signal) {
  await pause(KEYSTROKE_MILLISECONDS, signal);
  /** @type {Reading} */
  const reading = await ask("view/reading", workCall(), signal);
  if (reading.device && !brought.isBeingTyped) {
    history.replace(workOn(reading.device, reading.notes));
    inputChanged();
    return;
  }
  showReading(brought, reading);
  if (reading.errors.length > 0 || reading.devices.length > 0) {
    showNoResults("No verdict");
    return;
  }
  showResults(await ask("view/results", workCall(), signal));
}

/** @param {import("../types.js").Problem[]} problems */
function showRefusal(problems) {
  const cards = problems.map((problem) => problemCard(problem));
  listProblems("It could not be read", cards);
  showNoResults("No verdict");
}

/** @param {File[]} files */
function take([file]) {
  if (file) {
    bring(file);
  }
}

/** @param {"undo" | "redo"} step */
function travel(step) {
  history[step]();
  inputChanged();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const key = event.key.toLowerCase();
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (isCommand && (key === "z" || key === "y") && currentPage() === "evaluate" && !document.querySelector("dialog[open]")) {
    event.preventDefault();
    travel(key === "z" && !event.shiftKey ? "undo" : "redo");
  }
}

/** @param {ClipboardEvent} event */
function onPaste(event) {
  const isInField = event.target instanceof Element && event.target.matches("input, textarea") && event.target.checkVisibility();
  if (currentPage() === "evaluate" && !isInField && event.clipboardData) {
    event.preventDefault();
    bringPasted(event.clipboardData);
  }
}

function startBlank() {
  changeWork(workOn({ sources: [] }));
  grid.focus({ row: 1, column: 0 });
}

onChanged("input", refresh);
addEventListener("keydown", onKey);
addEventListener("paste", onPaste);
onClick("evaluate-choose", () => chooseFiles().then(take));
onClick("evaluate-open", () => chooseFiles().then(take));
onClick("evaluate-blank", startBlank);
onClick("evaluate-new", () => changeWork(EMPTY));
onClick("evaluate-back", () => travel("undo"));
onClick("undo", () => travel("undo"));
onClick("redo", () => travel("redo"));
