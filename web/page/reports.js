// The views that show what one command says. Each control that is shown is one of its options.
import { coloured } from "./colours.js";
import { optionsIn } from "./controls.js";
import { byId } from "./dom.js";
import { showReport } from "./report-frame.js";
import { runner } from "./workbench.js";

const EXTENSIONS = { text: "txt", markdown: "md", latex: "tex", pseudocode: "txt", python: "py" };

export function reports(grammar, showRemarks) {
  const [reporter, errands] = [runner(grammar), runner(grammar)];
  const run = (runner, command, format) => {
    const args = [...optionsIn(byId("controls")), `--format=${format}`, ...(command === "parse" ? ["--input=sentence"] : [])];
    return runner(command, args, { sentence: byId("sentence").value });
  };

  function view(command) {
    const isCode = command === "generate";
    return {
      panels: [isCode ? "code" : "report"],
      async show() {
        const reply = await run(reporter, command, isCode ? "text" : "html");
        if (reply.out !== null && isCode) byId("code").replaceChildren(coloured(reply.out, byId("language").value));
        if (reply.out !== null && !isCode) showReport(command, reply.out);
        return reply;
      },
      async file() {
        const [format, kind] = isCode ? ["text", byId("language").value] : [byId("format").value, byId("format").value];
        const { out, err } = await run(errands, command, format);
        if (out === null) showRemarks(err);
        return out === null ? null : [`${isCode ? "Parser" : command}.${EXTENSIONS[kind] ?? kind}`, out];
      },
    };
  }

  return {
    views: Object.fromEntries(["analyze", "rewrite", "parse", "lr", "generate"].map((command) => [command, view(command)])),
    rewritten: async () => JSON.parse((await run(errands, "rewrite", "json")).out)?.text,
  };
}
