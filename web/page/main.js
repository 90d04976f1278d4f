// Joins the two tabs to the header and to the link.
import { byId, download, element } from "./dom.js";
import { grammarTab } from "./grammar.js";
import { readLink, writeLink } from "./link.js";
import { programTab } from "./program.js";
import { speak } from "./words.js";

const FIRST_EXAMPLES = { program: "broken/first.src", grammar: "grammars/expressions.grammar" };
const choice = byId("tabs").elements.tab;
const tabs = { program: programTab(updateLink), grammar: grammarTab(updateLink) };
const current = () => tabs[choice.value];

function updateLink() {
  const lang = byId("lang").value;
  history.replaceState(null, "", writeLink({ ...current().link(), ...(lang !== "en" && { lang }) }));
  byId("copied").hidden = true;
}

function show() {
  speak(byId("lang").value);
  for (const name of Object.keys(tabs)) byId(name).hidden = name !== choice.value;
  current().refresh();
}

function openLink() {
  const link = readLink(location.hash);
  byId("lang").value = link.lang === "es" ? "es" : "en";
  for (const name of Object.keys(tabs).filter((name) => name in link)) {
    choice.value = name;
    tabs[name].editor.text = link[name];
  }
  tabs.grammar.open(link);
  if (!("sentence" in link)) tabs.grammar.suggestSentence();
  show();
}

for (const [name, tab] of Object.entries(tabs)) {
  const examples = byId(`${name}-examples`);
  const option = (value) => element("option", { value }, value.replace(/^grammars\/|\.\w+$/g, ""));
  examples.append(...Object.keys(EXAMPLES[name]).map(option));
  examples.onchange = () => {
    if (!examples.value) return;
    tab.editor.text = EXAMPLES[name][examples.value];
    tab.suggestSentence?.();
  };
  byId(`${name}-save`).onclick = () => download(tab.file, tab.editor.text);
  tab.editor.text = EXAMPLES[name][FIRST_EXAMPLES[name]];
}

byId("tabs").onchange = byId("lang").onchange = show;
byId("link").onclick = async () => {
  updateLink();
  try {
    await navigator.clipboard.writeText(location.href);
    byId("copied").hidden = false;
  } catch {
    prompt(byId("link").textContent, location.href);
  }
};
window.onhashchange = openLink;
openLink();
