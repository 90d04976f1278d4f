// The controls whose values a link carries and the browser keeps. Each goes by its id, and the view by its name.
import { byId } from "./dom.js";

const all = () => [...document.querySelectorAll(":is(#controls, #reading) :is(select, input):not([name=view], #format, #student), #lenient")];
const valueOf = (it) => (it.type === "checkbox" ? String(Number(it.checked)) : it.value);
const firstValueOf = (it) => {
  if (it.type === "checkbox") return String(Number(it.defaultChecked));
  return it.options ? ([...it.options].find((option) => option.defaultSelected) ?? it.options[0]).value : it.defaultValue;
};

export const controlKeys = () => all().map((it) => it.id);
export const isShown = (it) => !it.closest("[hidden]:not(main)");

/** The values that were changed, of the controls that `isWanted` chooses. */
export function controlValues(isWanted = () => true) {
  return Object.fromEntries(all().filter((it) => isWanted(it) && valueOf(it) !== firstValueOf(it)).map((it) => [it.id, valueOf(it)]));
}

/** A control inside `parent` that `values` lacks goes back to its first value. */
export function setControls(parent, values) {
  for (const it of all().filter((it) => parent.contains(it))) {
    const value = values[it.id] ?? firstValueOf(it);
    if (it.type === "checkbox") it.checked = value === "1";
    else it.value = !it.options || [...it.options].some((option) => option.value === value) ? value : firstValueOf(it);
  }
  if (parent.contains(byId("reading"))) byId("reading").open = optionsIn(byId("reading")).length > 0;
}

/** The command-line options of the controls inside `parent` that are shown. */
export function optionsIn(parent) {
  const isSet = (it) => isShown(it) && (it.type === "checkbox" ? it.checked : it.value);
  const controls = [...parent.querySelectorAll('[name^="--"]')].filter(isSet);
  return controls.map((it) => (it.type === "checkbox" ? it.name : `${it.name}=${it.value}`));
}
