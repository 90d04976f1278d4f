// minic advises in the terms of its command line. Here each such term becomes the name of the page's control.
import { byId } from "./dom.js";

const VIEWS = { lr0: "lr", compare: "check", mark: "worksheet" };

/** `Method: Shift-reduce, Table: LALR(1)` for `--method shift-reduce --table lalr1`, or null if `code` is no such term. */
function nameOf(code) {
  const [, command, options] = code.match(/^(?:minic grammar (\w+) ?)?((?:--.*)?)$/s) ?? [];
  const names = (options?.split(/(?:^| )(?=--[a-z])/).filter(Boolean) ?? []).map(nameOfOption);
  if (command) names.unshift(document.querySelector(`[name=view][value=${VIEWS[command] ?? command}] + span`)?.textContent);
  return names.length > 0 && names.every(Boolean) ? names.join(", ") : null;
}

function nameOfOption(option) {
  const [, name, value] = option.match(/^(--[a-z-]+) ?(.*)$/s) ?? [];
  const control = name === "--format" ? byId("format") : name && document.querySelector(`[name="${name}"]`);
  if (!control) return null;
  const label = (control.labels[0]?.querySelector("span") ?? byId("download")).textContent;
  const choice = [...(control.options ?? [])].find((it) => it.value === value)?.textContent ?? value.replace(/^'(.+)'$/s, "$1");
  return choice ? `${label}: ${choice}` : label;
}

/** For a message with its code in backticks. */
export const inText = (text) => text.replace(/`([^`\n]+)`/g, (code, inside) => (nameOf(inside) ? `“${nameOf(inside)}”` : code));

export function inProgramProse(text) {
  const names = { "`--fix`": byId("fix-all").textContent, "`--lenient`": byId("lenient").labels[0].textContent, "`-I`": byId("program-open").textContent };
  return text.replace(/`(--fix|--lenient|-I)`/g, (option) => `“${names[option]}”`);
}

/** For a line of a program's message. Only its notes advise, and the other lines show the user's text. */
export const inProgramMessage = (line) => (/^ *= (help|note|ayuda|nota): /.test(line) ? inProgramProse(line) : line);

export function inHtml(html) {
  const scratch = document.createElement("textarea");
  return html.replace(/<code>((?:--|minic grammar )[^<]*)<\/code>/g, (code, inside) => {
    scratch.innerHTML = inside;
    scratch.textContent = nameOf(scratch.textContent) ?? "";
    return scratch.textContent ? `<b>“${scratch.innerHTML}”</b>` : code;
  });
}
