// Turns saved work of version 1, which was one object, into documents.
import { ownControls } from "./controls.js";
import { firstLine } from "./desk.js";
import { documents, keepUnsaved, remove, setSetting, tolerantly, write } from "./store.js";

const KEY = "minic.work";

/** Two tabs that start together must give a document one id. */
function idOf(values) {
  let [low, high] = [0, 0];
  for (const character of JSON.stringify(values)) {
    low = Math.imul(low ^ character.codePointAt(0), 16777619);
    high = Math.imul(high ^ low, 2654435761) ^ (high >>> 15);
  }
  return `old${(low >>> 0).toString(36)}${(high >>> 0).toString(36)}`;
}

/** Returns what was open, if there was such work. */
export function migrate() {
  const stored = tolerantly(() => localStorage.getItem(KEY));
  const work = tolerantly(() => JSON.parse(stored));
  if (work?.version !== 1) return undefined;
  const { texts = {}, controls = {}, exercises = {}, earlier = [], student = "" } = work;
  const ofExercises = Object.keys(exercises).map((key) => ({ tab: "grammar", text: key.slice(1) }));
  const all = [...Object.entries(texts).map(([tab, text]) => ({ tab, text })), ...earlier, ...ofExercises];
  const [made, place, now] = [new Map(), { tab: work.tab, link: work.link, view: controls.view, views: { [controls.view]: controls } }, Date.now()];
  for (const { tab, text } of all) {
    const isOpen = texts[tab] === text;
    const exercise = tab === "grammar" ? exercises[`=${text}`] : undefined;
    const values = { tab, name: firstLine(text), text, ...exercise, isAnswered: Boolean(exercise) };
    values.controls = { ...(isOpen && ownControls(tab, controls)), ...(tab === "grammar" && student && { student }) };
    values.isExercise = isOpen && tab === "grammar" && controls.exercise === "1";
    const id = idOf(values);
    if (!made.has(id)) made.set(id, { ...values, time: now - made.size });
    if (isOpen) place[tab] = { id };
  }
  // There may be no room for both versions.
  tolerantly(() => localStorage.removeItem(KEY));
  if (![...made].every(([id, values]) => write(id, 0, values))) {
    for (const id of made.keys()) documents(id).filter((it) => it.key.endsWith(".0")).forEach(remove);
    tolerantly(() => localStorage.setItem(KEY, stored));
    made.forEach((values, id) => keepUnsaved(id, values));
  }
  if (work.lang) setSetting("lang", work.lang);
  return place;
}
