// The user's work, which the browser keeps between visits. docs/web.md describes the format.
import { byId } from "./dom.js";

const KEY = "minic.work";
const VERSION = 1;
const MAX_EARLIER = 100;
const blank = () => ({ version: VERSION, texts: {}, controls: {}, exercises: {}, earlier: [] });

/** What this window has, which is all there is if the browser keeps nothing. */
export let work = read() ?? blank();
let isSaved = true;

/** `null` if there is nothing, and `undefined` if what there is must be left alone. */
function read() {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY));
    return stored === null ? null : stored.version === VERSION ? { ...blank(), ...stored } : undefined;
  } catch {
    return undefined;
  }
}

/** Another window may have saved since, so `change` is made to the newest work. */
export function save(change) {
  const stored = read();
  if (stored && isSaved) work = stored;
  change(work);
  try {
    if (stored !== undefined) localStorage.setItem(KEY, JSON.stringify(work));
    isSaved = stored !== undefined;
  } catch {
    isSaved = false;
  }
  byId("unsaved").hidden = isSaved;
}

/** Keeps a text that is about to be replaced. */
export function keepEarlier(tab, text) {
  const others = (work) => work.earlier.filter((it) => it.tab !== tab || it.text !== text);
  if (text.trim()) save((work) => (work.earlier = [{ tab, text }, ...others(work)].slice(0, MAX_EARLIER)));
}

/** The answers and the rewrite that belong to the grammar with this text. */
export const exerciseOf = (grammar) => ({ answers: {}, attempt: "", ...work.exercises[`=${grammar}`] });

export function saveExercise(grammar, change) {
  save((work) => change((work.exercises[`=${grammar}`] = exerciseOf(grammar))));
}

/** The answers follow a grammar that is being edited. With `keepsOld`, they also stay with its old text. */
export function moveExercise(from, to, keepsOld) {
  save(({ exercises }) => {
    if (!exercises[`=${from}`] || exercises[`=${to}`]) return;
    exercises[`=${to}`] = exercises[`=${from}`];
    if (!keepsOld) delete exercises[`=${from}`];
  });
}
