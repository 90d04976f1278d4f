// The list of documents, in which each can be opened, renamed and deleted.
import { removeClass } from "./class-files.js";
import { firstLine } from "./desk.js";
import { byId, element } from "./dom.js";
import { documents, remove, save } from "./store.js";
import { lang, phrase } from "./words.js";

function summary({ tab, text, others, answers, attempt, isExercise, isAnswered, classSize }) {
  const headers = Object.keys(others).length;
  const counts = { answerCount: Object.values(answers).filter((it) => it.trim()).length, fileCount: classSize ?? (headers > 0 ? headers + 1 : 0) };
  const kind = phrase(tab === "program" ? "programKind" : isExercise || isAnswered ? "exerciseKind" : "grammarKind");
  const parts = Object.entries(counts).filter(([, count]) => count > 0).map(([name, count]) => `${phrase(name)} ${count}`);
  return [kind, `${phrase("lines")} ${text.trimEnd().split("\n").length}`, ...parts, ...(attempt.trim() ? [phrase("withAttempt")] : [])].join(" · ");
}

/** `open` gets the chosen document, and `onChange()` follows a new name or a deletion. Returns a function that lists them anew. */
export function myWork(open, onChange) {
  async function discard(all) {
    all.forEach(remove);
    onChange();
    list();
    const inUse = new Set(documents().map((it) => it.classId));
    await Promise.all(all.filter((it) => it.classId && !inUse.has(it.classId)).map((it) => removeClass(it.classId)));
  }

  /** The first press only asks. */
  function deleteButton(word, all) {
    const button = element("button", { className: "delete" }, phrase(word));
    button.onclick = () => (button.textContent === phrase("sure") ? discard(all) : (button.textContent = phrase("sure")));
    button.onblur = () => (button.textContent = phrase(word));
    return button;
  }

  function row(document) {
    const name = element("input", { value: document.name, ariaLabel: phrase("documentName") });
    name.onchange = () => {
      document = Object.assign(document, save(document, { name: name.value.trim() || document.name }));
      onChange();
    };
    const time = new Date(document.time).toLocaleString(lang(), { dateStyle: "medium", timeStyle: "medium" });
    const about = element("p", {}, element("code", {}, firstLine(document.text)), ` ${summary(document)} · ${time}`);
    const opener = element("button", { className: "open", onclick: () => (byId("work").close(), open(document)) }, phrase("openDocument"));
    return element("li", {}, name, opener, deleteButton("delete", [document]), about);
  }

  function list() {
    const all = documents();
    byId("documents").replaceChildren(...all.map(row));
    byId("no-work").hidden = all.length > 0;
    byId("delete-all").replaceChildren(...(all.length > 1 ? [deleteButton("deleteAll", all)] : []));
  }

  byId("my-work").onclick = () => (list(), byId("work").showModal());
  return () => byId("work").open && list();
}
