// Joins the two tabs to the header, to the link and to the saved work.
import { controlValues, setControls } from "./controls.js";
import { byId, download, element, showingFailure, whenIdle } from "./dom.js";
import { chosenFiles, droppedFiles, textOf } from "./files.js";
import { grammarTab } from "./grammar.js";
import { readLink, writeLink } from "./link.js";
import { programTab } from "./program.js";
import "./splitters.js";
import { keepEarlier, save, work } from "./store.js";
import { lang, phrase, speak } from "./words.js";

const FIRST_EXAMPLES = { program: "broken/first.src", grammar: "grammars/expressions.grammar" };
const choice = byId("tabs").elements.tab;
const tabs = { program: programTab(remember), grammar: grammarTab(remember, (text) => replace("grammar", text)) };
const linkTo = (values) => writeLink({ ...tabs[choice.value].link(), ...(lang() !== "en" && { lang: lang() }), ...values });
let isReady = false;

// Browsers limit how often the address may change.
const updateAddress = whenIdle(byId("tabs"), async () => {
  history.replaceState(null, "", linkTo());
  save((work) => (work.link = location.hash));
});

function remember() {
  if (!isReady) return;
  byId("copied").hidden = true;
  const texts = { [choice.value]: tabs[choice.value].editor.text };
  const controls = { ...controlValues(), view: tabs.grammar.view(), exercise: tabs.grammar.link().exercise };
  save((work) => Object.assign(work, { tab: choice.value, lang: lang(), student: byId("student").value, controls, texts: { ...work.texts, ...texts } }));
  updateAddress();
}

function listExamples(name) {
  const list = byId(`${name}-examples`);
  const option = (title, text) => Object.assign(element("option", {}, title), { textToOpen: text });
  const examples = Object.entries(EXAMPLES[name]).map(([path, text]) => option(path.replace(/^grammars\/|\.\w+$/g, ""), text));
  const earlier = work.earlier.filter(({ tab }) => tab === name).map(({ text }) => option(text.trim().replace(/\s+/g, " ").slice(0, 48), text));
  const group = earlier.length > 0 ? [element("optgroup", { label: phrase("earlier") }, ...earlier)] : [];
  list.replaceChildren(list.options[0], ...group, ...examples);
  list.selectedIndex = 0;
}

/** The old text can be opened again from the list of examples. */
function replace(name, text) {
  const old = tabs[name].editor.text;
  if (old !== text && !Object.values(EXAMPLES[name]).includes(old)) keepEarlier(name, old);
  tabs[name].replace(text);
  listExamples(name);
}

/** An example or a file starts with no options, and is no exercise. */
function open(name, text) {
  choice.value = name;
  replace(name, text);
  if (name === "grammar") {
    tabs.grammar.configure({ view: tabs.grammar.view() });
    tabs.grammar.suggestSentence();
  }
  show();
}

function show() {
  speak(byId("lang").value);
  for (const name of Object.keys(tabs)) {
    byId(name).hidden = name !== choice.value;
    listExamples(name);
  }
  tabs[choice.value].refresh();
}

function openLink() {
  const link = readLink(location.hash);
  if (["en", "es"].includes(link.lang)) byId("lang").value = link.lang;
  if ("program" in link) {
    choice.value = "program";
    replace("program", link.program);
    setControls(byId("program"), link);
  }
  if ("grammar" in link || "view" in link || "sentence" in link) {
    const isSame = (link.grammar ?? tabs.grammar.editor.text) === tabs.grammar.editor.text;
    const sentence = link.sentence ?? (isSame ? byId("sentence").value : "");
    choice.value = "grammar" in link ? "grammar" : choice.value;
    if (!isSame) replace("grammar", link.grammar);
    tabs.grammar.configure(link);
    byId("sentence").value = sentence;
    if (!sentence && !("sentence" in link)) tabs.grammar.suggestSentence();
  }
  show();
}

async function openFiles(files) {
  const [path, bytes] = Object.entries(files)[0] ?? [];
  if (!path) return;
  const name = /\.(c|h|src)$/i.test(path) ? "program" : /\.(grammar|y|g4|cup|jff|e?bnf)$/i.test(path) ? "grammar" : choice.value;
  open(name, await textOf(path, bytes));
}

async function copy(hash) {
  const address = location.href.split("#")[0] + hash;
  try {
    await navigator.clipboard.writeText(address);
    byId("copied").hidden = false;
  } catch {
    prompt(byId("link").textContent, address);
  }
}

for (const [name, tab] of Object.entries(tabs)) {
  byId(`${name}-examples`).onchange = ({ target }) => target.selectedIndex > 0 && open(name, target.selectedOptions[0].textToOpen);
  byId(`${name}-open`).onclick = () => byId("file").click();
  byId(`${name}-save`).onclick = () => download(tab.file, tab.editor.text);
  tab.replace(work.texts[name] ?? EXAMPLES[name][FIRST_EXAMPLES[name]]);
}
for (const input of document.querySelectorAll("input:not([type], #student)")) Object.assign(input, { spellcheck: false, autocapitalize: "off" });
byId("tabs").onchange = byId("lang").onchange = show;
byId("link").onclick = () => copy(linkTo());
byId("set-exercise").onclick = () => copy(linkTo({ exercise: "1", ...controlValues((it) => ["questions", "require-ll1"].includes(it.id)) }));
byId("file").onchange = () => showingFailure(async () => openFiles(await chosenFiles(byId("file"))));

// These run before the editor's own, which would insert a dropped file into the text.
const hasFiles = ({ dataTransfer }) => dataTransfer.types.includes("Files");
addEventListener("dragover", (event) => hasFiles(event) && (event.preventDefault(), document.body.classList.add("dropping")), true);
addEventListener("pointermove", () => document.body.classList.remove("dropping"));
addEventListener("drop", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  event.stopPropagation();
  document.body.classList.remove("dropping");
  const isClass = choice.value === "grammar" && tabs.grammar.view() === "class";
  showingFailure(async () => (isClass ? tabs.grammar.takeClass : openFiles)(await droppedFiles(event.dataTransfer)));
}, true);

choice.value = work.tab ?? "program";
byId("lang").value = work.lang ?? (navigator.language.startsWith("es") ? "es" : "en");
byId("student").value = work.student ?? "";
setControls(byId("program"), work.controls);
tabs.grammar.configure({ view: "analyze", ...work.controls });
if (!work.tab) tabs.grammar.suggestSentence();
isReady = true;
window.onhashchange = openLink;
// After a reload the address is the page's own, and the saved work may be newer than it.
if (location.hash === work.link) show();
else openLink();
