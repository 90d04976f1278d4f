// The program's tab.
import { inProgramMessage, inProgramProse } from "./advice.js";
import { LANGUAGES } from "./colours.js";
import { controlValues, setControls, valueOf } from "./controls.js";
import { Desk } from "./desk.js";
import { byId, element, prose, whenIdle } from "./dom.js";
import { Editor, offsetsIn } from "./editor.js";
import { Engine } from "./engine.js";
import { outline } from "./outline.js";
import { inTokenLine, lang, phrase } from "./words.js";

export function programTab(onChange) {
  const file = () => desk.document.file ?? "program.src";
  const historyName = () => `${desk.document.id}/${file()}`;
  const desk = new Desk("program", showDocument, () => ((editor.name = historyName()), onChange()));
  const [engine, errands] = [new Engine(), new Engine()];
  const part = () => byId("parts").elements.part.value;
  const spotlight = (...place) => editor.spotlight(...place);
  const outlines = { tokens: outline(byId("tokens"), spotlight), tree: outline(byId("tree"), spotlight), typed: outline(byId("typed"), spotlight) };

  async function explain(code) {
    const [title, ...blocks] = (await errands.call("explain", code, lang())).trimEnd().split("\n\n");
    const block = (text) => (text.startsWith("    ") ? element("pre", {}, text.replace(/^ {4}/gm, "")) : element("p", {}, ...prose(inProgramProse(text.replaceAll("\n", " ")))));
    byId("explanation").firstChild.replaceChildren(element("h2", {}, ...prose(title)), ...blocks.map(block));
    byId("explanation").showModal();
  }

  function showDocument() {
    const { text, others, controls } = desk.document;
    editor.open(historyName(), text);
    setControls((it) => it.id === "lenient", controls);
    const paths = [file(), ...Object.keys(others)].sort();
    byId("program-files").replaceChildren(...paths.map((path) => new Option(path, path, false, path === file())));
    byId("program-files").hidden = !desk.document.file && paths.length === 1;
  }

  function showFile(path) {
    if (path === file()) return;
    const { [path]: text, ...others } = desk.document.others;
    const [shown, name] = [{ file: path, text, others: { ...others, [file()]: editor.text } }, editor.name];
    desk.change(shown);
    editor.name = name;
    showDocument();
    refresh();
  }

  /** The line with the message's place leads there. A line with no number is minic's own, and may wrap. */
  function lineOfMessage(line, { file: path, labels }) {
    const [, corner, place] = line.match(/^( *┌─ )(.*)$/) ?? [];
    const goThere = () => (showFile(path), editor.goTo(labels[0].span.start));
    const isOwn = place?.startsWith(`${path}:`) && (path === file() || Object.hasOwn(desk.document.others, path));
    const parts = isOwn ? [corner, element("button", { className: "place", onclick: goThere }, place)] : [inProgramMessage(line)];
    return element("span", { className: /^ *=|^ *│ {1,24}[-^│]/.test(line) || place ? "prose" : "" }, ...parts, "\n");
  }

  function showMessages(text, { diagnostics, messages, more, fixed }) {
    const button = ({ name, apply }) => element("button", { onclick: apply }, ...prose(name));
    const own = diagnostics.filter((it) => it.file === file());
    const fixes = editor.mark(text, own);
    const item = (diagnostic, index) => {
      const { code, severity } = diagnostic;
      const [title, ...lines] = messages[index].trimEnd().split("\n");
      const at = title.indexOf(code);
      const link = element("button", { className: "code", onclick: () => explain(code) }, code);
      const heading = element("h3", {}, title.slice(0, at), link, title.slice(at + code.length));
      const excerpt = element("pre", {}, ...lines.map((line) => lineOfMessage(line, diagnostic)));
      return element("li", { className: severity }, heading, excerpt, ...(fixes[own.indexOf(diagnostic)] ?? []).map(button));
    };
    byId("messages").replaceChildren(...diagnostics.map(item));
    byId("message-count").value = diagnostics.length + more || "";
    byId("more-messages").textContent = more > 0 ? `${phrase("notShown")} ${more}` : "";
    byId("no-errors").hidden = diagnostics.some((it) => it.severity === "error");
    byId("fix-all").hidden = fixed === null;
    byId("fix-all").onclick = () => editor.text === text && (editor.text = fixed);
  }

  const check = whenIdle(byId("program-output"), async () => {
    const { text } = editor;
    const program = [file(), text, JSON.stringify(desk.document.others)];
    const result = await engine.call("program", ...program, byId("lenient").checked, lang());
    const offset = offsetsIn(text);
    showMessages(text, result);
    const worded = (line) => (part() === "tokens" ? inTokenLine(line) : line);
    if (part() === "typed") result.typed = await engine.call("typed", ...program);
    outlines[part()]?.show(result[part()].map(([line, start, end]) => [worded(line), offset(start), offset(end)]));
    if (part() !== "derivation") return;
    const derivation = await engine.call("derivation", ...program);
    byId("derivation").textContent = derivation.text + (derivation.isWhole ? "" : "…");
    byId("no-derivation").hidden = derivation.text !== "" || !byId("no-errors").hidden;
    byId("beyond-grammar").hidden = derivation.text !== "" || byId("no-errors").hidden;
  });

  function refresh() {
    for (const it of document.querySelectorAll("[data-part]")) it.hidden = it.dataset.part !== part();
    editor.configure();
    onChange();
    check();
  }
  const onMove = (offset) => byId("program-output").ariaBusy !== "true" && outlines[part()]?.follow(offset);
  const onEdit = () => (desk.change({ text: editor.text }), refresh());
  const editor = new Editor(byId("program-editor"), { onChange: onEdit, onMove, language: LANGUAGES.c });
  byId("parts").onchange = () => (spotlight(0, 0), refresh());
  byId("lenient").onchange = ({ target }) => (desk.setControl("lenient", valueOf(target)), refresh());
  byId("program-files").onchange = ({ target }) => showFile(target.value);

  return {
    desk,
    refresh,
    fileName: () => file().split("/").pop(),
    link() {
      const { file, others } = desk.document;
      const files = Object.keys(others).length > 0 && { others: JSON.stringify(others) };
      return { program: editor.text, ...(file && { file }), ...files, ...controlValues((it) => it.id === "lenient") };
    },
  };
}
