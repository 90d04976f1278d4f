// Opens what minic writes in the programs that people open it with: Chromium, pdflatex and Graphviz.
// Needs `cargo build` first. `.ci/run` does that, and installs the rest.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const minic = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/minic");
const folder = mkdtempSync(join(tmpdir(), "minic-"));
const sample = (name) => `samples/grammars/${name}.grammar`;
const awkward = ["driver/tests/data/awkward.grammar", '</script> & " <!-- { } $ # |'];
let browser;
let files = 0;

before(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

function write(extension, ...args) {
  const path = join(folder, `${files++}.${extension}`);
  const { status, stderr } = spawnSync(minic, [...args, "-o", path], { cwd: root });
  assert.ok(status === 0 || status === 1, String(stderr));
  return path;
}

async function open(t, path, options = {}) {
  const page = await browser.newPage(options);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  t.after(() => page.close().then(() => assert.deepEqual(faults, [])));
  return page;
}

const player = (t, args, options) => open(t, write("html", "grammar", "parse", ...args, "--format=html"), options);

const state = (page) => page.evaluate(() => {
  const texts = (selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent).join(" ");
  const seen = [...document.querySelectorAll(".node")].filter((it) => getComputedStyle(it).visibility === "visible");
  const tree = seen.map((it) => (it.classList.contains("dead") ? `~${it.textContent}` : it.textContent)).join(" ");
  return [texts("#stack > *"), texts("#input > *"), texts("#action"), texts("td.chosen"), tree];
});

async function press(page, key, times = 1) {
  for (let time = 0; time < times; time++) await page.keyboard.press(key);
}

test("the stack, the input, the cell and the tree move together", async (t) => {
  const page = await player(t, [sample("expressions"), "id*id"]);
  const first = ["$ E", "id * id $", "1: E → T E'", "E → T E'", "E"];
  assert.deepEqual(await state(page), first);
  await press(page, "ArrowRight", 4);
  assert.deepEqual(await state(page), ["$ E' T'", "* id $", "5: T' → * F T'", "T' → * F T'", "E T F id T' E'"]);
  await page.click("#back");
  await press(page, "ArrowLeft", 9);
  assert.deepEqual(await state(page), first);
  await page.click("#forward");
  assert.equal(await page.textContent("#count"), "2 / 11");
  await press(page, "End");
  assert.deepEqual(await state(page), ["$", "$", "accept", "", "E T F id T' * F id T' ε E' ε"]);
});

test("play runs to the end and stops", async (t) => {
  const page = await player(t, [sample("backtracking"), "cabd", "--method=backtrack"]);
  await page.clock.install();
  await page.click("#play");
  assert.equal(await page.textContent("#play"), "Pause");
  await page.clock.runFor(10_000);
  assert.deepEqual([await page.textContent("#count"), await page.textContent("#play")], ["7 / 7", "Play"]);
});

test("every method plays", async (t) => {
  for (const [args, steps, expected] of [
    [[sample("expressions"), "id", "--method=recursive"], 3, ["E() T() F() match(id)", "id $", "match id", "", "E T F id T' E'"]],
    [[sample("lists"), "(a)", "--method=shift-reduce"], 3, ["0 ( 2 S 5", ") $", "reduce by 4: L → S", "r4", "( S a"]],
    [[sample("backtracking"), "cad", "--method=backtrack"], 6, ["$ d A", "a d $", "try 3: A → a", "3: A → a", "S c A ~a ~b d"]],
  ]) {
    const page = await player(t, args);
    await press(page, "ArrowRight", steps);
    assert.deepEqual(await state(page), expected);
  }
});

test("retreats and recovery steps are marked", async (t) => {
  const retreating = await player(t, [sample("backtracking"), "cad", "--method=backtrack"]);
  await retreating.click("#steps .retreat");
  assert.equal(await retreating.getAttribute("#action", "class"), "retreat");
  const page = await player(t, [sample("expressions"), "id + * id", "--recovery=phrase"]);
  await page.click("#steps .recover");
  assert.deepEqual((await state(page)).slice(1, 4), ["* id $", "error: insert id", "ins id"]);
  await press(page, "End");
  assert.equal(await page.textContent(".node.supplied:not(.unmarked)"), "id");
});

test("a cell or a conflict shows its rules and why", async (t) => {
  const page = await open(t, write("html", "grammar", "analyze", sample("dangling-else"), "--format=html"));
  const chosenRules = () => page.$$eval("tr.chosen", (rows) => rows.map((row) => row.dataset.rule));
  await page.getByLabel("M[S, other]").click();
  assert.match(await page.textContent("#why"), /2: S → other can start with other/);
  assert.deepEqual(await chosenRules(), ["2"]);
  await page.getByRole("button", { name: "conflict in" }).click();
  assert.match(await page.textContent("#why"), /M\[S', else\].*can start with else.*else can follow S'/);
  assert.deepEqual(await chosenRules(), ["3", "4"]);
});

test("the player shows all its panes at once on a small laptop, with no column clipped", async (t) => {
  for (const args of [
    [sample("expressions"), "id + id * id"],
    [sample("expressions-left-recursive"), "id + id * id", "--method=shift-reduce"],
    [sample("routines"), "id + * id", "--recovery=phrase"],
    [sample("prototypes"), "int f(int a, float b);"],
  ]) {
    const page = await player(t, args, { viewport: { width: 1366, height: 768 } });
    const faults = await page.evaluate(() => [...document.querySelectorAll("#panes .scroll")]
      .filter((it) => it.getBoundingClientRect().bottom > innerHeight || it.scrollWidth > it.clientWidth || it.clientHeight < 15)
      .map((it) => it.closest("section").id));
    const corners = await page.$$eval("#panes section", (all) => new Set(all.map((it) => `${it.offsetLeft} ${it.offsetTop}`)).size);
    assert.deepEqual([faults, corners], [[], 5], args.join(" "));
  }
});

test("the derivation grows, the coming steps can be hidden, and only a matched token looks matched", async (t) => {
  const page = await player(t, [sample("backtracking"), "cad", "--method=backtrack"]);
  const seen = (selector) => page.locator(`${selector}:visible`).allTextContents();
  await press(page, "ArrowRight", 4);
  assert.deepEqual(await seen("#derivation li"), ["S", "⇒ c A d", "⇒ c a b d"]);
  assert.deepEqual(await seen(".node[data-awaited]:not(.awaited)"), ["c", "a"]);
  await press(page, "ArrowRight", 3);
  assert.deepEqual([await seen("#derivation li"), await seen(".node.failed")], [["S", "⇒ c A d", "⇒ c a d"], ["b"]]);
  await page.check("#hide");
  assert.deepEqual([(await seen("#steps tbody tr")).length, await page.textContent("#action")], [7, "?"]);
});

test("a printed report hides nothing", async (t) => {
  for (const command of ["analyze", "lr0"]) {
    const file = command === "lr0" ? sample("expressions-left-recursive") : "parser/minic.grammar";
    const page = await open(t, write("html", "grammar", command, file, "--format=html"), { viewport: { width: 720, height: 1000 } });
    await page.emulateMedia({ media: "print" });
    const clipped = await page.evaluate(() => [...document.querySelectorAll(".scroll")].filter((it) => it.scrollHeight > it.clientHeight + 1).length);
    assert.deepEqual([clipped, await page.evaluate(() => document.documentElement.scrollWidth)], [0, 720], command);
  }
});

test("the automaton's report has its picture, with the conflict marked", async (t) => {
  const page = await open(t, write("html", "grammar", "lr0", sample("dangling-else"), "--format=html"));
  assert.equal(await page.locator(".picture svg text", { hasText: "(SLR(1) conflict)" }).count(), 1);
});

test("the steps are a table of stack, input and action", async (t) => {
  const page = await player(t, [sample("expressions"), "id*id"]);
  await press(page, "ArrowRight", 4);
  assert.deepEqual(await page.locator("#steps tr.chosen td").allTextContents(), ["$ E' T'", "* id $", "5: T' → * F T'"]);
});

test("a picture fits its frame, and can be zoomed", async (t) => {
  for (const args of [["parse", sample("expressions"), "id + id * id"], ["lr0", sample("expressions-left-recursive")]]) {
    const page = await open(t, write("html", "grammar", ...args, "--format=html"), { viewport: { width: 1000, height: 600 } });
    const fits = () => page.$eval(".zoom + .scroll", (it) => it.scrollWidth <= it.clientWidth && it.scrollHeight <= it.clientHeight);
    const seen = [await fits()];
    await page.getByLabel("Zoom in").click({ clickCount: 4 });
    seen.push(await fits());
    await page.getByText("Fit", { exact: true }).click();
    assert.deepEqual([...seen, await fits()], [true, false, true], args[0]);
  }
});

test("symbols stay text", async (t) => {
  const page = await player(t, awkward);
  await press(page, "ArrowRight");
  assert.equal((await state(page))[0], "$ '|' Año '</script>'");
  const table = await open(t, write("html", "grammar", "analyze", awkward[0], "--format=html"));
  await table.getByLabel(`M[Año, '</script>']`).click();
  assert.match(await table.textContent("#why"), /can start with '<\/script>'/);
});

test("pages fit a narrow screen, in light and dark", async (t) => {
  const own = "parser/minic.grammar";
  for (const args of [["analyze", own], ["parse", own, "int x = 1;", "--prefer-first"]]) {
    const page = await open(t, write("html", "grammar", ...args, "--format=html"), { viewport: { width: 360, height: 700 } });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    for (const [colorScheme, paper] of [["light", "rgb(255, 255, 255)"], ["dark", "rgb(20, 24, 30)"]]) {
      await page.emulateMedia({ colorScheme });
      assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), paper);
    }
  }
});

