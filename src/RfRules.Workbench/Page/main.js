/** @import { Page } from "./types.js" */
import { auditPage } from "./audit/page.js";
import { batchPage } from "./batch/page.js";
import { onReconnected } from "./common/connection.js";
import { byId, onClick, placeMenus } from "./common/dom.js";
import { chooseFiles, onDrop } from "./common/files.js";
import { currentPage, goTo, pageNames } from "./common/navigation.js";
import { changeSettings, loadSetup, onRulesChanged, settings, setup } from "./common/settings.js";
import { forgetEverything } from "./common/storage.js";
import { capital } from "./common/words.js";
import { evaluatePage } from "./evaluate/page.js";
import { rulesPage } from "./rules/page.js";

const MINUTE = 60_000;

/** @type {Record<string, Page>} */
const pages = { evaluate: evaluatePage, audit: auditPage, batch: batchPage, rules: rulesPage };
const asOf = byId("as-of", HTMLInputElement);
const help = byId("help", HTMLDialogElement);

function show() {
  const name = currentPage();
  for (const other of pageNames) {
    byId(`page-${other}`).hidden = other !== name;
    document.querySelector(`nav a[href="#${other}"]`)?.setAttribute("aria-current", other === name ? "page" : "false");
  }
  document.title = `${capital(name)} · RfRules`;
  showRules();
  pages[name].refresh();
}

function showRules() {
  if (document.activeElement !== asOf) {
    asOf.value = settings.asOf || setup.today;
  }
  byId("as-of-today").hidden = !settings.asOf;
  byId("pack-in-use").hidden = !settings.usesPack;
  byId("pack-in-use").textContent = `With your pack, ${settings.packName}`;
}

/** @param {File[]} files */
function receive(files) {
  if (files.length === 0) {
    return;
  }
  if (files.length > 1) {
    goTo("batch");
  } else if (files[0].name.endsWith(".rules")) {
    goTo("rules");
  }
  pages[currentPage()].take(files);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const page = pages[currentPage()];
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  const numbered = pageNames[Number(event.key) - 1];
  if (event.altKey && !event.ctrlKey && numbered) {
    goTo(numbered);
  } else if (isCommand && event.key === "o") {
    chooseFiles(page.takesMany).then(receive);
  } else if (isCommand && event.key === "s" && page.save) {
    page.save();
  } else {
    return;
  }
  event.preventDefault();
}

// A page that is open for days must not go on showing yesterday's rules.
function followTheDay() {
  const today = () => new Date().toISOString().slice(0, "yyyy-mm-dd".length);
  let day = today();
  setInterval(() => {
    if (day !== today()) {
      day = today();
      loadSetup();
    }
  }, MINUTE);
}

async function forget() {
  if (confirm("Remove the device, the files and the pack that this browser keeps? This cannot be undone.")) {
    await forgetEverything();
    location.reload();
  }
}

await loadSetup();
followTheDay();
placeMenus();
onDrop(receive);
onRulesChanged(show);
onReconnected(loadSetup);
addEventListener("hashchange", show);
addEventListener("keydown", onKey);
asOf.addEventListener("change", () => changeSettings({ asOf: asOf.value === setup.today ? "" : asOf.value }));
asOf.addEventListener("blur", showRules);
onClick("as-of-today", () => changeSettings({ asOf: "" }));
onClick("help-open", () => help.showModal());
onClick("help-close", () => help.close());
onClick("forget", forget);
show();
