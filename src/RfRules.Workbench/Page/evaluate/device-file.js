/** @import { Device, Facts } from "../types.js" */
import { fileStem } from "../common/files.js";
import { textOfValue } from "./cells.js";
import { statedSources } from "./device.js";

/** @typedef {{ source: number | null, key: string }} Origin The index of a source, or null for the device. */

/** The device as a file with one value a line, so that the line of an error tells its cell. @param {Device} device */
export function deviceFile(device) {
  /** @type {string[]} */
  const lines = [];
  /** @type {Map<number, Origin>} */
  const origins = new Map();

  /** @param {Facts} facts @param {number | null} source @param {string} indent */
  function addFacts(facts, source, indent) {
    for (const [key, value] of Object.entries(facts)) {
      lines.push(`${indent}${JSON.stringify(key)}: ${JSON.stringify(value)},`);
      origins.set(lines.length, { source, key });
    }
  }

  /** @param {string} bracket */
  function close(bracket) {
    lines.push(lines.pop()?.replace(/,$/, "") ?? "", bracket);
  }

  const { sources, simultaneous, ...own } = device;
  lines.push("{");
  addFacts(own, null, "  ");
  lines.push('  "sources": [');
  for (const { index, source, name } of statedSources(device)) {
    lines.push("    {");
    origins.set(lines.length, { source: index, key: "name" });
    addFacts(Object.assign({ name }, source, { name }), index, "      ");
    close("    },");
  }
  close("  ],");
  if (simultaneous) {
    addFacts({ simultaneous: simultaneous.filter((group) => group.length > 0) }, null, "  ");
  }
  close("}");
  const file = new File([`${lines.join("\n")}\n`], `${fileStem(textOfValue(device.device))}.json`);
  return { file, origins };
}
