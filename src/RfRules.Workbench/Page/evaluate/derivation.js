// A derivation as a tree that opens level by level. What was opened stays open while the input changes.
/** @import { Child } from "../common/dom.js" */
/** @import { Step } from "../types.js" */
import { element } from "../common/dom.js";
import { tag } from "../common/results.js";
import { capital } from "../common/words.js";

/** @type {Set<string>} */
export const opened = new Set();

export class Derivation {
  /** @type {Map<number, Step>} */
  #byId = new Map();

  /** @param {Step} root */
  constructor(root) {
    this.root = root;
    this.#index(root);
  }

  /** @param {string} path What tells it from the others. @param {Child[]} summary @param {Step | undefined} step */
  branch(path, summary, step) {
    const details = element("details", { "data-path": path }, element("summary", { "data-key": path }, summary));
    const fillIn = () => {
      if (step && details.childElementCount === 1) {
        details.append(this.#body(path, step));
      }
    };
    details.addEventListener("toggle", () => {
      if (details.open) {
        opened.add(path);
        fillIn();
      } else {
        opened.delete(path);
      }
    });
    if (opened.has(path)) {
      details.open = true;
      fillIn();
    }
    return details;
  }

  /** @param {Step} step */
  #index(step) {
    if (step.id !== undefined) {
      this.#byId.set(step.id, step);
    }
    for (const child of step.children ?? []) {
      this.#index(child);
    }
  }

  /** @param {string} path @param {Step} step */
  #body(path, step) {
    const children = (step.children ?? []).map((child, index) => this.#child(`${path}/${index} ${child.name}`, child));
    return element("div", "steps", workings(step), children);
  }

  /** @param {string} path @param {Step} reference */
  #child(path, reference) {
    const step = this.#byId.get(reference.see ?? -1) ?? reference;
    const label = step.kind === "condition" && step.formula ? `${step.label} ${step.formula}` : step.label;
    const result = step.typed ?? step.result;
    const summary = [element("span", "name", label), element("span", step.typed ? "value typed" : "value", result)];
    const isLeaf = workings(step).length === 0 && !step.children?.length;
    return isLeaf ? element("div", "leaf", summary) : this.branch(path, summary, step);
  }
}

/** In the order in which a reader checks them. @param {Step} step */
function workings(step) {
  const lines = [
    step.row && element("code", "", `row ${step.row}`),
    step.formula && element("code", "", step.formula),
    ...(step.because ?? []).map((reason) => element("p", "quiet", `since ${reason}`)),
    step.substituted && element("code", "", `= ${step.substituted}`),
    step.detail && element("p", "", capital(step.detail)),
    ...(step.readings ?? []).map((reading) => element("p", "quiet", `Our reading: ${reading}`)),
    ...(step.citations ?? []).map(({ cite, evidence }) => element("p", "cite", cite, " ", tag(evidence))),
  ];
  return lines.filter(Boolean);
}
