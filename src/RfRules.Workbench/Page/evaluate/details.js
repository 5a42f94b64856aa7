// The device's name, and the facts that only the device can state.
/** @import { Device } from "../types.js" */
import { byId, element, enable, fill, onClick } from "../common/dom.js";
import { setup } from "../common/settings.js";
import { capital } from "../common/words.js";
import { shown, stored, textOfValue } from "./cells.js";
import { setFact } from "./device.js";
import { editDevice, history } from "./work.js";

const EDITED_ELSEWHERE = ["device", "simultaneous"];

const name = byId("device-name", HTMLInputElement);
const dialog = byId("details", HTMLDialogElement);

/** @param {Device | null} device @param {string} otherwise */
export function showName(device, otherwise) {
  const text = device ? textOfValue(device.device) : otherwise;
  if (name.value.trim() !== text) {
    name.value = text;
  }
  name.readOnly = !device;
  enable("details-open", device !== null);
}

export function openDetails() {
  const facts = setup.facts.filter((fact) => fact.isOnDevice && !EDITED_ELSEWHERE.includes(fact.name));
  fill(byId("detail-fields"), facts.flatMap(field));
  dialog.showModal();
}

/** @param {import("../types.js").Fact} fact */
function field(fact) {
  const id = `detail-${fact.name}`;
  const value = history.present.device?.[fact.name];
  const input = fact.form === "text" ? element("textarea", { id, rows: 1 }) : element("input", { id, autocomplete: "off" });
  input.value = Array.isArray(value) ? value.join("\n") : shown(value, fact.unit);
  input.addEventListener("input", () => editDevice((device) => setFact(device, fact.name, stored(input.value, fact.unit)), id));
  return [element("label", { for: id }, capital(fact.title), fact.unit && ` (${fact.unit})`), input];
}

name.addEventListener("input", () => editDevice((device) => setFact(device, "device", stored(name.value, "")), "name"));
onClick("details-open", openDetails);
onClick("details-close", () => dialog.close());
