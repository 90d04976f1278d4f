// The user's documents, which the browser keeps between visits. docs/web.md describes the format.
//
// A key is never written twice. A change goes under a new key, and then the key that it came from is removed. So if two
// tabs change one version, both changes are kept.
import { byId } from "./dom.js";

const PREFIX = "minic.2.document.";
const BLANK = { text: "", others: {}, controls: {}, answers: {}, attempt: "" };

/** The versions that the browser has refused, by their keys. */
const unsaved = new Map();

export const newId = () => [...crypto.getRandomValues(new Uint32Array(2))].map((it) => it.toString(36)).join("");

/** A browser may refuse any use of its storage. */
export function tolerantly(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** A document that is not stored yet. */
export const draft = (values) => ({ ...BLANK, ...values, key: undefined });

const storedKeys = () => tolerantly(() => Object.keys(localStorage)) ?? [];

function read(key) {
  const stored = tolerantly(() => JSON.parse(localStorage.getItem(key)));
  return unsaved.get(key) ?? (typeof stored?.text === "string" ? { ...BLANK, ...stored, key } : undefined);
}

/** Newest first. With `id`, only the versions of that document. */
export function documents(id) {
  const keys = [...storedKeys(), ...unsaved.keys()].filter((key) => key.startsWith(id ? `${PREFIX}${id}.` : PREFIX));
  return keys.flatMap((key) => read(key) ?? []).sort((a, b) => b.time - a.time || a.key.localeCompare(b.key));
}

/** This version, or what it has become. Undefined if it was deleted. */
export const latest = ({ id, key }) => (key && read(key)) || (id && documents(id)[0]) || undefined;

/** Returns whether the browser has taken it. */
export function write(id, version, values) {
  return tolerantly(() => (localStorage.setItem(`${PREFIX}${id}.${version}`, JSON.stringify({ ...values, id })), true)) ?? false;
}

/** Returns the new version. It is a document of its own if `old` is a draft, or if another tab has changed that. */
export function save({ key: oldKey, lastStored = oldKey, ...old }, changes) {
  const isOwn = oldKey && read(oldKey);
  const [id, version] = [isOwn ? old.id : newId(), newId()];
  const values = { ...old, ...changes, id, time: Date.now() };
  if (!isOwn) values.name = freeName(values);
  const saved = { ...values, key: `${PREFIX}${id}.${version}` };
  unsaved.delete(oldKey);
  if (write(id, version, values)) tolerantly(() => lastStored && localStorage.removeItem(lastStored));
  else unsaved.set(saved.key, Object.assign(saved, { lastStored }));
  showUnsaved();
  return saved;
}

export function remove({ key, lastStored = key }) {
  unsaved.delete(key);
  tolerantly(() => localStorage.removeItem(lastStored));
  showUnsaved();
}

/** For documents that the browser has no room for. */
export function keepUnsaved(id, values) {
  unsaved.set(`${PREFIX}${id}.0`, { ...BLANK, ...values, id, key: `${PREFIX}${id}.0` });
  showUnsaved();
}

function showUnsaved() {
  byId("unsaved").hidden = unsaved.size === 0;
  window.onbeforeunload = unsaved.size > 0 ? (event) => event.preventDefault() : null;
}

/** `sums`, or else `sums (2)`, `sums (3)`, … */
function freeName({ name }) {
  const [taken, stem] = [new Set(documents().map((it) => it.name)), name.replace(/ \(\d+\)$/, "")];
  for (let number = 2; taken.has(name); number++) name = `${stem} (${number})`;
  return name;
}

/** `place` says what is open, and `lang` is the language that the user has chosen. */
export const setting = (name, storage = "localStorage") => tolerantly(() => JSON.parse(window[storage].getItem(`minic.2.${name}`))) ?? undefined;
export const setSetting = (name, value, storage = "localStorage") => tolerantly(() => window[storage].setItem(`minic.2.${name}`, JSON.stringify(value)));
