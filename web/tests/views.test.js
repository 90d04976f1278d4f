// What a user sees and does in each view.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { SUMS, downloaded, drop, folder, follow, idle, link, minic, open, reload, report, retype, typed } from "./browser.js";

const PHONE = { viewport: { width: 390, height: 844 } };
const LAPTOP = { viewport: { width: 1280, height: 595 } };
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const inFrame = (page, work) => report(page).locator("body").evaluate(work);

test("a folder brings a program's own headers, and messages and Save use the names", async (t) => {
  mkdirSync(join(folder, "lab/inc"), { recursive: true });
  writeFileSync(join(folder, "lab/main.c"), '#include "inc/size.h"\nint main(void) { return size; }\n');
  writeFileSync(join(folder, "lab/inc/size.h"), "\nint size\n");
  const page = await open(t);
  await drop(page, "lab");
  await page.getByRole("button", { name: "lab/inc/size.h:2:9" }).click();
  assert.deepEqual(await typed(page), ["", "int size", ""]);
  await page.keyboard.type(";");
  await page.selectOption("#program-files", "lab/main.c");
  await reload(page);
  assert.ok(await page.isVisible("#no-errors"));
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click("#program-save")]);
  assert.equal(saved.suggestedFilename(), "main.c");
  assert.ok(await (await open(t, new URL(page.url()).hash)).isVisible("#no-errors"));
});

test("a sentence may have several lines", async (t) => {
  const page = await open(t, link({ grammar: SUMS, view: "parse" }));
  await page.fill("#sentence", "x // the first\n+ + y");
  await report(page).getByText("Rejected").waitFor();
});

