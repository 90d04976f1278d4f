// The input as the end of a link: `#program=…`, or `#grammar=…&view=parse&sentence=…&lang=es`.
import { controlKeys } from "./controls.js";

/** `+` is a terminal and not a blank, and a stray `%` or `&` stays what it is. */
export function readLink(hash) {
  const keys = ["program", "file", "others", "grammar", "view", "exercise", "lang", ...controlKeys()].join("|");
  const decode = (run) => new TextDecoder().decode(Uint8Array.from(run.split("%").slice(1), (it) => parseInt(it, 16)));
  const pairs = hash.slice(1).split(new RegExp(`&(?=(?:${keys})=)`));
  const entries = pairs.map((pair) => pair.match(new RegExp(`^(${keys})=(.*)$`, "s"))).filter(Boolean);
  return Object.fromEntries(entries.map(([, key, value]) => [key, value.replace(/(%[0-9a-f]{2})+/gi, decode)]));
}

/** Chat programs end a link at a bracket or a quote, and leave out a final stop. */
export function writeLink(values) {
  const escape = (text) => encodeURIComponent(text.toWellFormed()).replace(/[()'!*~]|[._-]$/g, (it) => `%${it.charCodeAt(0).toString(16).toUpperCase()}`);
  return `#${Object.entries(values).map(([key, value]) => `${key}=${escape(value)}`).join("&")}`;
}
