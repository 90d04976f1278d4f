// The grammar's tab. Each view is a command of the workbench, and each control that is shown is one of its options.
import { byId, download, whenIdle } from "./dom.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { worksheet } from "./worksheet.js";

const EXTENSIONS = { text: "txt", markdown: "md", latex: "tex", pseudocode: "txt", python: "py" };

export function grammarTab(onChange) {
  const file = "input.grammar";
  const [reporter, linter, errands] = [new Engine(), new Engine(), new Engine()];
  const form = byId("controls");
  const lang = () => byId("lang").value;
  const view = () => form.elements.view.value;

  const runOn = (engine) => (command, args, files = {}) => {
    const reading = byId("options").value.split(/\s+/).filter(Boolean).map((it) => it.replace(/^'(.*)'$/, "$1"));
    const all = [command, file, `--lang=${lang()}`, ...args, ...reading];
    return engine.workbench(all, { [file]: editor.text, ...files });
  };
  const sheet = worksheet(runOn(new Engine()));

  /** Runs the view's command. */
  function run(engine, format) {
    const isSet = (it) => it.name.startsWith("--") && !it.closest("[hidden]") && (it.type === "checkbox" ? it.checked : it.value);
    const args = [...form.elements].filter(isSet).map((it) => (it.type === "checkbox" ? it.name : `${it.name}=${it.value}`));
    args.push(`--format=${format}`, ...({ parse: ["--input=sentence"], worksheet: ["--worksheet"] }[view()] ?? []));
    return runOn(engine)(view() === "worksheet" ? "analyze" : view(), args, { sentence: byId("sentence").value });
  }

  function showControls() {
    const conditions = [view(), `${view()}:${byId("method").value}`];
    for (const it of document.querySelectorAll("[data-for]")) {
      it.hidden = !it.dataset.for.split(" ").some((condition) => conditions.includes(condition));
    }
    if (byId("format").selectedOptions[0].hidden) byId("format").value = "text";
  }

  const refresh = whenIdle(byId("grammar-output"), async () => {
    onChange();
    const { text } = editor;
    linter.call("grammar_diagnostics", text, lang()).then((diagnostics) => editor.mark(text, diagnostics));
    const format = { generate: "text", worksheet: "json" }[view()] ?? "html";
    const { out, err } = await run(reporter, format);
    byId("remarks").textContent = err;
    for (const [id, own] of [["report", "html"], ["code", "text"], ["sheet", "json"]]) {
      byId(id).hidden = out === null || format !== own;
    }
    if (out === null) return;
    if (format === "html") showReport(out);
    if (format === "text") byId("code").textContent = out;
    if (format === "json") await sheet.show(JSON.parse(out));
  });
  const editor = new Editor(byId("grammar-editor"), refresh, []);

  function update() {
    showControls();
    refresh();
  }
  form.oninput = ({ target }) => target.id !== "format" && update();
  form.onsubmit = (event) => event.preventDefault();
  byId("options").oninput = refresh;
  byId("epsilon").onclick = () => editor.insert("ε");
  byId("adopt").onclick = async () => {
    const { out } = await run(errands, "json");
    if (out) editor.text = JSON.parse(out).text;
  };
  byId("download").onclick = async () => {
    const format = view() === "generate" ? "text" : byId("format").value;
    const kind = view() === "generate" ? byId("language").value : format;
    const { out, err } = await run(errands, format);
    if (out === null) byId("remarks").textContent = err;
    else download(`${view() === "generate" ? "Parser" : view()}.${EXTENSIONS[kind] ?? kind}`, out);
  };

  return {
    file,
    editor,
    refresh: update,
    link: () => ({ grammar: editor.text, view: view(), ...(view() === "parse" && { sentence: byId("sentence").value }) }),
    /** A new grammar starts with a sentence of its own. */
    async suggestSentence() {
      const { out } = await runOn(errands)("sentences", ["--count=4"]);
      byId("sentence").value = out?.trimEnd().split("\n").pop() ?? "";
      refresh();
    },
    open(link) {
      form.elements.view.value = link.view ?? ("sentence" in link ? "parse" : "analyze");
      byId("sentence").value = link.sentence ?? "";
    },
  };
}

/** A new frame each time, since loading into the old one would add to the browser's history. */
function showReport(html) {
  const frame = byId("report").cloneNode();
  frame.srcdoc = html;
  byId("report").replaceWith(frame);
}
