/** @import { Page } from "../types.js" */
import { byId, segments } from "../common/dom.js";
import { keep, recall } from "../common/storage.js";
import { addToPack, openPack, savePack, showPack } from "./pack.js";
import { onChangeWanted, showProvisions } from "./provisions.js";

/** @typedef {"provisions" | "pack"} Mode */

/** @type {[Mode, string][]} */
const MODES = [
  ["provisions", "Provisions"],
  ["pack", "Your pack"],
];

/** @type {Mode} */
let mode = recall("rules.mode", "provisions");

/** @type {Page} */
export const rulesPage = { refresh, take, save: savePack };

function refresh() {
  segments(byId("rules-mode"), MODES, mode, switchTo);
  byId("provisions").hidden = mode !== "provisions";
  byId("rules-of").hidden = mode !== "provisions";
  byId("pack").hidden = mode !== "pack";
  byId("pack-tools").hidden = mode !== "pack";
  if (mode === "pack") {
    showPack();
  } else {
    showProvisions();
  }
}

/** @param {Mode} chosen */
function switchTo(chosen) {
  mode = chosen;
  keep("rules.mode", mode);
  refresh();
}

/** @param {File[]} files */
function take(files) {
  switchTo("pack");
  openPack(files);
}

onChangeWanted((provision) => {
  switchTo("pack");
  addToPack(provision);
});
byId("pack-in-use").addEventListener("click", () => switchTo("pack"));