test("a program in the grammar's language gets its errors as it is typed, and is kept", async (t) => {
  const page = await open(t, link({ grammar: `%token id /[a-z]+/\n${SUMS}`, view: "own", source: "x +\n+ y" }));
  assert.match(await page.textContent("#own-messages"), /expected `\(` or id, found `\+`\n.*:2:1/);
  assert.equal(await page.locator("#own .cm-lintRange-error").count(), 1);
  await page.locator("#own .cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("a + b");
  await idle(page);
  await reload(page);
  assert.deepEqual([await page.textContent("#own .cm-content"), await page.textContent("#own-messages")], ["a + b", "No errors."]);
  assert.equal(await (await open(t, new URL(page.url()).hash)).textContent("#own .cm-content"), "a + b");
});

test("a sheet needs a name, says what was asked, and can be opened to go on", async (t) => {
  const page = await open(t, link({ grammar: "S -> a S | #", epsilon: "#", view: "worksheet", questions: "sets", exercise: "1" }));
  for (const [question, answer] of [["FIRST(S)", "a ε"], ["FOLLOW(S)", "$"], ["PREDICT(1)", "a"], ["PREDICT(2)", "$"]]) {
    await page.getByLabel(`${question} =`).fill(answer);
  }
  await page.click("#download");
  await page.locator("#student:invalid:focus").waitFor();
  await page.fill("#student", "Ana");
  writeFileSync(join(folder, "sheet.txt"), (await downloaded(page)).bytes);
  const { score, out_of: outOf, flags } = JSON.parse(minic("key", "S -> a S | ε", "grammar", "mark", "key", "sheet.txt", "--format=json").stdout);
  assert.deepEqual([score, outOf, flags], [4, 4, []]);
  const elsewhere = await open(t);
  await drop(elsewhere, "sheet.txt");
  assert.equal(await elsewhere.getByLabel("FIRST(S) =").inputValue(), "a ε");
  assert.deepEqual([await elsewhere.inputValue("#student"), await elsewhere.isVisible("#grid"), await elsewhere.isVisible("#score")], ["Ana", false, false]);
});

test("an exercise says what it asks, has an exit, and stays an exercise", async (t) => {
  const page = await open(t, link({ grammar: "E -> E + id | id", view: "check", exercise: "1" }));
  assert.ok(await page.getByText("It must be LL(1).").isVisible());
  await page.click("#leave-exercise");
  await report(page).getByText("The grammar is LL(1)").waitFor();
  await page.click("#my-work");
  await page.click("#documents .open");
  assert.deepEqual(await page.locator("#controls .tabs label:visible").allTextContents(), ["Worksheet", "My rewrite"]);
  await follow(page, { grammar: "E -> E + id | id", view: "check", exercise: "1", "require-ll1": "0" });
  assert.ok(await page.getByText("It must be LL(1).").isHidden());
});

test("a control acts only where it is seen", async (t) => {
  const page = await open(t, link({ grammar: "E -> E + id #x | id", ignore: "#*", view: "rewrite" }));
  await page.click("#adopt");
  await page.locator("#grammar-editor").getByText("E'").first().waitFor();
  assert.equal(await page.inputValue("#ignore"), "");
  await follow(page, { grammar: SUMS, view: "parse", sentence: "id", recovery: "panic", sync: "+" });
  await page.selectOption("#method", "earley");
  await report(page).getByText("Earley's method").waitFor();
  await page.selectOption("#method", "table");
  await page.check("[value=analyze]");
  assert.equal(await page.inputValue("#recovery"), "");
  await page.check("[value=parse]");
  assert.equal(await page.inputValue("#recovery"), "panic");
});

test("help wraps, the grid keeps its row names, and a tree can be read", async (t) => {
  for (const screen of [PHONE, LAPTOP]) {
    const page = await open(t, link({ program: '#include <stdio.h>\nvoid main() { int n; scanf("%d", n); }' }), screen);
    const overflows = await page.$$eval("#messages .prose", (lines) => lines.map((it) => it.scrollWidth > it.parentElement.clientWidth));
    assert.ok(overflows.length > 2 && !overflows.includes(true));
  }
  const phone = await open(t, link({ grammar: SUMS, view: "worksheet" }), PHONE);
  await phone.getByLabel("M[X, $] =").focus();
  assert.ok((await phone.locator("#grid th[scope=row]").first().boundingBox()).x >= 0);
  const laptop = await open(t, link({ grammar: SUMS, view: "parse", sentence: "( ( id + + ( id + ) + id ) id + id + id", recovery: "panic" }), LAPTOP);
  await report(laptop).locator(".tree.zoomed").waitFor();
  assert.ok((await inFrame(laptop, () => document.querySelector(".tree svg").getScreenCTM().a)) > 0.7);
});

test("the user's place is kept in a program, a report and a trace", async (t) => {
  const program = Array.from({ length: 80 }, (_, n) => `int f${n}(void) { return ${n < 79 ? 0 : "x"}; }\n\n`).join("");
  const page = await open(t, link({ program }), LAPTOP);
  const top = () => page.$eval("#program .cm-scroller", (it) => it.scrollTop);
  await page.click("#messages .place");
  await page.waitForFunction(() => document.querySelector("#program .cm-scroller").scrollTop > 2000);
  await page.check("[name=part][value=tree]");
  await idle(page);
  await page.locator("#program .cm-line").filter({ hasText: /^$/ }).nth(-4).click();
  await page.locator("#tree .chosen").waitFor();
  assert.ok((await top()) > 2000);

  await follow(page, { grammar: SUMS, view: "parse", sentence: "id + id" });
  await report(page).locator("#slider").fill("4");
  await page.check("[value=analyze]");
  await report(page).getByText("Prediction sets").waitFor();
  await inFrame(page, () => new Promise((done) => (addEventListener("scroll", () => setTimeout(done, 100)), scrollTo(0, 300))));
  await retype(page, `${SUMS} | n`);
  await report(page).getByText("T → n").first().waitFor();
  assert.equal(await inFrame(page, () => scrollY), 300);
  await page.check("[value=parse]");
  await report(page).locator("#count").getByText(/^5 \//).waitFor();
});

test("the page says what it leaves out, and prints a whole report", async (t) => {
  const page = await open(t, link({ program: Array.from({ length: 80 }, (_, n) => `v${n}xyz${n * 7} = 1;\n`).join("") }));
  assert.deepEqual([await page.textContent("#message-count"), await page.textContent("#more-messages")], ["80", "More messages, which are not shown: 30"]);
  await follow(page, { program: "#include <stdio.h>\nint v[3] = {};", lenient: "1" });
  await page.check("[name=part][value=derivation]");
  await page.locator("#beyond-grammar").waitFor();
  assert.ok(await page.isHidden("#no-derivation"));
  await follow(page, { grammar: SUMS, view: "lr" });
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.deepEqual([await page.isVisible("#report"), await page.locator("#printed-report table.grid").isVisible()], [false, true]);
});

test("a link survives a chat, warns on a disk, and leaves the reader's language alone", async (t) => {
  const page = await open(t, link({ grammar: "E -> ( E' ) * !.", lang: "es" }), CLIPBOARD);
  await page.click("#link");
  await page.locator("#copied").waitFor();
  assert.doesNotMatch(new URL(await page.evaluate(() => navigator.clipboard.readText())).hash, /[()'!*]/);
  assert.match(await page.textContent("#notice"), /solo funciona en él/);
  const next = await page.context().newPage();
  await next.goto(page.url().split("#")[0]);
  assert.equal(await next.inputValue("#lang"), "en");
});

test("the Spanish page is Spanish, and its list of errors can be read in the dark", async (t) => {
  const page = await open(t, link({ grammar: SUMS, view: "generate", "code-method": "backtrack", "code-recovery": "panic", lang: "es" }), { colorScheme: "dark" });
  assert.match(await page.textContent("#remarks"), /^error: un analizador generado solo tiene “Recuperación: Modo pánico”[^-]*$/);
  await follow(page, { grammar: SUMS, view: "analyze", "max-k": "0", lang: "es" });
  assert.equal(await page.textContent("#remarks"), "");
  await follow(page, { program: "x = 1;", lang: "es" });
  await page.locator("#program .cm-content").press("Control+Shift+KeyM");
  const chosen = page.getByRole("listbox", { name: "Mensajes" }).locator("[aria-selected]");
  assert.equal(await chosen.evaluate((it) => getComputedStyle(it).color), "rgb(228, 233, 239)");
  assert.match(await chosen.evaluate((it) => getComputedStyle(it).backgroundColor), /^color\(srgb 0\.[12]/);
});
