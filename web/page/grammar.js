// The grammar's tab. A view has `panels` to show, `show()` to fill them, and `file()` for the download.
import { inText } from "./advice.js";
import { attempt } from "./attempt.js";
import { classView } from "./class.js";
import { controlValues, isOwn, isShown, setControls, valueOf } from "./controls.js";
import { Desk, firstLine } from "./desk.js";
import { byId, download, showNotice, showingFailure, whenIdle } from "./dom.js";
import { Editor } from "./editor.js";
import { ownProgram } from "./own-program.js";
import { forgetPlaces } from "./report-frame.js";
import { reports } from "./reports.js";
import { documents, draft, latest, remove, save } from "./store.js";
import { phrase } from "./words.js";
import { linter, runner } from "./workbench.js";
import { worksheet } from "./worksheet.js";

const UNANSWERED = { answers: {}, attempt: "", classId: undefined, classSize: undefined };

/** Whether `text` is `old` with a correction, and not another grammar. */
function isCorrection(old, text) {
  let [start, end] = [0, 0];
  while (start < old.length && old[start] === text[start]) start++;
  while (start + end < Math.min(old.length, text.length) && old.at(-1 - end) === text.at(-1 - end)) end++;
  return 4 * (start + end) >= 3 * old.length;
}

export function grammarTab(onChange) {
  const form = byId("controls");
  const view = () => form.elements.view.value;
  const nameHistories = () => (editor.name = views.check.editor.name = views.own.editor.name = desk.document.id);
  const desk = new Desk("grammar", showDocument, () => (nameHistories(), onChange()));
  const grammar = () => desk.document.text;
  const showsSolutions = () => !desk.document.isExercise;
  const isOfView = (it) => form.contains(it) && !isOwn(it);
  /** The values of each view's controls. */
  let viewControls = {};
  const showRemarks = (text) => (byId("remarks").textContent = inText(text));

  const show = whenIdle(byId("grammar-output"), async () => {
    lint();
    const current = views[view()];
    const { out, err } = await current.show();
    if (current !== views[view()]) return;
    showRemarks(err);
    for (const id of ["report", "code", "sheet", "check", "class", "own"]) byId(id).hidden = out === null || !current.panels.includes(id);
  });

  function refresh() {
    if (!showsSolutions() && view() !== "check") form.elements.view.value = "worksheet";
    setControls(isOfView, viewControls[view()] ?? {});
    // A control may depend on one before it, which counts only if it is shown.
    const conditions = () => [view(), ...["method", "recovery", "task"].map(byId).filter(isShown).map((it) => `${view()}:${it.value}`)];
    for (const it of document.querySelectorAll("[data-for]")) {
      it.hidden = !it.dataset.for.split(" ").some((condition) => conditions().includes(condition));
    }
    for (const it of ["format", "recovery"].map(byId).filter((it) => it.selectedOptions[0].hidden)) it.selectedIndex = 0;
    byId("sentence").rows = Math.min(6, byId("sentence").value.split("\n").length);
    editor.configure({ isLocked: !showsSolutions() });
    onChange();
    show();
  }

  function showDocument() {
    const { id, text, attempt, controls, isExercise } = desk.document;
    const [isOther, sentence] = [editor.name !== id, byId("sentence").value];
    editor.open(id, text);
    views.check.editor.open(id, attempt);
    views.worksheet.fill();
    const student = documents().find((it) => it.controls.student)?.controls.student;
    setControls((it) => byId("grammar").contains(it) && isOwn(it), { student, ...(!isOther && { sentence }), ...controls });
    views.own.editor.open(id, byId("source").value);
    document.body.classList.toggle("exercise", Boolean(isExercise));
    if (!isOther) return;
    byId("reading").open = Object.keys(controlValues((it) => byId("reading").contains(it))).length > 0;
    forgetPlaces();
    if (!("sentence" in controls)) suggestSentence();
  }

  /** A new grammar starts with a sentence of its own. */
  async function suggestSentence() {
    const { out } = await errands("sentences", ["--count=4"]);
    if ("sentence" in desk.document.controls) return;
    byId("sentence").value = out?.trimEnd().split("\n").pop() ?? "";
    refresh();
  }

  /** Answers stay with the text that they answer. So a change of that text makes a new document, until it is undone. */
  function onEdit() {
    const [{ document: old }, { text }] = [desk, editor];
    const origin = old.isAnswered ? old : old.origin && latest({ id: old.origin });
    const answers = origin && !isCorrection(origin.text, text) && UNANSWERED;
    if (old.isAnswered) {
      desk.take(save(draft(old), { text, origin: old.id, isAnswered: false, ...answers }));
      showNotice(`${phrase("answersKept")} “${old.name}”.`);
    } else if (origin?.text === text) {
      remove(old);
      desk.take(origin);
      showNotice("");
    } else {
      desk.change({ text, ...answers, ...(answers && { name: firstLine(text) }) });
    }
    if (origin) showDocument();
    refresh();
  }
  const editor = new Editor(byId("grammar-editor"), { onChange: onEdit });
  const lint = linter(editor, (it) => it.severity === "error" || showsSolutions());
  const errands = runner(grammar);
  const { views: commands, rewritten } = reports(grammar, showRemarks);
  const views = { ...commands, worksheet: worksheet(desk), check: attempt(desk, show), class: classView(desk, refresh), own: ownProgram(desk) };

  form.oninput = byId("reading").oninput = ({ target }) => {
    if (isOwn(target)) desk.setControl(target.id, valueOf(target));
    else if (target.name !== "view") viewControls[view()] = controlValues(isOfView);
    if (target.id === "student") target.setCustomValidity("");
    else if (target.id !== "format") refresh();
  };
  form.onsubmit = (event) => event.preventDefault();
  byId("show-guide").onclick = () => byId("guide").showModal();
  byId("adopt").onclick = async () => {
    const text = await rewritten();
    if (!text) return;
    desk.open(save(draft({ tab: "grammar", name: desk.document.name, text })));
    refresh();
  };
  byId("leave-exercise").onclick = () => {
    showNotice(`${phrase("answersKept")} “${desk.document.name}”.`);
    desk.resume(documents().find((it) => it.tab === "grammar" && !it.isExercise && it.text !== grammar()));
    form.elements.view.value = "analyze";
    refresh();
  };
  byId("download").onclick = () => showingFailure(async () => {
    if (desk.follow()) refresh();
    const file = await views[view()].file();
    if (file) download(...file);
  });

  // The ε button types where the user was typing.
  let typedIn = null;
  byId("grammar").addEventListener("focusin", ({ target }) => (typedIn = target.matches(".cm-content, input:not([type]), textarea") ? target : typedIn));
  byId("insert-epsilon").onclick = () => {
    const place = typedIn?.checkVisibility() ? typedIn : null;
    if (!place?.matches("input, textarea")) return (views[place?.closest("#check, #own")?.id]?.editor ?? editor).insert("ε");
    place.focus();
    place.setRangeText("ε", place.selectionStart, place.selectionEnd, "end");
    for (const name of ["input", "change"]) place.dispatchEvent(new Event(name, { bubbles: true }));
  };

  return {
    desk,
    refresh,
    view,
    fileName: () => desk.document.file ?? "my.grammar",
    takeClass: views.class.take,
    link: () => ({
      grammar: grammar(),
      view: view(),
      ...(view() === "parse" && { sentence: byId("sentence").value }),
      ...controlValues((it) => byId("grammar").contains(it) && isShown(it) && it.id !== "student"),
      ...(!showsSolutions() && { exercise: "1", ...controlValues((it) => ["questions", "require-ll1"].includes(it.id)) }),
    }),
    get views() {
      return viewControls;
    },
    /** Takes a view, and the controls of some views. */
    configure(name, controls) {
      form.elements.view.value = Object.hasOwn(views, name) ? name : "analyze";
      viewControls = { ...viewControls, ...controls };
    },
  };
}
