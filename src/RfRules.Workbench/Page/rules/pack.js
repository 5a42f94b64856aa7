// The user's own pack: its errors as it is typed, and its examples.
/** @import { Problem, Provision } from "../types.js" */
import { ask } from "../common/api.js";
import { byId, element, enable, fill, onClick } from "../common/dom.js";
import { chooseFiles, offerExamples, save } from "../common/files.js";
import { Latest, pause } from "../common/latest.js";
import { placeLink, problemCard } from "../common/results.js";
import { changeSettings, loadSetup, noteSettings, noteSetup, packFile, settings, setup } from "../common/settings.js";
import { count, sentence } from "../common/words.js";
import { editor, goToPlace, numberLines, replaceText } from "./editor.js";
import { offerImpact, withdrawImpact } from "./impact.js";

const LULL_MILLISECONDS = 250;

const name = byId("pack-name", HTMLInputElement);
const use = byId("pack-use", HTMLInputElement);
const checking = new Latest();
const testing = new Latest();

/** @typedef {{ severity: string, code: string, file: string, line: number, column: number, message: string, hint: string }} Found */

export function showPack() {
  if (editor.value !== settings.packText) {
    editor.value = settings.packText;
  }
  if (document.activeElement !== name) {
    name.value = settings.packName;
  }
  use.checked = settings.usesPack;
  check();
}

/** @param {File[]} files */
export async function openPack([file]) {
  if (file) {
    name.value = file.name;
    replaceText(await textOf(file));
  }
}

/** Adds a copy that replaces the provision. @param {Provision} provision */
export function addToPack({ text, builtInPack }) {
  const line = `  use ${builtInPack}`;
  const pack = editor.value.trim() || 'pack my.changes "My changes"';
  const header = pack.split("\n").includes(line) ? pack : pack.replace(/^pack .*/m, `$&\n${line}`);
  replaceText(`${header}\n\nreplace ${text.replace(/^replace /, "")}\n`);
  goToPlace(header.split("\n").length + 2, 1);
}

export function savePack() {
  save(packFile(), packFile().name);
}

/** Notepad may have saved it as UTF-16 or as Windows-1252. @param {File} file */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const wide = new Map([
    ["255,254", "utf-16le"],
    ["254,255", "utf-16be"],
  ]).get(bytes.slice(0, 2).join());
  try {
    return new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function check() {
  const isEmpty = !settings.packText.trim();
  checking.cancel();
  testing.cancel();
  numberLines();
  withdrawImpact();
  fill(byId("pack-tests"));
  enable("pack-test", false);
  enable("pack-download", !isEmpty);
  if (isEmpty) {
    showEmpty();
    return;
  }
  fill(byId("pack-check"), element("p", "quiet", "Checking…"));
  checking.run(load, (problems) => fill(byId("pack-check"), cardsOf(problems)));
}

function showEmpty() {
  const examples = element("p", "row");
  const packs = setup.examples.filter((example) => example.endsWith(".rules"));
  offerExamples(examples, packs, openPack);
  const what =
    "A pack can add a market, add a dated edition, change a row of a table, or demand a margin. To start from a provision, find it under Provisions.";
  fill(byId("pack-check"), element("p", "quiet", what), examples);
}

/** @param {AbortSignal} signal */
async function load(signal) {
  await pause(LULL_MILLISECONDS, signal);
  /** @type {{ diagnostics: Found[] }} */
  const { diagnostics } = await ask("rules/check", { pack: packFile() }, signal);
  const toneOf = (/** @type {Found} */ found) => (found.severity === "error" ? "bad" : "caution");
  const own = diagnostics.filter((found) => found.file === packFile().name);
  numberLines(new Map(own.map((found) => [found.line, toneOf(found)])));
  const cards = diagnostics.map((found) => {
    const card = problemCard({ ...found, place: null }, whereIs(found.file, found.line, found.column));
    card.className = `problem ${toneOf(found)}`;
    return card;
  });
  const isUsable = diagnostics.every((found) => found.severity !== "error");
  fill(byId("pack-check"), isUsable && element("p", "verdict good", "No errors"), cards);
  enable("pack-test", isUsable);
  if (isUsable) {
    const withPack = await ask("view/setup", { pack: packFile() }, signal);
    offerImpact(await ask("view/setup", {}, signal), withPack);
    if (settings.usesPack) {
      noteSetup(withPack);
    }
  }
}

/** @param {AbortSignal} signal */
async function test(signal) {
  fill(byId("pack-tests"), element("p", "quiet", "Running…"));
  /** @type {{ examples: number, failures: Problem[], unreached: Problem[] }} */
  const { examples, failures, unreached } = await ask("view/examples", { pack: packFile() }, signal);
  const all = `${count(examples, "example")}, with the built-in ones`;
  const summary = failures.length > 0 ? `${failures.length} failed, of ${all}` : `All hold: ${all}`;
  fill(
    byId("pack-tests"),
    element("p", failures.length > 0 ? "verdict bad" : "verdict good", summary),
    failures.map((failure) => findingCard("bad", failure, failure.message)),
    unreached.map((target) => findingCard("caution", target, `no example reaches ${target.message}`)),
  );
}

/** @param {string} tone @param {Problem} finding @param {string} text */
function findingCard(tone, { place }, text) {
  const where = place && whereIs(place.file, place.line, place.column);
  return element("div", `problem ${tone}`, where && placeLink(where), element("p", "", sentence(text)));
}

/** @param {string | null} file @param {number} line @param {number} column */
function whereIs(file, line, column) {
  if (file === packFile().name) {
    return { label: `Line ${line}`, go: () => goToPlace(line, column) };
  }
  return file ? { label: `${file}:${line}` } : null;
}

/** @param {Problem[]} problems */
function cardsOf(problems) {
  return problems.map((problem) => problemCard(problem));
}

function onTyped() {
  noteSettings({ packText: editor.value, packName: name.value.trim() });
  check();
}

editor.addEventListener("input", onTyped);
name.addEventListener("input", onTyped);
use.addEventListener("change", () => {
  changeSettings({ usesPack: use.checked });
  loadSetup();
});
onClick("pack-open", () => chooseFiles().then(openPack));
onClick("pack-download", savePack);
onClick("pack-test", () => testing.run(test, (problems) => fill(byId("pack-tests"), cardsOf(problems))));
