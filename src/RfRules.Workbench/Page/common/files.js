/** @import { Call } from "../types.js" */
import { Refusal, send } from "./api.js";
import { button, element, fill } from "./dom.js";
import { toast } from "./messages.js";
import { sentence } from "./words.js";

const OFFICE_LOCK_PREFIX = "~$";
const URL_LIFE_MILLISECONDS = 60_000;

/** @returns {Promise<File[]>} */
export function chooseFiles(multiple = false) {
  return new Promise((resolve) => {
    const input = element("input", { type: "file", multiple });
    input.onchange = () => resolve(inMemory([...(input.files ?? [])]));
    input.click();
  });
}

/** Takes files and folders that are dropped anywhere on the page. @param {(files: File[]) => void} receive */
export function onDrop(receive) {
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      document.body.classList.add("dropping");
    }
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", async (event) => {
    document.body.classList.remove("dropping");
    const items = [...(event.dataTransfer?.items ?? [])].filter((item) => item.kind === "file");
    if (items.length > 0) {
      event.preventDefault();
      const found = await Promise.all(items.map(filesOf));
      receive(await inMemory(found.flat()));
    }
  });
}

/** @param {Blob} content @param {string} name */
export function save(content, name) {
  const address = URL.createObjectURL(content);
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), URL_LIFE_MILLISECONDS);
}

/** Saves what the API answers. @param {string} path @param {Call} call @param {string} name */
export async function download(path, call, name) {
  toast(`Writing ${name}…`);
  try {
    const response = await send(path, call);
    save(await response.blob(), name);
    toast(`Downloaded ${name}. ${decodeURIComponent(response.headers.get("RfRules-Notice") ?? "")}`);
  } catch (fault) {
    toast(`${name} was not written. ${fault instanceof Refusal ? sentence(fault.message) : "The transfer broke off."}`);
  }
}

/** A device's name, as far as every system allows it in a file's. @param {string} name */
export function fileStem(name) {
  return (
    name
      .replace(/[^\p{L}\p{N}._ -]+/gu, "-")
      .replace(/^[.\s-]+|[.\s-]+$/g, "")
      .slice(0, 80) || "device"
  );
}

/** @param {string} name */
export async function exampleFile(name) {
  const response = await fetch(`examples/${encodeURIComponent(name)}`);
  return new File([await response.arrayBuffer()], name);
}

/** @param {Element} parent @param {string[]} names @param {(files: File[]) => void} take */
export function offerExamples(parent, names, take) {
  const links = names.map((name) => button(name, async () => take([await exampleFile(name)]), { class: "link" }));
  fill(parent, names.length > 0 && element("span", "quiet", "Or try an example"), links);
}

/** @param {Blob} file @returns {Promise<string>} */
export function toBase64(file) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:.*?(,|$)/, ""));
    reader.readAsDataURL(file);
  });
}

/** @param {string} base64 @param {string} name */
export function fromBase64(base64, name) {
  return new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name);
}

// A file on the disk can no longer be read once it has been saved again. If any is unreadable, none is taken.
/** @param {File[]} files */
async function inMemory(files) {
  try {
    return await Promise.all(files.map(async (file) => new File([await file.arrayBuffer()], file.name)));
  } catch {
    toast("A file could not be read, so nothing was opened. Close it in other programs, and try again.");
    return [];
  }
}

/** @param {DataTransferItem} item */
async function filesOf(item) {
  const entry = item.webkitGetAsEntry();
  const file = item.getAsFile();
  if (entry?.isDirectory) {
    return filesUnder(entry);
  }
  return file ? [file] : [];
}

/** @param {FileSystemEntry} entry @returns {Promise<File[]>} */
async function filesUnder(entry) {
  if (entry.name.startsWith(OFFICE_LOCK_PREFIX) || entry.name.startsWith(".")) {
    return [];
  }
  if (entry.isFile) {
    /** @type {File} */
    const file = await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject));
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  while (true) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) {
      return files.sort((first, second) => (first.name < second.name ? -1 : 1));
    }
    files.push(...(await Promise.all(some.map(filesUnder))).flat());
  }
}
