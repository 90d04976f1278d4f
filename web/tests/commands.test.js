// The page says what the command line says.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { GRAMMAR, SUMS, downloaded, drop, folder, follow, idle, link, minic, open, reload, report, retype, samples, typed } from "./browser.js";

const OPTION = /(<code>|`)(--[a-z]|minic grammar ).*?(<\/code>|`)/g;
const CONTROL = /(<b>)?“.*?”(<\/b>)?/g;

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
  assert.equal(new URL(page.url()).hash, link({ grammar: SUMS, view: "parse", sentence: "id+id" }).replace("(", "%28").replace(")", "%29"));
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
  await page.fill("#student", "Ana");
  writeFileSync(join(folder, "handed-in"), (await downloaded(page)).bytes);
  assert.equal(minic("key", "E -> E + id | id", "grammar", "compare", "key", "handed-in", "--require-ll1").status, 0);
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
  await page.check("[name=part][value=typed]");
  await idle(page);
  await page.locator("#typed button", { hasText: "Constant: int = 10" }).last().click();
  assert.equal(await page.textContent(".spotlight"), "10");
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
    const messages = await page.$$eval("#messages h3", (all) => all.map((it) => `${it.textContent}\n${it.nextSibling.textContent.trimEnd()}`));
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
      const [onPage, onCommandLine] = [remarks + outputs.join("").replace(/<script type="module" id="place">.*?<\/script>/s, ""), stderr + stdout];
      assert.doesNotMatch(onPage, OPTION);
      assert.equal(onPage.replace(CONTROL, "…"), onCommandLine.replace(OPTION, "…").replace(CONTROL, "…"), `${view} ${name}`);
    }
  }
});
