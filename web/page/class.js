// The teacher's view: the files of a class, their marks, and the spreadsheet.
import { inText } from "./advice.js";
import { compareOptions } from "./attempt.js";
import { addToClass, filesOfClass } from "./class-files.js";
import { byId, element, prose, showingFailure } from "./dom.js";
import { chosenFiles } from "./files.js";
import { showReport } from "./report-frame.js";
import { draft, newId, save } from "./store.js";
import { phrase } from "./words.js";
import { runner, worksheetOptions } from "./workbench.js";

/** No dropped file has such a path. */
const SHEET = "/sheet";

export function classView(desk, onChange) {
  const grammar = () => desk.document.text;
  const [run, errands] = [runner(grammar), runner(grammar)];
  let files = {};

  /** Runs the command on what was dropped, as it would run on those files and folders. */
  async function judge(run, format) {
    const dropped = ["--", ...new Set(Object.keys(files).map((path) => path.split("/")[0]))];
    if (byId("task").value === "compare") return run("compare", [...compareOptions(), `--format=${format}`, ...dropped], files);
    const sheet = await run("analyze", worksheetOptions());
    return sheet.out === null ? sheet : run("mark", [`--sheet=${SHEET}`, `--format=${format}`, ...dropped], { ...files, [SHEET]: sheet.out });
  }

  function row({ student, verdict, reason, score, out_of: outOf, review = [], error, flags }) {
    const mark = verdict ? phrase(verdict) : score === null ? "" : `${score} / ${outOf}`;
    const lines = review.length > 0 ? `${phrase("lines")} ${review.join(", ")}` : "";
    const doubt = verdict === "review" ? reason : [error, ...flags, lines].filter(Boolean).join(" ");
    const cells = [[student], [mark], prose(inText(doubt))].map((parts) => element("td", {}, ...parts));
    return element("tr", { className: doubt ? "review" : "" }, ...cells);
  }

  /** Adds them to the files that the class has. */
  async function take(handedIn) {
    const classId = desk.document.classId ?? newId();
    const isKept = await addToClass(classId, handedIn);
    desk.change({ isAnswered: true, classId, classSize: Object.keys(await filesOfClass(classId)).length });
    onChange();
    if (!isKept) byId("unsaved").hidden = false;
  }
  // The old class stays in the list of documents.
  byId("new-class").onclick = () => {
    const { tab, name, text, controls } = desk.document;
    desk.open(save(draft({ tab, name, text, controls })));
    onChange();
  };
  for (const [button, input] of [["choose-files", "class-files"], ["choose-folder", "class-folder"]]) {
    byId(button).onclick = () => byId(input).click();
    byId(input).onchange = () => showingFailure(async () => take(await chosenFiles(byId(input))));
  }
  const isEmpty = () => Object.keys(files).length === 0;

  return {
    take,
    get panels() {
      return isEmpty() ? ["class"] : ["class", "report"];
    },
    async show() {
      files = desk.document.classId ? await filesOfClass(desk.document.classId) : {};
      [byId("class-hint").hidden, byId("marks").hidden, byId("new-class").disabled] = [!isEmpty(), isEmpty(), isEmpty()];
      if (isEmpty()) return { out: "", err: "" };
      const reply = await judge(run, "json");
      if (reply.out === null) return reply;
      byId("marks").tBodies[0].replaceChildren(...reply.out.trimEnd().split("\n").map((line) => row(JSON.parse(line))));
      showReport("class", (await judge(run, "html")).out);
      return reply;
    },
    async file() {
      const { out } = isEmpty() ? {} : await judge(errands, "xlsx");
      return out ? [`${phrase("marksFile")}.xlsx`, Uint8Array.from(out)] : null;
    },
  };
}
