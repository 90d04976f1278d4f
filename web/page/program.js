// The program's tab.
import { StreamLanguage } from "@codemirror/language";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { byId, element, prose, whenIdle } from "./dom.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";

export function programTab(onChange) {
  const file = "program.src";
  const engine = new Engine();

  const refresh = whenIdle(byId("program-output"), async () => {
    onChange();
    const { text } = editor;
    const { diagnostics, messages, tree, fixed } = await engine.call("program", file, text);
    const button = ({ name, apply }) => element("button", { onclick: apply }, ...prose(name));
    const item = (fixes, index) => {
      const [title, ...lines] = messages[index].trimEnd().split("\n");
      const parts = [element("h3", {}, title), element("pre", {}, lines.join("\n")), ...fixes.map(button)];
      return element("li", { className: diagnostics[index].severity }, ...parts);
    };
    byId("messages").replaceChildren(...editor.mark(text, diagnostics).map(item));
    byId("no-errors").hidden = diagnostics.some((it) => it.severity === "error");
    byId("tree").textContent = tree;
    byId("fix-all").hidden = fixed === null;
    byId("fix-all").onclick = () => editor.text === text && (editor.text = fixed);
  });
  const editor = new Editor(byId("program-editor"), refresh, StreamLanguage.define(c));

  return { file, editor, refresh, link: () => ({ program: editor.text }) };
}
