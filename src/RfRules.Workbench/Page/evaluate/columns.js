// The grid's columns: each is a fact of the rule files, with the unit that a bare number takes.
/** @import { Column } from "../types.js" */
import { button, byId, element, offer } from "../common/dom.js";
import { factNamed, setup } from "../common/settings.js";
import { capital, heading, typeset } from "../common/words.js";
import { columnFor, edited, isColumn } from "./device.js";
import { changeWork, history } from "./work.js";

const adder = byId("add-column", HTMLSelectElement);

/** @param {Column} column @returns {import("../grid/grid.js").Column} */
export function gridColumn({ key, unit }) {
  const fact = factNamed(key);
  const name = heading(key, fact);
  const isNumeric = fact?.form === "quantity" || fact?.form === "number";
  const choices = fact?.form === "flag" ? ["true", "false"] : (fact?.choices ?? []);
  const list = choices.length > 0 ? `choices-${key}` : undefined;
  const header = () => [
    element("span", { class: "name", title: capital(fact?.title ?? "Not a fact of these rules") }, name),
    unit && unitPicker(key, name, unit, fact?.units ?? []),
    list &&
      element(
        "datalist",
        { id: list },
        choices.map((value) => new Option(value)),
      ),
    key !== "name" && button("×", () => remove(key), { class: "remove", "aria-label": `Remove the column ${name}` }),
  ];
  return { id: `${key} ${unit} ${name}`, name, header, least: key === "name" ? 11 : 5, isNumeric, list };
}

/** @param {Column[]} columns @param {(index: number) => void} onAdded */
export function offerColumns(columns, onAdded) {
  const absent = setup.facts.filter((fact) => isColumn(fact.name) && !columns.some((column) => column.key === fact.name));
  const options = absent.map((fact) => /** @type {[string, string]} */ ([fact.name, capital(fact.title)]));
  offer(adder, [["", "Add a column"], ...options], "");
  adder.onchange = () => {
    const device = history.present.device;
    if (device && adder.value) {
      changeWork({ columns: [...columns, columnFor(adder.value, device)] });
      onAdded(columns.length);
    }
  };
}

/** @param {string} key @param {string} name @param {string} unit @param {string[]} units */
function unitPicker(key, name, unit, units) {
  const picker = element("select", { "aria-label": `Unit of ${name}`, "data-key": key, title: "The unit of a bare number" });
  const options = [...new Set([unit, ...units])].map((symbol) => /** @type {[string, string]} */ ([symbol, typeset(symbol)]));
  offer(picker, options, unit);
  picker.onchange = () => {
    const columns = history.present.columns.map((column) => (column.key === key ? { key, unit: picker.value } : column));
    changeWork({ columns });
  };
  return picker;
}

/** Its values go with it: nothing that is not shown may count. @param {string} key */
function remove(key) {
  const { device, columns } = history.present;
  if (!device) {
    return;
  }
  const without = edited(device, (copy) => {
    for (const facts of [copy, ...copy.sources]) {
      delete facts[key];
    }
  });
  changeWork({ device: without, columns: columns.filter((column) => column.key !== key) });
}
