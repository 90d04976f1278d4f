// The controls whose values a link carries and the browser keeps. Each goes by its id. Those with `data-own` belong to the
// document, and the others to a view, so that a control acts only where it is seen.
import { byId } from "./dom.js";

const all = () => [...document.querySelectorAll(":is(#controls, #reading) :is(select, input, textarea):not([name=view], #format), #lenient")];
const firstValueOf = (it) => {
  if (it.type === "checkbox") return String(Number(it.defaultChecked));
  return it.options ? ([...it.options].find((option) => option.defaultSelected) ?? it.options[0]).value : it.defaultValue;
};

export const valueOf = (it) => (it.type === "checkbox" ? String(Number(it.checked)) : it.value);
export const controlKeys = () => all().map((it) => it.id).filter((id) => id !== "student");
export const isShown = (it) => !it.closest("[hidden]:not(main)");
export const isOwn = (it) => it.closest("[data-own]") !== null;

/** Those of `values` that a document of this tab keeps. */
export function ownControls(tab, values) {
  return Object.fromEntries(all().filter((it) => isOwn(it) && byId(tab).contains(it) && it.id in values).map((it) => [it.id, values[it.id]]));
}

/** The values that were changed, of the controls that `isWanted` chooses. */
export function controlValues(isWanted) {
  return Object.fromEntries(all().filter((it) => isWanted(it) && valueOf(it) !== firstValueOf(it)).map((it) => [it.id, valueOf(it)]));
}

/** A chosen control that `values` lacks goes back to its first value. */
export function setControls(isWanted, values) {
  for (const it of all().filter(isWanted)) {
    const value = values[it.id] ?? firstValueOf(it);
    if (it.type === "checkbox") it.checked = value === "1";
    else if (it.value !== value) it.value = !it.options || [...it.options].some((option) => option.value === value) ? value : firstValueOf(it);
  }
}

/** The command-line options of the controls inside `parent` that are shown. */
export function optionsIn(parent) {
  const isSet = (it) => isShown(it) && it.validity.valid && (it.type === "checkbox" ? it.checked : it.value);
  const controls = [...parent.querySelectorAll('[name^="--"]')].filter(isSet);
  return controls.map((it) => (it.type === "checkbox" ? it.name : `${it.name}=${it.value}`));
}
