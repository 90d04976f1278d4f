// A student's own version of the grammar, which `compare` checks against the given one.
import { inText } from "./advice.js";
import { byId, element, prose } from "./dom.js";
import { Editor } from "./editor.js";
import { phrase } from "./words.js";
import { handIn, linter, runner } from "./workbench.js";

export const compareOptions = () => (byId("require-ll1").checked ? ["--require-ll1"] : []);

export function attempt(desk, onChange) {
  const run = runner(() => desk.document.text);
  const save = () => {
    desk.change({ isAnswered: true, attempt: editor.text });
    onChange();
  };
  const editor = new Editor(byId("attempt-editor"), { onChange: save });
  const lint = linter(editor, () => editor.text.trim());

  return {
    editor,
    panels: ["check"],
    async show() {
      const { attempt } = desk.document;
      byId("must-be-ll1").hidden = !byId("require-ll1").checked;
      editor.configure();
      lint();
      const reply = await run("compare", ["attempt", ...compareOptions(), "--format=json"], { attempt });
      const { verdict, reason } = reply.out && attempt.trim() ? JSON.parse(reply.out) : {};
      const title = { pass: phrase("passes"), fail: phrase("fails") }[verdict];
      byId("verdict").className = verdict ?? "";
      byId("verdict").replaceChildren(...(title ? [element("b", {}, `${title} `)] : []), ...(verdict ? prose(inText(reason)) : []));
      return reply;
    },
    file: () => handIn("grammarFile", desk.document.text, byId("require-ll1").checked ? ["rewrite", "ll1"] : ["rewrite"], `${editor.text}\n`),
  };
}
