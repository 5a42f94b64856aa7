/** @import { Problem } from "../types.js" */
import { Refusal } from "./api.js";

/** Runs one task at a time, and aborts it for the next. So a late reply about older input is never shown. */
export class Latest {
  #controller = new AbortController();

  cancel() {
    this.#controller.abort();
  }

  /**
   * @param {(signal: AbortSignal) => Promise<unknown>} task
   * @param {(problems: Problem[]) => void} onRefusal
   */
  async run(task, onRefusal) {
    this.cancel();
    this.#controller = new AbortController();
    const signal = this.#controller.signal;
    try {
      await task(signal);
    } catch (fault) {
      if (signal.aborted) {
        return;
      }
      if (!(fault instanceof Refusal)) {
        throw fault;
      }
      onRefusal(fault.problems);
    }
  }
}

/** Waits for a lull in typing. @param {number} milliseconds @param {AbortSignal} signal */
export async function pause(milliseconds, signal) {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}
