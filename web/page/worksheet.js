// A worksheet that `mark` marks as it is filled in, and that can be handed in.
import { byId, element, prose, whenIdle } from "./dom.js";
import { lang } from "./words.js";
import { handIn, runner, worksheetOptions } from "./workbench.js";

/** A larger table would stop the browser. */
const MAX_CELLS = 5_000;

/** In an exercise, the answers are not marked. */
export function worksheet(desk) {
  const [grammar, showsSolutions] = [() => desk.document.text, () => !desk.document.isExercise];
  const [run, marker] = [runner(grammar), runner(grammar)];
  const inputs = () => [...byId("sheet").querySelectorAll("input")];
  const isWritten = (input) => !input.closest("#grid") || input.value.trim();
  const lines = (inputs) => inputs.map((it) => `${it.dataset.question} = ${it.value}\n`).join("");
  let blankSheet = "";

  async function mark() {
    const sent = inputs().map((input) => ({ input, value: input.value })).filter(({ value }) => value.trim());
    const files = { answers: lines(sent.map((it) => it.input)), sheet: blankSheet };
    const { out } = showsSolutions() ? await marker("mark", ["answers", "--sheet=sheet", "--format=json"], files) : {};
    const { answers = [], score, out_of: outOf } = out ? JSON.parse(out) : {};
    const reasons = [];
    for (const it of byId("sheet").querySelectorAll(".right, .wrong")) it.className = "";
    for (const it of byId("sets").querySelectorAll("output")) it.replaceChildren();
    for (const { line, right, reason } of answers) {
      const { input, value } = sent[line - 1];
      if (input.value !== value) continue;
      const place = input.closest("li, td");
      place.className = right ? "right" : "wrong";
      place.querySelector("output")?.replaceChildren(right ? "✓" : "✗ ", ...prose(reason ?? ""));
      if (!right && place.matches("td")) reasons.push(element("li", {}, element("code", {}, input.dataset.question), " ", ...prose(reason)));
    }
    byId("grid-reasons").replaceChildren(...reasons);
    byId("score").value = out ? `${score} / ${outOf}` : "";
  }

  /** `key` is the question in English, so that an answer outlives a change of language. */
  function field(key, question) {
    const input = element("input", { spellcheck: false, autocapitalize: "off", ariaLabel: `${question} =` });
    Object.assign(input.dataset, { key, question });
    return input;
  }

  function build(keys, { questions, grid }) {
    const row = (question, index) =>
      element("li", {}, element("label", {}, element("span", {}, `${question} =`), field(keys[index], question)), element("output"));
    byId("sets").replaceChildren(...questions.map(row));
    const { rows = [], columns = [] } = grid && grid.rows.length * grid.columns.length <= MAX_CELLS ? grid : {};
    const cell = (name) => element("td", {}, field(name, name));
    const tableRow = (head) => element("tr", {}, element("th", { scope: "row" }, head), ...columns.map((it) => cell(`M[${head}, ${it}]`)));
    const header = element("tr", {}, ...["", ...columns].map((it) => element("th", {}, it)));
    byId("grid").replaceChildren(header, ...rows.map(tableRow));
    byId("table-part").hidden = rows.length === 0;
  }

  function fill() {
    const answer = (input) => desk.document.answers[input.dataset.key] ?? "";
    for (const input of inputs().filter((it) => it.value !== answer(it))) input.value = answer(input);
  }

  let shape;
  byId("sheet").oninput = ({ target }) => desk.change({ isAnswered: true, answers: { ...desk.document.answers, [target.dataset.key]: target.value } });
  // Marking each key would give away the answer before it is finished.
  byId("sheet").onchange = whenIdle(byId("sheet"), mark);

  return {
    panels: ["sheet"],
    async show() {
      const reply = await run("analyze", [...worksheetOptions(), "--format=json"]);
      if (reply.out === null) return reply;
      const sheet = JSON.parse(reply.out);
      const english = lang() === "en" ? sheet : JSON.parse((await run("analyze", [...worksheetOptions(), "--format=json"], {}, "en")).out);
      blankSheet = (await run("analyze", worksheetOptions())).out;
      byId("rules").replaceChildren(...sheet.rules.map(({ head, body }) => element("li", {}, `${head} → ${body.join(" ") || "ε"}`)));
      // New fields would take the focus from an answer that is being typed.
      if (shape !== (shape = JSON.stringify([sheet.questions, sheet.grid]))) build(english.questions, sheet);
      fill();
      await mark();
      return reply;
    },
    fill,
    async file() {
      await this.show();
      const tasks = { sets: ["sets"], table: ["grid"] }[byId("questions").value] ?? ["sets", "grid"];
      return handIn("sheetFile", grammar(), tasks, lines(inputs().filter(isWritten)));
    },
  };
}
