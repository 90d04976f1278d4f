// A program in the language of the grammar, with its errors as you type. The control `source` keeps its text.
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { programChecker } from "./workbench.js";

export function ownProgram(desk) {
  const [check, source] = [programChecker(() => desk.document.text), byId("source")];
  const name = () => byId("program-label").textContent;
  const onChange = () => {
    source.value = editor.text;
    source.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const editor = new Editor(byId("source-editor"), { onChange });

  return {
    editor,
    panels: ["own"],
    async show() {
      const { text } = editor;
      editor.configure();
      const { diagnostics, messages, remarks } = await check(name(), text);
      editor.mark(text, diagnostics ?? []);
      byId("own-messages").textContent = messages === "" ? byId("no-errors").textContent : (messages ?? "");
      return { out: "", err: remarks ?? "" };
    },
    file: () => [`${name()}.txt`, editor.text],
  };
}
