import { element, fill } from "../common/dom.js";

const GAP = 4;

/** What is said about the cell that has the focus. There is one for all grids. */
const tip = element("div", { id: "cell-tip", class: "tip", hidden: true, mousedown: (event) => event.preventDefault() });

/** @type {HTMLElement | null} */
let anchor = null;

/** @param {HTMLElement} cell @param {Node[]} content */
export function showTip(cell, content) {
  hideTip();
  if (content.length === 0) {
    return;
  }
  anchor = cell;
  anchor.setAttribute("aria-describedby", tip.id);
  fill(tip, content);
  tip.hidden = false;
  place();
}

export function hideTip() {
  anchor?.removeAttribute("aria-describedby");
  anchor = null;
  tip.hidden = true;
}

function place() {
  if (!anchor) {
    return;
  }
  const box = anchor.getBoundingClientRect();
  const fitsBelow = box.bottom + GAP + tip.offsetHeight < innerHeight;
  tip.style.top = `${fitsBelow ? box.bottom + GAP : box.top - GAP - tip.offsetHeight}px`;
  tip.style.left = `${Math.min(box.left, innerWidth - tip.offsetWidth - GAP)}px`;
}

document.querySelector("main")?.append(tip);
addEventListener("scroll", place, true);
addEventListener("resize", place);
