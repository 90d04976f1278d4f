// The files of each class, which are too large for the storage that has the documents. A file is never replaced.
import { byPath } from "./files.js";

/** All that this tab has been given, in case the browser keeps nothing. */
const given = [];
let database;

const finished = (request) => new Promise((resolve, reject) => Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }));

async function inStore(mode, use) {
  database ??= finished(Object.assign(indexedDB.open("minic", 2), {
    onupgradeneeded: ({ target }) => target.result.createObjectStore("files", { autoIncrement: true }).createIndex("class", "classId"),
  }));
  const transaction = (await database).transaction("files", mode);
  const done = new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: reject }));
  return (await Promise.all([use(transaction.objectStore("files")), done]))[0];
}

/** Bytes by path. */
export async function filesOfClass(classId) {
  const stored = await inStore("readonly", (store) => finished(store.index("class").getAll(classId))).catch(() => []);
  return byPath([...stored, ...given.filter((it) => it.classId === classId)].map(({ path, bytes }) => [path, bytes]));
}

/** Returns whether the browser has kept them. */
export async function addToClass(classId, files) {
  const records = Object.entries(files).map(([path, bytes]) => ({ classId, path, bytes }));
  const isKept = await inStore("readwrite", (store) => records.forEach((it) => store.add(it))).then(() => true, () => false);
  if (!isKept) given.push(...records);
  return isKept;
}

export function removeClass(classId) {
  const removeAll = async (store) => (await finished(store.index("class").getAllKeys(classId))).forEach((key) => store.delete(key));
  return inStore("readwrite", removeAll).catch(() => {});
}
