// Runs the workbench on the grammar in the editor, as the reading options say.
import { optionsIn } from "./controls.js";
import { byId } from "./dom.js";
import { offsetsIn } from "./editor.js";
import { Engine } from "./engine.js";
import { lang, phrase } from "./words.js";

const call = (command, args, language) => [command, `--lang=${language}`, ...optionsIn(byId("reading")), phrase("theGrammar"), ...args];

/** Returns `run(command, args, files, language)`, with a worker of its own. */
export function runner(grammar) {
  const engine = new Engine();
  return (command, args, files = {}, language = lang()) =>
    engine.workbench(call(command, args, language), { ...files, [phrase("theGrammar")]: grammar() });
}

/** Returns a function that colours the grammar in `editor`, and marks the diagnostics that `isShown` chooses. */
export function linter(editor, isShown) {
  const engine = new Engine();
  return async () => {
    const { text } = editor;
    const { diagnostics, nonterminals, terminals } = await engine.call("grammar_marks", text, call("analyze", [], lang()));
    const offset = offsetsIn(text);
    const named = (spans, name) => spans.map(([start, end]) => [offset(start), offset(end), name]);
    editor.colour(text, [...named(nonterminals, "nonterminal"), ...named(terminals, "terminal")]);
    editor.mark(text, diagnostics.filter(isShown));
  };
}

/** Returns `check(name, text)` for a program in the grammar's language. */
export function programChecker(grammar) {
  const engine = new Engine();
  return (name, text) => engine.call("own_program", grammar(), call("analyze", [], lang()), name, text);
}

const errands = new Engine();

/** The name and the text of the file that a student hands in: `Ana-Ruiz-worksheet.txt`. Null if there is no name. */
export async function handIn(kind, grammar, tasks, answers) {
  const [student, words] = [byId("student"), byId("student").value.match(/[\p{L}\p{N}]+/gu)];
  student.setCustomValidity(words ? "" : phrase("nameNeeded"));
  if (!student.reportValidity()) return null;
  const record = await errands.call("sheet_record", grammar, call("analyze", [], lang()), tasks);
  return [[...words, phrase(kind)].join("-") + ".txt", `# ${phrase("nameLine")} ${student.value}\n${record ?? ""}\n${answers}`];
}

/** What a file that was handed in holds, or null. One that does not record its grammar is about `grammar`. */
export const readSheet = (text, grammar) => errands.call("open_sheet", text, grammar, call("analyze", [], lang()));

/** The options of the worksheet that the page sets. */
export const worksheetOptions = () => ["--worksheet", "--grid", ...(byId("questions").value ? [`--only=${byId("questions").value}`] : [])];
