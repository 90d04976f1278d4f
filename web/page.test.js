// Drives the page in Chromium, from the disk. Needs `cargo build` and `web/build` first, which `.ci/run` does.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("..", import.meta.url));
const binary = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/minic");
const folder = mkdtempSync(join(tmpdir(), "minic-"));
const SUMS = "E -> T X\nX -> + T X | ε\nT -> ( E ) | id";
const GRAMMAR = "the grammar";
const OPTION = /(<code>|`)(--[a-z]|minic grammar ).*?(<\/code>|`)/g;
const CONTROL = /(<b>)?“.*?”(<\/b>)?/g;
let browser;

before(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

const link = (values) => `#${Object.entries(values).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&")}`;
const idle = (page) => page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
const report = (page) => page.frameLocator("#report");
const typed = (page) => page.locator("main:not([hidden]) .input .cm-line").allTextContents();

/** Any script error, dialog or use of the network fails the test. */
async function open(t, hash = "", options = {}) {
  const page = await browser.newPage({ locale: "en-US", ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => /^(file|blob|data):/.test(request.url()) || faults.push(request.url()));
  t.after(async () => {
    assert.equal(await page.textContent("#failure"), "");
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(new URL("minic.html", import.meta.url) + hash);
  await idle(page);
  return page;
}

async function follow(page, values) {
  const follow = (hash) => new Promise((done) => (addEventListener("hashchange", () => done(), { once: true }), (location.hash = hash)));
  await page.evaluate(follow, link(values));
  await idle(page);
}

async function retype(page, text) {
  await page.locator("main:not([hidden]) .input .cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await idle(page);
}

async function reload(page) {
  await page.reload();
  await idle(page);
}

async function downloaded(page) {
  await idle(page);
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) };
}

/** Drops files and folders of the disk on the page, as the system does. */
async function drop(page, ...files) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: files.map((it) => join(folder, it)), dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) await devtools.send("Input.dispatchDragEvent", { type, x: 150, y: 300, data });
}

function minic(file, text, ...args) {
  writeFileSync(join(folder, file), text);
  return spawnSync(binary, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
}

function samples(extension) {
  const names = readdirSync(join(root, "samples"), { recursive: true }).filter((name) => name.endsWith(extension));
  assert.ok(names.length > 0);
  return names.map((name) => [name, readFileSync(join(root, "samples", name), "utf8")]);
}

test("a broken program is marked in place, and mended by its fixes", async (t) => {
  const page = await open(t);
  await retype(page, "int sum;\n/* é😀 */ smu = 1");
  await page.keyboard.type(" + 2");
  await idle(page);
  assert.equal(await page.textContent("#program .cm-lintRange-error"), "smu");
  await page.locator("#messages li > button").first().press("Enter");
  await idle(page);
  await page.click("#fix-all");
  await idle(page);
  assert.deepEqual(await typed(page), ["int sum;", "/* é😀 */ sum = 1 + 2;"]);
  assert.ok(await page.isVisible("#no-errors"));
});

test("a typed grammar gets its report, and a parse can be stepped through by keyboard", async (t) => {
  const page = await open(t);
  await page.locator("[name=tab]:checked").press("ArrowRight");
  await retype(page, "S -> a b | a");
  await report(page).getByText("The grammar is not LL(1)").waitFor();
  await page.locator("#grammar .cm-lintRange-warning").waitFor();
  await retype(page, SUMS);
  await page.locator("[name=view]:checked").press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.fill("#sentence", "id+id");
  await idle(page);
  await report(page).getByRole("button", { name: "Forward" }).press("Enter");
  await page.keyboard.press("ArrowRight");
  await report(page).locator("#action").getByText("match id").waitFor();
  assert.equal(new URL(page.url()).hash, link({ grammar: SUMS, view: "parse", sentence: "id+id" }));
});

test("a link opens its input, and that stays text", async (t) => {
  const evil = `</script><img src=x onerror=alert(1)>&"%`;
  const page = await open(t, link({ grammar: `S -> '${evil}' + a`, sentence: evil, lang: "es" }));
  assert.deepEqual(await typed(page), [`S -> '${evil}' + a`]);
  await report(page).getByText("Rechazada").waitFor();
  assert.equal((await report(page).locator("img").count()) + (await page.locator("#grammar-output img").count()), 0);
  await follow(page, { program: evil });
  assert.deepEqual([await typed(page), await page.locator("#program-output img").count()], [[evil], 0]);
  assert.deepEqual(await typed(await open(t, "#program=a+b%20&&%20c%;%ff")), ["a+b && c%;\ufffd"]);
});

test("the worksheet marks itself, and a rewrite and a parser can be taken away", async (t) => {
  const page = await open(t, link({ grammar: "E -> E + id | id", view: "rewrite" }));
  await page.click("#adopt");
  await page.getByText("E' -> + id E'").first().waitFor();
  await page.check("[value=worksheet]");
  await idle(page);
  await page.getByLabel("FIRST(E) =").fill("id");
  await page.getByLabel("FIRST(E') =").fill("{ + }");
  await page.keyboard.press("Tab");
  await page.locator("#sets .wrong").getByText("is missing").waitFor();
  await idle(page);
  assert.equal(await page.textContent("#score"), "1 / 10");
  await page.check("[value=generate]");
  await page.selectOption("#language", "python");
  const { name, bytes } = await downloaded(page);
  const expected = minic(GRAMMAR, (await typed(page)).join("\n"), "grammar", "generate", GRAMMAR, "--language=python");
  assert.deepEqual([name, bytes.toString()], ["Parser.py", expected.stdout]);
  assert.ok((await page.locator("#code .tok-keyword").count()) * (await page.locator("#grammar-editor .nonterminal").count()) > 0);
});

test("a whole exercise: from a link to a sheet, and from the sheets of a class to the command line's marks", async (t) => {
  const teacher = await open(t, link({ grammar: SUMS, view: "worksheet" }), { permissions: ["clipboard-read", "clipboard-write"] });
  await teacher.click("#set-exercise");
  await teacher.locator("#copied").waitFor();
  const student = await open(t, new URL(await teacher.evaluate(() => navigator.clipboard.readText())).hash);
  assert.deepEqual(await student.locator("#controls .tabs label:visible").allTextContents(), ["Worksheet", "My rewrite"]);

  const name = "<img src=x onerror=alert(1)> Íñigo & <b>Co</b>";
  await student.fill("#student", name);
  const answers = { "FIRST(E)": "( id", "FIRST(X)": "+, ", "FOLLOW(E)": "$", "M[E, id]": "1", "M[E, (]": "E -> T X", "M[E, +]": "1" };
  for (const [question, answer] of Object.entries(answers)) await student.getByLabel(`${question} =`).fill(answer);
  await student.getByLabel("FIRST(X) =").press("End");
  await student.click("#insert-epsilon");
  await reload(student);
  assert.deepEqual([await typed(student), await student.locator("#sheet :is(.right, .wrong)").count()], [SUMS.split("\n"), 0]);
  await student.selectOption("#lang", "es");
  assert.equal(await student.getByLabel("PRIMERO(X) =").inputValue(), "+, ε");
  const sheet = await downloaded(student);
  assert.equal(sheet.name, "img-src-x-onerror-alert-1-Íñigo-b-Co-b-ejercicios.txt");

  mkdirSync(join(folder, "class/Eva Gil_7_assignsubmission_file_"), { recursive: true });
  writeFileSync(join(folder, "class/Eva Gil_7_assignsubmission_file_/sets.txt"), Buffer.from("\ufeffSIG(X) = { ), $ }\r\nSIG(Q) = a", "utf16le"));
  writeFileSync(join(folder, "class/ben.pdf"), "%PDF-1.4");
  writeFileSync(join(folder, "class/sheet.txt"), sheet.bytes);
  minic("key", SUMS, "grammar", "analyze", "key", "--worksheet", "--grid", "-o", "set");
  const mark = (...args) => minic("key", SUMS, "grammar", "mark", "key", "class", "--sheet=set", ...args).stdout;
  const expected = mark("--format=json").trimEnd().split("\n").map((line) => JSON.parse(line));
  assert.deepEqual(expected.map((it) => [it.student, it.score]), [["Eva Gil", 1], ["ben", null], [name, 3]]);

  await teacher.check("[value=class]");
  await drop(teacher, "class");
  await teacher.locator("#marks tbody tr").first().waitFor();
  const shown = await teacher.$$eval("#marks tbody tr", (rows) => rows.map(({ cells }) => [cells[0].textContent, cells[1].textContent]));
  assert.deepEqual(shown, expected.map((it) => [it.student, it.score === null ? "" : `${it.score} / ${it.out_of}`]));
  const spreadsheet = await downloaded(teacher);
  await report(teacher).getByText(name).waitFor();
  assert.equal((await teacher.locator("#grammar-output img").count()) + (await report(teacher).locator("img").count()), 0);
  mark("--format=xlsx", "-o", "marks.xlsx");
  assert.deepEqual([spreadsheet.name, spreadsheet.bytes], ["marks.xlsx", readFileSync(join(folder, "marks.xlsx"))]);
});

test("a student's own grammar is checked against the given one, and can be handed in", async (t) => {
  const page = await open(t, link({ grammar: "E -> E + id | id", view: "check", exercise: "1" }));
  await page.locator("#check .cm-content").fill("E -> id X\nX -> + id | ε");
  await page.locator("#verdict.fail").getByText("id + id + id").waitFor();
  await page.locator("#check .cm-content").fill("E -> id X\nX -> + id X | ε");
  await reload(page);
  assert.equal(await page.getAttribute("#verdict", "class"), "pass");
  assert.equal(await page.locator("#grammar-editor .cm-lintRange-warning").count(), 0);
  writeFileSync(join(folder, "handed-in"), (await downloaded(page)).bytes);
  assert.equal(minic("key", "E -> E + id | id", "grammar", "compare", "key", "handed-in", "--require-ll1").status, 0);
});

test("work survives a reload and a link, and a link carries the options", async (t) => {
  const page = await open(t);
  await retype(page, "int mine;");
  const options = { sentence: "a +", method: "recursive", recovery: "panic" };
  await follow(page, { grammar: "S -> a S | #", view: "parse", epsilon: "#", ...options });
  assert.equal(new URL(page.url()).hash, link({ grammar: "S -> a S | #", view: "parse", sentence: "a +", epsilon: "#", ...options }));
  await report(page).getByText("Rejected").waitFor();
  await reload(page);
  assert.deepEqual(await Promise.all(["#method", "#recovery", "#epsilon"].map((it) => page.inputValue(it))), ["recursive", "panic", "#"]);
  await page.check("[value=program]");
  assert.deepEqual(await typed(page), ["int mine;"]);
  await follow(page, { program: "int other;" });
  await page.selectOption("#program-examples", "int mine;");
  assert.deepEqual(await typed(page), ["int mine;"]);
});

test("saved work of version 1 opens whole, and that of a later version is left alone", async (t) => {
  const page = await open(t);
  const store = async (work) => {
    await page.evaluate((work) => (localStorage.setItem("minic.work", JSON.stringify(work)), history.replaceState(null, "", "#")), work);
    await reload(page);
  };
  await store({
    version: 1, tab: "grammar", lang: "en", student: "Ana", link: "", texts: { program: "int a;", grammar: "S -> a" },
    controls: { view: "worksheet" }, earlier: [{ tab: "grammar", text: "S -> old" }],
    exercises: { "=S -> a": { answers: { "FIRST(S)": "a", "M[S, a]": "1" }, attempt: "" } },
  });
  assert.deepEqual([await page.textContent("#score"), await page.inputValue("#student")], ["2 / 4", "Ana"]);
  assert.equal(await page.textContent("#grammar-examples optgroup"), "S -> old");
  await store({ version: 2 });
  await retype(page, "int b;");
  assert.deepEqual([await page.evaluate(() => localStorage.getItem("minic.work")), await page.isVisible("#unsaved")], ['{"version":2}', true]);
});

test("a file opens in its tab, in any encoding, and the browser chooses the first language", async (t) => {
  const page = await open(t, "", { locale: "es-MX" });
  writeFileSync(join(folder, "year.grammar"), Buffer.from("Año -> a b", "latin1"));
  await drop(page, "year.grammar");
  await report(page).getByText("La gramática es LL(1)").waitFor();
  assert.deepEqual(await typed(page), ["Año -> a b"]);
  await page.setInputFiles("#file", { name: "a.c", mimeType: "text/plain", buffer: Buffer.from("\ufeffint ñ;", "utf16le") });
  await page.locator("#program .cm-line").getByText("ñ").waitFor();
});

test("a program's messages, tokens and explanations follow the page's language", async (t) => {
  const page = await open(t, link({ program: "int n = 1" }));
  await page.selectOption("#lang", "es");
  await page.locator("#messages").getByText("se esperaba `;` al final de la declaración").waitFor();
  assert.match(await page.textContent("#messages pre"), /ayuda: añada `;` \(“Aplicar las correcciones seguras” lo hace\)/);
  await page.check("[value=tokens]");
  await page.locator("#tokens").getByText(/palabra clave +int/).waitFor();
  await page.check("[value=messages]");
  await page.click("#messages .code");
  await page.locator("#explanation").getByText("Incorrecto:").waitFor();
});

test("tokens and the tree are linked with the source, a code explains itself, and lenience can be switched on", async (t) => {
  const page = await open(t, link({ program: "/* é😀 */ int f(void) { return abs(10); }" }));
  await page.click("#messages .code");
  await page.locator("#explanation").getByText("Wrong:").waitFor();
  await page.keyboard.press("Escape");
  await page.check("#lenient");
  await page.locator("#no-errors").waitFor();
  for (const part of ["tokens", "tree"]) {
    await page.check(`[name=part][value=${part}]`);
    await idle(page);
    await page.locator(`#${part} button`, { hasText: / 10\b/ }).last().click();
    assert.equal(await page.textContent(".spotlight"), "10");
    await page.locator("#program .cm-line").getByText("void").click();
    assert.match(await page.textContent(`#${part} .chosen`), /void/);
  }
  await page.locator("#tree summary").first().click({ position: { x: 3, y: 8 } });
  assert.equal(await page.locator("#tree button:visible").count(), 1);
  await page.check("[name=part][value=derivation]");
  await idle(page);
  assert.equal(await page.textContent("#derivation"), minic("p.src", (await typed(page))[0], "--lenient", "--emit=derivation", "p.src").stdout);
});

test("nothing is wider than a phone", async (t) => {
  const page = await open(t, "", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  for (const view of [undefined, "analyze", "rewrite", "parse", "lr", "generate", "worksheet", "check", "class"]) {
    if (view) await follow(page, { grammar: SUMS, view, lang: "es" });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, view);
  }
});

test("every sample program gets the command line's messages and tree", async (t) => {
  const page = await open(t);
  for (const [name, program] of [...samples(".src"), ["deep", `x = ${"(".repeat(295)}1${")".repeat(295)}`]]) {
    await follow(page, { program });
    const { stdout, stderr } = minic("program.src", program, "-q", "--emit=ast", "program.src");
    await page.check("[name=part][value=tree]");
    await idle(page);
    const tree = await page.locator("#tree button").allTextContents();
    const messages = await page.$$eval("#messages h3", (all) => all.map((it) => `${it.textContent}\n${it.nextSibling.textContent}`));
    const advised = stderr.replaceAll("`--fix`", "“Fix all that is safe”").replaceAll("`--lenient`", "“Accept what classroom compilers accept”");
    assert.deepEqual([messages.join("\n\n"), tree], [advised.trimEnd(), stdout.trimEnd().split(/\n */)], name);
  }
});

test("every sample grammar gets the command line's pages, whose advice names the page's controls", async (t) => {
  const page = await open(t);
  for (const [name, grammar] of samples(".grammar")) {
    const run = (command, ...args) => minic(GRAMMAR, grammar, "grammar", command, GRAMMAR, ...args);
    const sentence = run("sentences", "--count=2").stdout.trimEnd().split("\n").pop();
    for (const [view, ...args] of [["analyze"], ["rewrite"], ["lr"], ["parse", sentence], ["generate"]]) {
      await follow(page, { grammar, view, sentence });
      const { stdout, stderr } = run(view, ...args, `--format=${view === "generate" ? "text" : "html"}`);
      const shown = () => ["remarks", "report", "code"].map((id) => document.getElementById(id)).map((it) => (it.hidden ? "" : (it.srcdoc ?? it.textContent)));
      const [remarks, ...outputs] = await page.evaluate(shown);
      const [onPage, onCommandLine] = [remarks + outputs.join(""), stderr + stdout];
      assert.doesNotMatch(onPage, OPTION);
      assert.equal(onPage.replace(CONTROL, "…"), onCommandLine.replace(OPTION, "…").replace(CONTROL, "…"), `${view} ${name}`);
    }
  }
});
