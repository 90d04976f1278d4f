// Joins the two tabs to the header, to the link and to the saved work.
import { controlValues, ownControls } from "./controls.js";
import { example } from "./desk.js";
import { byId, download, showNotice, showingFailure, whenIdle } from "./dom.js";
import { chosenFiles, droppedFiles } from "./files.js";
import { grammarTab } from "./grammar.js";
import { readLink, writeLink } from "./link.js";
import { migrate } from "./migration.js";
import { myWork } from "./my-work.js";
import { documentOfFiles, documentOfLink } from "./opening.js";
import { programTab } from "./program.js";
import "./splitters.js";
import { draft, save, setSetting, setting } from "./store.js";
import { lang, phrase, speak } from "./words.js";

const choice = byId("tabs").elements.tab;
const tabs = { program: programTab(remember), grammar: grammarTab(remember) };
const linkTo = (values) => writeLink({ ...tabs[choice.value].link(), ...(lang() !== "en" && { lang: lang() }), ...values });
/** The address that the page last gave itself. */
let ownLink;
let isReady = false;

// Browsers limit how often the address may change.
const updateAddress = whenIdle(byId("tabs"), async () => {
  history.replaceState(null, "", linkTo());
  ownLink = location.hash;
  rememberPlace();
});

/** A reload goes on from this window's place, and a new window from the last place of any. */
function rememberPlace() {
  const { program, grammar } = tabs;
  const place = { tab: choice.value, program: program.desk.reference, grammar: grammar.desk.reference, view: grammar.view(), views: grammar.views };
  setSetting("place", place);
  setSetting("place", { ...place, link: ownLink, lang: lang() }, "sessionStorage");
}

function remember() {
  if (!isReady) return;
  byId("copied").hidden = true;
  rememberPlace();
  updateAddress();
}

function show() {
  speak(byId("lang").value);
  for (const name of Object.keys(tabs)) byId(name).hidden = name !== choice.value;
  tabs[choice.value].refresh();
}

/** With `tells`, a notice says where the document is that was open. */
function open(document, tells) {
  const { desk } = tabs[document.tab];
  const old = desk.document;
  choice.value = document.tab;
  desk.open(document);
  show();
  showNotice(tells && old.key && old.id !== document.id ? `${phrase("earlierKept")} “${old.name}”.` : "");
}

function openLink() {
  const link = readLink(location.hash);
  if (["en", "es"].includes(link.lang)) byId("lang").value = link.lang;
  if ("grammar" in link || "view" in link || "sentence" in link) {
    const view = link.view ?? ("sentence" in link ? "parse" : "analyze");
    tabs.grammar.configure(view, { [view]: link });
    if (!("grammar" in link) && "sentence" in link) open(save(tabs.grammar.desk.document, { controls: { ...tabs.grammar.desk.document.controls, ...ownControls("grammar", link) } }));
  }
  for (const tab of Object.keys(tabs).filter((tab) => tab in link)) open(documentOfLink(tab, link), true);
  show();
}

async function openFiles(files) {
  if (Object.keys(files).length === 0) return;
  const { document, view } = await documentOfFiles(files, choice.value, { program: tabs.program.desk.document, grammar: tabs.grammar.desk.document });
  if (view) tabs.grammar.configure(view, {});
  open(document, true);
}

async function copy(hash) {
  const address = location.href.split("#")[0] + hash;
  if (location.protocol === "file:") showNotice(phrase("localLink"));
  try {
    await navigator.clipboard.writeText(address);
    byId("copied").hidden = false;
  } catch {
    prompt(byId("link").textContent, address);
  }
}

function followOtherTabs() {
  if (Object.values(tabs).filter(({ desk }) => desk.follow()).length > 0) show();
}

for (const [name, tab] of Object.entries(tabs)) {
  const examples = byId(`${name}-examples`);
  examples.append(...Object.keys(EXAMPLES[name]).map((path) => new Option(example(name, path).name, path)));
  examples.onchange = () => {
    if (examples.value) open(example(name, examples.value), true);
    examples.selectedIndex = 0;
  };
  byId(`${name}-new`).onclick = () => open(draft({ tab: name, id: `new ${Date.now()}`, name: phrase(`${name}Kind`) }), true);
  byId(`${name}-open`).onclick = () => byId("file").click();
  byId(`${name}-save`).onclick = () => (followOtherTabs(), download(tab.fileName(), tab.desk.document.text));
}
for (const input of document.querySelectorAll("input:not([type], #student), textarea")) Object.assign(input, { spellcheck: false, autocapitalize: "off" });
byId("tabs").onchange = show;
byId("lang").onchange = () => (setSetting("lang", byId("lang").value), show());
byId("link").onclick = () => copy(linkTo());
byId("set-exercise").onclick = () => copy(linkTo({ exercise: "1", ...controlValues((it) => ["questions", "require-ll1"].includes(it.id)) }));
byId("file").onchange = () => showingFailure(async () => openFiles(await chosenFiles(byId("file"))));
byId("close-notice").onclick = () => showNotice("");

const listWork = myWork(open, followOtherTabs);
addEventListener("storage", ({ key }) => key !== "minic.2.place" && (followOtherTabs(), listWork()));
// A tab that the browser has put to sleep gets no such events.
for (const name of ["focus", "pageshow"]) addEventListener(name, () => isReady && followOtherTabs());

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

const place = migrate() ?? setting("place", "sessionStorage") ?? setting("place") ?? {};
choice.value = place.tab ?? "program";
byId("lang").value = place.lang ?? setting("lang") ?? (navigator.language.startsWith("es") ? "es" : "en");
speak(byId("lang").value);
tabs.grammar.configure(place.view, place.views);
for (const [name, { desk }] of Object.entries(tabs)) desk.resume(place[name]);
[ownLink, isReady] = [place.link, true];
window.onhashchange = openLink;
// After a reload the address is the page's own, and the saved work may be newer than it.
if (location.hash === ownLink) show();
else openLink();
