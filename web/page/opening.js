// The document for a link, or for the files that the user has opened. What is open is never replaced.
import { ownControls } from "./controls.js";
import { example, firstLine, withPlainLines } from "./desk.js";
import { textOf } from "./files.js";
import { documents, draft, save, tolerantly } from "./store.js";
import { phrase } from "./words.js";
import { readSheet } from "./workbench.js";

const PROGRAM_FILE = /\.(c|h|src)$/i;
const HEADER = /\.h$/i;
const GRAMMAR_FILE = /\.(grammar|y|g4|cup|jff|e?bnf)$/i;
/** A link to an exercise may ask other questions, and still leads to the answers so far. */
const ASKING = ["questions", "require-ll1", "task", "student"];

const isSame = (a, b) => [a, b].map((it) => JSON.stringify(Object.entries(it).filter(([, value]) => value).sort())).reduce((a, b) => a === b);

/** The stored document that has all of `values`, or else a new one. */
function documentWith(values) {
  const wanted = draft({ name: values.file ?? firstLine(values.text), ...values });
  const reading = ({ controls }) => Object.fromEntries(Object.entries(controls).filter(([id]) => !ASKING.includes(id) && (id !== "sentence" || id in wanted.controls)));
  const hasAll = (it) =>
    ["tab", "text", "isExercise"].every((key) => (it[key] || false) === (wanted[key] || false)) &&
    (!wanted.file || it.file === wanted.file) &&
    isSame(it.others, wanted.others) &&
    isSame(reading(it), reading(wanted)) &&
    (!wanted.isAnswered || (isSame(it.answers, wanted.answers) && it.attempt === wanted.attempt));
  const found = documents().find(hasAll);
  if (!found) return Object.keys(EXAMPLES[wanted.tab]).map((path) => example(wanted.tab, path)).find((it) => hasAll(it) && isSame(wanted.controls, {})) ?? save(wanted);
  const asked = wanted.isExercise ? { questions: "", "require-ll1": "1" } : {};
  const controls = { ...found.controls, ...asked, ...wanted.controls };
  return isSame(controls, { ...asked, ...found.controls }) || isSame(controls, found.controls) ? found : save(found, { controls });
}

export function documentOfLink(tab, link) {
  const others = Object.entries(tolerantly(() => JSON.parse(link.others)) ?? {}).filter(([, text]) => typeof text === "string");
  const own = tab === "program" ? { file: link.file, others: Object.fromEntries(others) } : { isExercise: link.exercise === "1" };
  return documentWith({ tab, text: withPlainLines(link[tab]), controls: ownControls(tab, link), ...own });
}

/** `files` has bytes by path. Returns the `document`, and the `view` that it needs. `open` has the two that are open. */
export async function documentOfFiles(files, tab, open) {
  const read = async (path) => withPlainLines(await textOf(path, files[path]));
  const paths = Object.keys(files).filter((path) => !/(^|\/)(\.|__MACOSX)/.test(path)).sort();
  const sources = paths.filter((path) => PROGRAM_FILE.test(path));
  if (sources.length > 0) {
    const texts = {};
    for (const path of sources) texts[path] = await read(path);
    return { document: programOf(texts, open.program) };
  }
  const grammars = paths.filter((path) => GRAMMAR_FILE.test(path));
  if (grammars.length === 0 && paths.length !== 1) throw new Error(phrase("nothingToOpen"));
  const opened = [];
  for (const path of grammars.length > 0 ? grammars : paths) {
    const [text, file] = [await read(path), path.split("/").pop()];
    const sheet = grammars.length > 0 ? null : await readSheet(text, tab === "grammar" ? open.grammar.text : "");
    opened.push(sheet ? exerciseOf(sheet, file, open.grammar) : { document: documentWith({ tab: grammars.length > 0 ? "grammar" : tab, text, file }) });
  }
  return opened[0];
}

/** Headers alone join the open program. */
function programOf(texts, open) {
  const paths = Object.keys(texts);
  const file = paths.find((path) => /(^|\/)main\.\w+$/i.test(path) && !HEADER.test(path)) ?? paths.find((path) => !HEADER.test(path));
  const { [file ?? paths[0]]: text, ...others } = texts;
  if (file || !open.key || paths.includes(open.file)) return documentWith({ tab: "program", file: file ?? paths[0], text, others });
  const folder = open.file?.match(/^.*\//)?.[0] ?? "";
  const headers = Object.fromEntries(paths.map((path) => [folder + path, texts[path]]));
  const replacesOne = Object.keys(headers).some((path) => Object.hasOwn(open.others, path) && open.others[path] !== headers[path]);
  return save(replacesOne ? draft(open) : open, { others: { ...open.others, ...headers } });
}

function exerciseOf({ grammar, tasks, student, answers, rest }, name, open) {
  const [isRewrite, has] = [tasks.includes("rewrite"), (task) => tasks.includes(task)];
  const questions = has("sets") === (has("grid") || has("cells")) ? "" : has("sets") ? "sets" : "table";
  const asked = isRewrite ? { "require-ll1": has("ll1") ? "1" : "0" } : { questions };
  const controls = { ...(grammar === null ? open.controls : asked), ...(student && { student }) };
  const work = isRewrite ? { attempt: rest } : { answers };
  const values = { tab: "grammar", name, text: grammar ?? open.text, controls, isExercise: grammar !== null || open.isExercise, isAnswered: true };
  return { document: documentWith({ ...values, ...work }), view: isRewrite ? "check" : "worksheet" };
}
