// The files of the batch, which the Rules page compares too.
/** @import { BatchRow } from "../types.js" */
import { toast } from "../common/messages.js";
import { goTo } from "../common/navigation.js";
import { knownRuleset } from "../common/settings.js";
import { keepWithFiles, recallWithFiles } from "../common/storage.js";
import { count } from "../common/words.js";
import { bring, choose } from "../evaluate/work.js";

export const batch = await recallWithFiles("batch", { files: /** @type {File[]} */ ([]), ruleset: "" });

/** @param {Partial<typeof batch>} change */
export function changeBatch(change) {
  keepWithFiles("batch", Object.assign(batch, change));
}

/** A file that is dropped again takes the place of its earlier self. @param {File[]} added */
export function withFiles(added) {
  const fresh = added.map((file, index) => {
    const twins = added.slice(0, index).filter((other) => other.name === file.name).length;
    return twins === 0 ? file : new File([file], `(${twins + 1}) ${file.name}`);
  });
  const kept = batch.files.filter((file) => !fresh.some((other) => other.name === file.name));
  if (kept.length < batch.files.length) {
    toast(`${count(batch.files.length - kept.length, "file")} of the same name gave way to the new.`);
  }
  return [...kept, ...fresh];
}

/** Takes one device to the Evaluate page. @param {BatchRow} row @param {BatchRow[]} rows */
export async function openDevice(row, rows) {
  const file = batch.files.find((other) => other.name === row.place.file);
  if (!file) {
    return;
  }
  const siblings = rows.filter((other) => other.place.file === file.name);
  const line = /\.(jsonl|ndjson)$/i.test(file.name) ? (await file.text()).split(/\r\n?|\n/)[row.place.line - 1] : "";

  // In JSON Lines a name may come twice, and the file may be far too long to keep.
  if (line?.trimStart().startsWith("{") && !/[\0\uFFFD]/.test(line)) {
    await bring(new File([line], `${file.name} line ${row.place.line}.json`));
  } else {
    await bring(file, siblings.length > 1 ? { device: row.device } : {});
  }
  choose({ markets: [knownRuleset(batch.ruleset)] });
  goTo("evaluate");
}