const pictures = (form) => [
  ["--emit", form, "samples/broken/syntax.src"],
  ["grammar", "parse", ...awkward, "--format", form],
  ["grammar", "lr0", awkward[0], "--format", form],
  ["grammar", "lr0", sample("expressions-left-recursive"), "--format", form],
];

test("no label of a picture overlaps another or its edge", async (t) => {
  for (const args of [...pictures("svg"), ["grammar", "lr0", "parser/minic.grammar", "--format=svg"]]) {
    const page = await open(t, write("svg", ...args));
    const [labels, faults] = await page.evaluate(() => {
      const { width, height } = document.documentElement.viewBox.baseVal;
      const boxes = [...document.querySelectorAll("text")].map((it) => it.getBBox());
      const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      const isOutside = (a) => a.x < 0 || a.y < 0 || a.x + a.width > width || a.y + a.height > height;
      return [boxes.length, boxes.filter((a, index) => isOutside(a) || boxes.slice(0, index).some((b) => meet(a, b))).length];
    });
    assert.deepEqual([labels > 10, faults], [true, 0], args.join(" "));
  }
});

test("Graphviz reads the DOT", () => {
  const drawn = pictures("dot").map((args) => execFileSync("dot", ["-Tsvg", write("dot", ...args)]).toString());
  assert.match(drawn[1], /&#39;&lt;\/script&gt;&#39;/);
});

test("pdflatex compiles the LaTeX as it is", () => {
  for (const args of [
    ["analyze", awkward[0], "--steps"],
    ["parse", ...awkward, "--recovery=panic"],
    ["rewrite", sample("exercise-4")],
    ["lr0", sample("dangling-else")],
    ["analyze", "parser/minic.grammar"],
    ["parse", "parser/minic.grammar", "--input=samples/gcd.src", "--prefer-first"],
  ]) {
    const path = write("tex", "grammar", ...args, "--format=latex");
    const { stdout } = spawnSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", path], { cwd: folder });
    assert.match(String(stdout), /Output written/, args.join(" "));
    assert.doesNotMatch(String(stdout), /Overfull \\hbox/, args.join(" "));
  }
});

test("a LaTeX fragment compiles in another document", () => {
  const fragment = readFileSync(write("tex", "grammar", "analyze", sample("dangling-else"), "--format=latex", "--fragment"));
  const path = join(folder, "host.tex");
  writeFileSync(path, `\\documentclass{article}\\usepackage{graphicx}\\begin{document}\n${fragment}\\end{document}\n`);
  assert.match(String(spawnSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", path], { cwd: folder }).stdout), /Output written/);
});
