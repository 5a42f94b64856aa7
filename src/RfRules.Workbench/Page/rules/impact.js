// What the pack changes for the device on the Evaluate page and those of the batch.
/** @import { Affected, Impact, Setup } from "../types.js" */
import { batch } from "../batch/files.js";
import { ask } from "../common/api.js";
import { byId, element, enable, fill, onClick, table } from "../common/dom.js";
import { Latest } from "../common/latest.js";
import { noteList, problemCard, verdict } from "../common/results.js";
import { offerRulesets, packFile, settings } from "../common/settings.js";
import { count } from "../common/words.js";
import { history, markets, workFile } from "../evaluate/work.js";

const from = byId("impact-from", HTMLSelectElement);
const to = byId("impact-to", HTMLSelectElement);
const result = byId("pack-impact");
const comparing = new Latest();

/** What the user picked; until then, the sides follow the pack. */
const picked = { from: "", to: "" };

export function withdrawImpact() {
  comparing.cancel();
  for (const id of ["pack-compare", from.id, to.id]) {
    enable(id, false);
  }
  const advice = "No device is loaded. Open one on the Evaluate page, or many on the Batch page.";
  fill(result, loadedFiles().length === 0 && element("p", "quiet", advice));
}

/** @param {Setup} builtIn @param {Setup} withPack */
export function offerImpact(builtIn, withPack) {
  const editions = withPack.rulesets.flatMap((ruleset) => ruleset.editions);
  const isNew = (/** @type {string} */ name) => !builtIn.rulesets.some((ruleset) => ruleset.name === name);
  const added = withPack.rulesets.map((ruleset) => ruleset.name).filter(isNew);
  const likeliest = added.find((name) => !editions.includes(name)) ?? added[0] ?? markets()[0];
  offerRulesets(from, picked.from || markets()[0], builtIn.rulesets);
  offerRulesets(to, picked.to || likeliest, withPack.rulesets);
  enable(from.id, true);
  enable(to.id, true);
  enable("pack-compare", loadedFiles().length > 0);
}

// A table that is still being read has answers of its own, which the batch's files must not be given.
function loadedFiles() {
  const open = history.present.device && workFile();
  return open ? [open, ...batch.files] : batch.files;
}

/** @param {AbortSignal} signal */
async function compare(signal) {
  fill(result, element("p", "quiet", "Comparing…"));
  const parameters = { from: from.value, to: to.value, asOf: settings.asOf };
  /** @type {Impact} */
  const impact = await ask("view/impact", { files: loadedFiles(), pack: packFile(), parameters }, signal);
  const summary = `The verdict changes for ${impact.changed.length} of ${count(impact.devices, "device")}.`;
  fill(
    result,
    element("p", "", element("b", "", summary)),
    impact.changed.length > 0 && devices(impact.changed),
    impact.losses.length > 0 && [element("h3", "", "The largest losses of margin among the rest"), devices(impact.losses)],
    noteList("Could not be compared", impact.invalid, "bad"),
    noteList("Notes", impact.notices),
  );
}

/** @param {Affected[]} affected */
function devices(affected) {
  const rows = affected.map((device) => {
    const why = device.provisions.length > 0 && element("div", "quiet", `by ${device.provisions.join(", ")}`);
    return element(
      "tr",
      "",
      element("th", { scope: "row", title: device.input }, device.device, why),
      element("td", "", verdict(device.from), element("div", "quiet", device.fromRatio?.text)),
      element("td", "", verdict(device.to), element("div", "quiet", device.toRatio?.text)),
    );
  });
  return table("data", ["Device", "Without it", "With it"], rows);
}

function start() {
  comparing.run(compare, (problems) => {
    const cards = problems.map((problem) => problemCard(problem));
    fill(result, cards);
  });
}

function onPicked() {
  Object.assign(picked, { from: from.value, to: to.value });
  if (loadedFiles().length > 0) {
    start();
  }
}

from.addEventListener("change", onPicked);
to.addEventListener("change", onPicked);
onClick("pack-compare", start);
