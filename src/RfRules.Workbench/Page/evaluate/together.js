// Which radios transmit together, and the sum of each group.
/** @import { Device, Group, Market } from "../types.js" */
import { button, byId, element, fill, segments } from "../common/dom.js";
import { margin, meter, verdict } from "../common/results.js";
import { radiosOf, setFact } from "./device.js";
import { openDerivation } from "./inspector.js";
import { editDevice } from "./work.js";

const MOST_TERMS_NAMED = 6;

/** @param {Device | null} device Null where it cannot be edited yet. */
export function showGroups(device) {
  byId("together-mode").hidden = !device;
  if (!device) {
    fill(byId("groups"));
    return;
  }
  const radios = radiosOf(device);
  const groups = device.simultaneous ?? [];
  const byMode = { all: undefined, groups: groups.length > 0 ? groups : [radios], never: [] };
  /** @type {[keyof typeof byMode, string][]} */
  const modes = [
    ["all", "All"],
    ["groups", "In groups"],
    ["never", "Never"],
  ];
  segments(byId("together-mode"), modes, modeOf(device), (mode) => setGroups(byMode[mode]));
  const alone = radios.filter((radio) => !groups.some((group) => group.includes(radio)));
  fill(
    byId("groups"),
    groups.map((_, index) => groupEditor(groups, index, radios)),
    groups.length > 0 &&
      element(
        "p",
        "row",
        button("Add a group", () => setGroups([...groups, radios]), { class: "link", "data-key": "add" }),
        alone.length > 0 && element("span", "quiet", `Only ever alone: ${alone.join(", ")}`),
      ),
  );
}

/** @param {Market | null} market */
export function showSums(market) {
  const sums = market?.groups.map((group) => sum(market, group)) ?? [];
  fill(
    byId("sums"),
    sums,
    market && sums.length === 0 && element("p", "quiet", "No two radios are on at once, so nothing is summed."),
  );
}

/** @param {Device} device */
function modeOf(device) {
  if (!device.simultaneous) {
    return "all";
  }
  return device.simultaneous.length === 0 ? "never" : "groups";
}

/** @param {string[][] | undefined} groups */
function setGroups(groups) {
  editDevice((device) => setFact(device, "simultaneous", groups));
}

/** @param {string[][]} groups @param {number} index @param {string[]} radios */
function groupEditor(groups, index, radios) {
  const group = groups[index];
  const chips = [...new Set([...radios, ...group])].map((radio) => {
    const isIn = group.includes(radio);
    const toggle = () => setGroups(groups.with(index, isIn ? group.filter((other) => other !== radio) : [...group, radio]));
    const className = radios.includes(radio) ? "chip" : "chip bad";
    return button(radio, toggle, { class: className, "aria-pressed": String(isIn), "data-key": `${index} ${radio}` });
  });

  // With its last group gone, a device is back at the cautious reading, and not at "never".
  const remove = () => setGroups(groups.length > 1 ? groups.toSpliced(index, 1) : undefined);
  const name = `Group ${index + 1}`;
  return element(
    "div",
    { class: "group", role: "group", "aria-label": name },
    element("div", "chips", chips),
    button("×", remove, { class: "remove", "aria-label": `Remove ${name.toLowerCase()}` }),
  );
}

/** @param {Market} market @param {Group} group */
function sum(market, group) {
  const name = group.radios.join(" + ");
  const member = market.sources.findIndex(
    (source) => source.name === group.terms[0]?.source || group.radios.includes(source.radio),
  );
  const largestFirst = group.terms.toSorted((first, second) => second.ratio.value - first.ratio.value);
  const terms = largestFirst.slice(0, MOST_TERMS_NAMED).map((term) => `${term.source} (${term.ratio.text})`);
  const more = group.terms.length > MOST_TERMS_NAMED ? " + …" : "";
  const parts = largestFirst.map((term) => term.ratio);
  const content = [
    element("span", "name", name),
    verdict(group.verdict),
    group.ratio && meter(parts, group.verdict),
    group.ratio && element("span", "number", element("b", "", group.ratio.text), ` · ${margin(group.ratio)} dB`),
    element("span", "quiet terms", terms.join(" + ") + more),
    group.sums.length > 1 && element("span", "quiet terms", `The worst of sums that must all hold: ${group.sums.join(", ")}`),
  ];
  return button(content, () => openDerivation(market, member, `group ${name}`), { class: "sum", title: "Click to see why" });
}
