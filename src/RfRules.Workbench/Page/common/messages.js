import { byId, element, fill } from "./dom.js";

const TOAST_MILLISECONDS = 7000;

/** @type {Map<string, string>} */
const banners = new Map();
let toastTimer = 0;

/** A state that lasts. @param {string} topic @param {string | null} text Null ends it. */
export function showBanner(topic, text) {
  if (text === (banners.get(topic) ?? null)) {
    return;
  }
  if (text === null) {
    banners.delete(topic);
  } else {
    banners.set(topic, text);
  }
  const lines = [...banners.values()].map((line) => element("p", "banner", line));
  fill(byId("banner"), lines);
}

/** Something that just happened. @param {string} text */
export function toast(text) {
  fill(byId("toast"), element("p", "", text));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill(byId("toast")), TOAST_MILLISECONDS);
}
