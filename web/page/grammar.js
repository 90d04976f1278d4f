// The grammar's tab. A view has `panels` to show, `show()` to fill them, and `file()` for the download.
import { inText } from "./advice.js";
import { attempt } from "./attempt.js";
import { classView } from "./class.js";
import { controlValues, isShown, setControls } from "./controls.js";
import { byId, download, whenIdle } from "./dom.js";
import { Editor } from "./editor.js";
import { reports } from "./reports.js";
import { moveExercise } from "./store.js";
import { linter, runner } from "./workbench.js";
import { worksheet } from "./worksheet.js";

/** `open(text)` replaces the grammar, and keeps the old one among the earlier work. */
export function grammarTab(onChange, open) {
  const form = byId("controls");
  const view = () => form.elements.view.value;
  const grammar = () => editor.text;
  const showsSolutions = () => !document.body.classList.contains("exercise");
  const showRemarks = (text) => (byId("remarks").textContent = inText(text));

  const show = whenIdle(byId("grammar-output"), async () => {
    lint();
    const current = views[view()];
    const { out, err } = await current.show();
    if (current !== views[view()]) return;
    showRemarks(err);
    for (const id of ["report", "code", "sheet", "check", "class"]) byId(id).hidden = out === null || !current.panels.includes(id);
  });

  function refresh() {
    const conditions = () => [view(), ...["method", "recovery", "task"].map((id) => `${view()}:${byId(id).value}`)];
    for (const it of document.querySelectorAll("[data-for]")) {
      it.hidden = !it.dataset.for.split(" ").some((condition) => conditions().includes(condition));
    }
    for (const it of ["format", "recovery"].map(byId).filter((it) => it.selectedOptions[0].hidden)) it.selectedIndex = 0;
    onChange();
    show();
  }

  // The text as it was opened, and as it was before the last change.
  let [opened, last] = ["", ""];
  function onEdit() {
    if (editor.text !== opened) moveExercise(last, editor.text, last === opened);
    last = editor.text;
    refresh();
  }
  const editor = new Editor(byId("grammar-editor"), { onChange: onEdit });
  const lint = linter(editor, (it) => it.severity === "error" || showsSolutions());
  const errands = runner(grammar);
  const { views: commands, rewritten } = reports(grammar, showRemarks);
  const views = { ...commands, worksheet: worksheet(grammar, showsSolutions), check: attempt(grammar, show), class: classView(grammar, show) };

  form.oninput = ({ target }) => (target.id === "student" ? onChange() : target.id !== "format" && refresh());
  form.onsubmit = (event) => event.preventDefault();
  byId("reading").oninput = refresh;
  byId("show-guide").onclick = () => byId("guide").showModal();
  byId("adopt").onclick = async () => {
    const text = await rewritten();
    if (text) open(text);
  };
  byId("download").onclick = async () => {
    const file = await views[view()].file();
    if (file) download(...file);
  };

  // The ε button types where the user was typing.
  let typedIn = null;
  byId("grammar").addEventListener("focusin", ({ target }) => (typedIn = target.matches(".cm-content, input:not([type])") ? target : typedIn));
  byId("insert-epsilon").onclick = () => {
    const place = typedIn?.checkVisibility() ? typedIn : null;
    if (!place?.matches("input")) return (byId("check").contains(place) ? views.check.editor : editor).insert("ε");
    place.focus();
    place.setRangeText("ε", place.selectionStart, place.selectionEnd, "end");
    for (const name of ["input", "change"]) place.dispatchEvent(new Event(name, { bubbles: true }));
  };

  return {
    file: "my.grammar",
    editor,
    refresh,
    view,
    takeClass: views.class.take,
    replace(text) {
      editor.text = opened = text;
    },
    link: () => ({
      grammar: editor.text,
      view: view(),
      ...(view() === "parse" && { sentence: byId("sentence").value }),
      ...controlValues((it) => byId("grammar").contains(it) && isShown(it)),
      ...(!showsSolutions() && { exercise: "1", ...controlValues((it) => ["questions", "require-ll1"].includes(it.id)) }),
    }),
    /** A new grammar starts with a sentence of its own. */
    async suggestSentence() {
      const [before, { out }] = [byId("sentence").value, await errands("sentences", ["--count=4"])];
      if (byId("sentence").value === before) byId("sentence").value = out?.trimEnd().split("\n").pop() ?? "";
      refresh();
    },
    /** Takes the values of a link, or those that were saved. */
    configure(values) {
      const isExercise = values.exercise === "1";
      const named = values.view ?? ("sentence" in values ? "parse" : "analyze");
      const isAllowed = Object.hasOwn(views, named) && (!isExercise || named === "check");
      form.elements.view.value = isAllowed ? named : isExercise ? "worksheet" : "analyze";
      document.body.classList.toggle("exercise", isExercise);
      editor.isLocked = isExercise;
      setControls(byId("grammar"), values);
    },
  };
}
