/** @import { Call, Problem } from "../types.js" */
import { awaitServer } from "./connection.js";

/** The server said no, or is not there. */
export class Refusal extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems[0]?.message);
    this.problems = problems;
  }

  /** @param {string} message @param {string} hint */
  static of(message, hint) {
    return new Refusal([{ code: "", message, hint, place: null }]);
  }
}

let mostBytes = Number.POSITIVE_INFINITY;

/** A browser takes a refusal in mid-upload for a broken connection, so the size is checked first. @param {number} bytes */
export function limitRequestsTo(bytes) {
  mostBytes = bytes;
}

/** @param {string} path @param {Call} call @param {AbortSignal} [signal] */
export async function send(path, call, signal) {
  const body = await encode(call);
  const response = await reach(fetch(`api/${path}`, { method: "POST", body, signal }), signal);
  if (!response.ok) {
    throw new Refusal((await reach(response.json(), signal)).errors);
  }
  return response;
}

/** Once the signal is aborted, it never gives an answer. @param {string} path @param {Call} call @param {AbortSignal} [signal] */
export async function ask(path, call, signal) {
  const response = await send(path, call, signal);
  return reach(response.json(), signal);
}

/**
 * Gives the lines of a reply in JSON Lines as they arrive, several at a time.
 * @param {string} path @param {Call} call @param {AbortSignal} signal
 */
export async function* askForLines(path, call, signal) {
  const response = await send(path, call, signal);
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  while (reader) {
    const { value, done } = await reach(reader.read(), signal);
    if (done) {
      return;
    }
    const lines = (unfinished + value).split("\n");
    unfinished = lines.pop() ?? "";
    yield lines.map((line) => JSON.parse(line));
  }
}

/** @param {Call} call */
async function encode(call) {
  const form = new FormData();
  for (const [name, values] of Object.entries(call.parameters ?? {})) {
    for (const value of [values ?? []].flat()) {
      form.append(name, value);
    }
  }
  for (const file of call.files ?? []) {
    form.append("file", file);
  }
  if (call.pack) {
    form.append("with", call.pack);
  }
  const body = await new Response(form).blob();
  if (body.size > mostBytes) {
    throw Refusal.of("this is more than one request may hold", "take fewer files at once, or use the command line");
  }
  return form;
}

/** @template T @param {Promise<T>} transfer @param {AbortSignal} [signal] */
async function reach(transfer, signal) {
  try {
    const arrived = await transfer;
    signal?.throwIfAborted();
    return arrived;
  } catch {
    signal?.throwIfAborted();
    awaitServer();
    throw Refusal.of("the server does not answer", "start it again with 'rfrules serve'");
  }
}
