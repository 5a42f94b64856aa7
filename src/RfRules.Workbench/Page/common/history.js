import { keep, recall, tryToKeep } from "./storage.js";

const MOST_STEPS = 200;
const MOST_STEPS_KEPT = 10;
const MOST_LETTERS_KEPT = 500_000;

/** A value that outlives a reload, with undo. Each state is a new object, and is never changed. @template State */
export class History {
  /** @type {State[]} */
  #past;
  /** @type {State[]} */
  #future = [];
  #gesture = "";
  #key;

  /** @param {string} key @param {State} first */
  constructor(key, first) {
    this.#key = key;
    this.present = recall(key, first);
    this.#past = recall(`${key}.past`, []);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** @param {State} state @param {string} gesture Changes in a row with one gesture, as in typing a cell, are one step. */
  push(state, gesture = "") {
    if (!gesture || gesture !== this.#gesture) {
      this.#past = [...this.#past, this.present].slice(-MOST_STEPS);
      this.#keepPast();
    }
    this.#future = [];
    this.replace(state);
    this.#gesture = gesture;
  }

  /** Changes the present, and makes no step of it. @param {State} state */
  replace(state) {
    this.present = state;
    this.#gesture = "";
    keep(this.#key, state);
  }

  undo() {
    this.#step(this.#past, this.#future);
  }

  redo() {
    this.#step(this.#future, this.#past);
  }

  /** @param {State[]} from @param {State[]} to */
  #step(from, to) {
    const state = from.pop();
    if (state !== undefined) {
      to.push(this.present);
      this.#keepPast();
      this.replace(state);
    }
  }

  // The past must leave room for the present.
  #keepPast() {
    const latest = this.#past.slice(-MOST_STEPS_KEPT);
    while (JSON.stringify(latest).length > MOST_LETTERS_KEPT) {
      latest.shift();
    }
    tryToKeep(`${this.#key}.past`, latest);
  }
}
