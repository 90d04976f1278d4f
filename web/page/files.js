// Files that the user opens or drops, as an object of bytes by path.
import { Engine } from "./engine.js";
import { phrase } from "./words.js";

const engine = new Engine();
const entry = async (path, file) => [path, new Uint8Array(await file.arrayBuffer())];

const areEqual = (a, b) => a.length === b.length && a.every((byte, index) => byte === b[index]);

/** Two files may have one name, and both are kept if they differ. */
export function byPath(entries) {
  const files = Object.create(null);
  for (let [path, bytes] of entries) {
    while (path in files && !areEqual(files[path], bytes)) path = path.replace(/(\.\w+)?$/, " (2)$&");
    files[path] = bytes;
  }
  return files;
}

export async function chosenFiles(input) {
  const entries = await Promise.all([...input.files].map((file) => entry(file.webkitRelativePath || file.name, file)));
  input.value = "";
  return byPath(entries);
}

async function insideHandle(handle, path = handle.name) {
  if (handle.kind === "file") return [await entry(path, await handle.getFile())];
  const found = [];
  for await (const child of handle.values()) found.push(...(await insideHandle(child, `${path}/${child.name}`)));
  return found;
}

async function insideEntry(item) {
  if (item.isFile) return [await entry(item.fullPath.slice(1), await new Promise((done, fail) => item.file(done, fail)))];
  const [reader, found] = [item.createReader(), []];
  // A folder is read in batches, until one is empty.
  for (;;) {
    const batch = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (!batch.length) return found;
    found.push(...(await Promise.all(batch.map(insideEntry))).flat());
  }
}

/** Chromium cannot read entries on a page that was opened from a disk, and the other browsers have no handles. */
async function insideItem(item) {
  const folder = item.webkitGetAsEntry();
  if (folder?.isDirectory) return item.getAsFileSystemHandle ? insideHandle(await item.getAsFileSystemHandle()) : insideEntry(folder);
  const file = item.getAsFile();
  return [await entry(file.name, file)];
}

/** Call it during the event: the browser then empties `items`. */
export async function droppedFiles({ items }) {
  return byPath((await Promise.all([...items].filter((it) => it.kind === "file").map(insideItem))).flat());
}

/** In any encoding that the command reads. */
export async function textOf(path, bytes) {
  const { text } = await engine.call("decode", bytes);
  if (text === null) throw new Error(`${phrase("notText")} ${path}`);
  return text;
}
