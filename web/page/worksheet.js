// A worksheet that `mark` marks as it is filled in.
import { byId, element, prose, whenIdle } from "./dom.js";

/** `run(command, args, files)` runs the workbench on the grammar. */
export function worksheet(run) {
  const rows = () => [...byId("questions").children];
  const answer = (row) => row.querySelector("input").value;
  const answers = () => rows().map((row) => `${row.dataset.question} = ${answer(row)}\n`).join("");

  async function mark() {
    const sent = rows().map(answer);
    const { out } = await run("mark", ["answers.txt", "--format=json"], { "answers.txt": answers() });
    const marks = new Map(out ? JSON.parse(out).answers.map((it) => [it.line, it]) : []);
    rows().forEach((row, index) => {
      const { right, reason } = (answer(row).trim() && answer(row) === sent[index] && marks.get(index + 1)) || {};
      row.className = right === undefined ? "" : right ? "right" : "wrong";
      row.querySelector("output").replaceChildren(right === undefined ? "" : right ? "✓" : "✗ ", ...prose(reason ?? ""));
    });
    byId("score").textContent = `${byId("questions").querySelectorAll(".right").length} / ${rows().length}`;
  }

  /** Takes what `analyze --worksheet --format json` gives, and keeps the answers to the questions that stay. */
  function show({ questions, rules }) {
    const kept = new Map(rows().map((row) => [row.dataset.question, answer(row)]));
    const row = (question) => {
      const input = element("input", { value: kept.get(question) ?? "", spellcheck: false, autocapitalize: "off" });
      const made = element("li", {}, element("label", {}, element("span", {}, `${question} =`), input), element("output"));
      made.dataset.question = question;
      return made;
    };
    byId("rules").replaceChildren(...rules.map(({ head, body }) => element("li", {}, `${head} → ${body.join(" ") || "ε"}`)));
    // New rows would take the focus from an answer that is being typed.
    if (questions.join("\n") !== [...kept.keys()].join("\n")) byId("questions").replaceChildren(...questions.map(row));
    return mark();
  }

  // Marking each key would give away the answer before it is finished.
  byId("questions").onchange = whenIdle(byId("grammar-output"), mark);
  return { show };
}
