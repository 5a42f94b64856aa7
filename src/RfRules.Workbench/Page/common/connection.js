import { showBanner } from "./messages.js";

const RETRY_MILLISECONDS = 1500;
const STOPPED = "The server has stopped. Your work is kept: start ‘rfrules serve’ again, and this page carries on.";

const events = new EventTarget();
let isWaiting = false;

/** @param {() => unknown} listener */
export function onReconnected(listener) {
  events.addEventListener("reconnected", () => listener());
}

/** Says that the server is gone, until it answers again. */
export async function awaitServer() {
  if (isWaiting) {
    return;
  }
  isWaiting = true;
  showBanner("server", STOPPED);
  do {
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  } while (!(await answers()));
  isWaiting = false;
  showBanner("server", null);
  events.dispatchEvent(new Event("reconnected"));
}

async function answers() {
  try {
    return (await fetch("icon.svg")).ok;
  } catch {
    return false;
  }
}
