// Colours for programs. A grammar gets its own from the library, which alone knows its symbols.
import { StreamLanguage } from "@codemirror/language";
import { c, java } from "@codemirror/legacy-modes/mode/clike";
import { python } from "@codemirror/legacy-modes/mode/python";
import { simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { element } from "./dom.js";

const MAX_COLOURED = 200_000;
const KEYWORDS = "procedure|function|program|if|then|else|end|return|procedimiento|función|programa|si no|si|entonces|fin|devolver";
const pseudocode = simpleMode({
  start: [
    { regex: /\/\/.*/, token: "comment" },
    { regex: new RegExp(`(?:${KEYWORDS})(?= |,|$)`), token: "keyword" },
    { regex: /\{ .*? \}/, token: "string" },
    { regex: /[^\s{]+/, token: null },
  ],
});

export const LANGUAGES = Object.fromEntries(Object.entries({ c, java, python, pseudocode }).map(([name, mode]) => [name, StreamLanguage.define(mode)]));

export function coloured(text, language) {
  if (text.length > MAX_COLOURED) return text;
  const parts = new DocumentFragment();
  const add = (piece, className) => parts.append(className ? element("span", { className }, piece) : piece);
  highlightCode(text, LANGUAGES[language].parser.parse(text), classHighlighter, add, () => add("\n"));
  return parts;
}
