// Drives the page in Chromium, from the disk. Needs `cargo build` and `web/build` first, which `.ci/run` does.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("..", import.meta.url));
const binary = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/minic");
const folder = mkdtempSync(join(tmpdir(), "minic-"));
const SUMS = "E -> T X\nX -> + T X | ε\nT -> ( E ) | id";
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
const typed = (page) => page.locator("main:not([hidden]) .cm-line").allTextContents();

/** Any script error, dialog or use of the network fails the test. */
async function open(t, hash = "", options = {}) {
  const page = await browser.newPage(options);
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
  await page.locator("main:not([hidden]) .cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await idle(page);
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
  await page.locator("#messages button").first().press("Enter");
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
  await page.locator("#questions .wrong").getByText("is missing").waitFor();
  await idle(page);
  assert.equal(await page.textContent("#score"), "1 / 10");
  await page.check("[value=generate]");
  await page.selectOption("#language", "python");
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  const expected = minic("input.grammar", (await typed(page)).join("\n"), "grammar", "generate", "input.grammar", "--language=python");
  assert.deepEqual([saved.suggestedFilename(), readFileSync(await saved.path(), "utf8")], ["Parser.py", expected.stdout]);
});

test("nothing is wider than a phone", async (t) => {
  const page = await open(t, "", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  for (const view of [undefined, "analyze", "rewrite", "parse", "lr", "generate", "worksheet"]) {
    if (view) await follow(page, { grammar: SUMS, view, lang: "es" });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, view);
  }
});

test("every sample program gets the command line's messages and tree", async (t) => {
  const page = await open(t);
  for (const [name, program] of [...samples(".src"), ["deep", `x = ${"(".repeat(295)}1${")".repeat(295)}`]]) {
    await follow(page, { program });
    const { stdout, stderr } = minic("program.src", program, "-q", "--emit=ast", "program.src");
    const messages = await page.$$eval("#messages h3", (all) => all.map((it) => `${it.textContent}\n${it.nextSibling.textContent}`));
    assert.deepEqual([messages.join("\n\n"), await page.textContent("#tree")], [stderr.trimEnd(), stdout], name);
  }
});

test("every sample grammar gets the command line's pages", async (t) => {
  const page = await open(t);
  for (const [name, grammar] of samples(".grammar")) {
    const run = (command, ...args) => minic("input.grammar", grammar, "grammar", command, "input.grammar", ...args);
    const sentence = run("sentences", "--count=2").stdout.trimEnd().split("\n").pop();
    for (const [view, ...args] of [["analyze"], ["rewrite"], ["lr"], ["parse", sentence], ["generate"]]) {
      await follow(page, { grammar, view, sentence });
      const { stdout, stderr } = run(view, ...args, `--format=${view === "generate" ? "text" : "html"}`);
      const shown = () => ["remarks", "report", "code"].map((id) => document.getElementById(id)).map((it) => (it.hidden ? "" : (it.srcdoc ?? it.textContent)));
      const [remarks, ...outputs] = await page.evaluate(shown);
      assert.deepEqual([remarks, outputs.join("")], [stderr, stdout], `${view} ${name}`);
    }
  }
});
