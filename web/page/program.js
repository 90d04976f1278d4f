// The program's tab.
import { inProgramMessage } from "./advice.js";
import { controlValues } from "./controls.js";
import { LANGUAGES } from "./colours.js";
import { byId, element, prose, whenIdle } from "./dom.js";
import { Editor, offsetsIn } from "./editor.js";
import { Engine } from "./engine.js";
import { outline } from "./outline.js";
import { inTokenLine, lang } from "./words.js";

export function programTab(onChange) {
  const file = "program.src";
  const [engine, errands] = [new Engine(), new Engine()];
  const part = () => byId("parts").elements.part.value;
  const spotlight = (from, to) => editor.spotlight(from, to);
  const outlines = { tokens: outline(byId("tokens"), spotlight), tree: outline(byId("tree"), spotlight) };

  async function explain(code) {
    const [title, ...blocks] = (await errands.call("explain", code, lang())).trimEnd().split("\n\n");
    const block = (text) => (text.startsWith("    ") ? element("pre", {}, text.replace(/^ {4}/gm, "")) : element("p", {}, ...prose(text.replaceAll("\n", " "))));
    byId("explanation").firstChild.replaceChildren(element("h2", {}, ...prose(title)), ...blocks.map(block));
    byId("explanation").showModal();
  }

  function showMessages(text, { diagnostics, messages, fixed }) {
    const button = ({ name, apply }) => element("button", { onclick: apply }, ...prose(name));
    const item = (fixes, index) => {
      const { code, severity } = diagnostics[index];
      const [title, ...lines] = messages[index].trimEnd().split("\n");
      const at = title.indexOf(code);
      const link = element("button", { className: "code", onclick: () => explain(code) }, code);
      const heading = element("h3", {}, title.slice(0, at), link, title.slice(at + code.length));
      return element("li", { className: severity }, heading, element("pre", {}, lines.map(inProgramMessage).join("\n")), ...fixes.map(button));
    };
    byId("messages").replaceChildren(...editor.mark(text, diagnostics).map(item));
    byId("message-count").value = diagnostics.length || "";
    byId("no-errors").hidden = diagnostics.some((it) => it.severity === "error");
    byId("fix-all").hidden = fixed === null;
    byId("fix-all").onclick = () => editor.text === text && (editor.text = fixed);
  }

  const check = whenIdle(byId("program-output"), async () => {
    const { text } = editor;
    const result = await engine.call("program", file, text, byId("lenient").checked, lang());
    const offset = offsetsIn(text);
    showMessages(text, result);
    const worded = (line) => (part() === "tokens" ? inTokenLine(line) : line);
    outlines[part()]?.show(result[part()].map(([line, start, end]) => [worded(line), offset(start), offset(end)]));
    if (part() !== "derivation") return;
    const derivation = await engine.call("derivation", text);
    byId("derivation").textContent = derivation.text + (derivation.isWhole ? "" : "…");
    byId("no-derivation").hidden = derivation.text !== "";
  });

  function refresh() {
    for (const it of document.querySelectorAll("[data-part]")) it.hidden = it.dataset.part !== part();
    onChange();
    check();
  }
  const onMove = (offset) => byId("program-output").ariaBusy !== "true" && outlines[part()]?.follow(offset);
  const editor = new Editor(byId("program-editor"), { onChange: refresh, onMove, language: LANGUAGES.c });
  byId("lenient").onchange = byId("parts").onchange = () => {
    spotlight(0, 0);
    refresh();
  };

  return {
    file,
    editor,
    refresh,
    replace: (text) => (editor.text = text),
    link: () => ({ program: editor.text, ...controlValues((it) => it.id === "lenient") }),
  };
}
