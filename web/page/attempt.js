// A student's own version of the grammar, which `compare` checks against the given one.
import { inText } from "./advice.js";
import { byId, element, prose } from "./dom.js";
import { Editor } from "./editor.js";
import { exerciseOf, saveExercise } from "./store.js";
import { phrase } from "./words.js";
import { handInName, linter, nameLine, runner } from "./workbench.js";

export const compareOptions = () => (byId("require-ll1").checked ? ["--require-ll1"] : []);

export function attempt(grammar, onChange) {
  const run = runner(grammar);
  const save = () => {
    if (editor.text === exerciseOf(grammar()).attempt) return;
    saveExercise(grammar(), (exercise) => (exercise.attempt = editor.text));
    onChange();
  };
  const editor = new Editor(byId("attempt-editor"), { onChange: save });
  const lint = linter(editor, () => editor.text.trim());

  return {
    editor,
    panels: ["check"],
    async show() {
      const { attempt } = exerciseOf(grammar());
      if (editor.text !== attempt) editor.text = attempt;
      lint();
      const reply = await run("compare", ["attempt", ...compareOptions(), "--format=json"], { attempt });
      const { verdict, reason } = reply.out && attempt.trim() ? JSON.parse(reply.out) : {};
      const title = { pass: phrase("passes"), fail: phrase("fails") }[verdict];
      byId("verdict").className = verdict ?? "";
      byId("verdict").replaceChildren(...(title ? [element("b", {}, `${title} `)] : []), ...(verdict ? prose(inText(reason)) : []));
      return reply;
    },
    file: async () => [handInName("grammarFile"), `${nameLine()}${editor.text}\n`],
  };
}
