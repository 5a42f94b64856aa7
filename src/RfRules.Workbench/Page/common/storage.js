// What is typed is stored at once, so that no reload can lose it. Files may be large, and go to IndexedDB.
import { showBanner } from "./messages.js";

const NAME = "rfrules";
const UNKEPT = "This browser cannot keep your latest work, so a reload would lose it. Download it first.";

/** A tab finds its own work again; a new tab finds the latest of any. @template T @param {string} key @param {T} otherwise @returns {T} */
export function recall(key, otherwise) {
  try {
    const text = sessionStorage.getItem(`${NAME}.${key}`) ?? localStorage.getItem(`${NAME}.${key}`);
    return text === null ? otherwise : JSON.parse(text);
  } catch {
    return otherwise;
  }
}

/** @param {string} key @param {unknown} value */
export function keep(key, value) {
  showBanner(key, tryToKeep(key, value) ? null : UNKEPT);
}

/** If it does not fit, the older value goes too, and cannot come back in its place. @param {string} key @param {unknown} value */
export function tryToKeep(key, value) {
  const text = JSON.stringify(value);
  try {
    sessionStorage.removeItem(`${NAME}.${key}`);
    localStorage.removeItem(`${NAME}.${key}`);
    sessionStorage.setItem(`${NAME}.${key}`, text);
    localStorage.setItem(`${NAME}.${key}`, text);
    return true;
  } catch {
    return false;
  }
}

/** @template T @param {string} key @param {T} otherwise @returns {Promise<T>} */
export async function recallWithFiles(key, otherwise) {
  try {
    return (await transact((store) => store.get(key))) ?? otherwise;
  } catch {
    return otherwise;
  }
}

/** @param {string} key @param {unknown} value */
export async function keepWithFiles(key, value) {
  try {
    await transact((store) => store.put(value, key));
    showBanner(key, null);
  } catch {
    showBanner(key, UNKEPT);
  }
}

export async function forgetEverything() {
  sessionStorage.clear();
  localStorage.clear();
  await transact((store) => store.clear());
}

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @template T @param {(store: IDBObjectStore) => IDBRequest<T>} act */
async function transact(act) {
  if (!database) {
    const opening = indexedDB.open(NAME);
    opening.onupgradeneeded = () => opening.result.createObjectStore(NAME);
    database = outcome(opening);
  }
  const transaction = (await database).transaction(NAME, "readwrite");
  const request = act(transaction.objectStore(NAME));
  await new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = reject;
  });
  return request.result;
}

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function outcome(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
