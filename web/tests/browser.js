// Drives the page from the disk. Needs `cargo build` and `web/build` first, which `.ci/run` does.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium, firefox } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const binary = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/minic");
export const folder = mkdtempSync(join(tmpdir(), "minic-"));
export const SUMS = "E -> T X\nX -> + T X | ε\nT -> ( E ) | id";
export const GRAMMAR = "the grammar";
const PAGE = new URL("../minic.html", import.meta.url);
const browsers = {};

function launch(name) {
  const find = (program) => execFileSync("sh", ["-c", `command -v ${program}`]).toString().trim();
  return name === "firefox"
    ? firefox.launch({ channel: "moz-firefox", executablePath: process.env.FIREFOX ?? find("firefox-esr") })
    : chromium.launch({ executablePath: process.env.CHROMIUM ?? find("chromium"), args: ["--disable-gpu", "--disable-quic"] });
}
after(async () => {
  for (const browser of Object.values(browsers)) await (await browser).close();
  rmSync(folder, { recursive: true });
});

export const link = (values) => `#${Object.entries(values).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&")}`;
export const idle = (page) => page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'), null, { polling: 20 });
export const report = (page) => page.frameLocator("#report");
export const typed = (page) => page.locator("main:not([hidden]) .input .cm-line").allTextContents();

/** A browser with nothing stored. Returns a function that opens a tab. Any script error, dialog or use of the network fails the test. */
export async function profile(t, { browser = "chromium", ...options } = {}) {
  const context = await (await (browsers[browser] ??= launch(browser))).newContext({ locale: "en-US", ...options });
  const faults = [];
  t.after(async () => {
    for (const page of context.pages()) faults.push(await page.textContent("#failure"));
    await context.close();
    assert.deepEqual(faults.filter(Boolean), []);
  });
  return async (hash = "") => {
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => browser === "chromium" && faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("request", (request) => /^(file|blob|data):/.test(request.url()) || faults.push(request.url()));
    await page.goto(PAGE + hash);
    await idle(page);
    return page;
  };
}

export async function open(t, hash = "", options = {}) {
  return (await profile(t, options))(hash);
}

export async function follow(page, values) {
  const follow = (hash) => new Promise((done) => (addEventListener("hashchange", () => done(), { once: true }), (location.hash = hash)));
  await page.evaluate(follow, link(values));
  await idle(page);
}

/** Firefox's driver can only press keys. */
export const write = (page, text) => (page.context().browser().browserType() === chromium ? page.keyboard.insertText(text) : page.keyboard.type(text));

export async function retype(page, text) {
  await page.locator("main:not([hidden]) .input .cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await write(page, text);
  await idle(page);
}

export async function reload(page) {
  await page.reload();
  await idle(page);
}

export async function downloaded(page) {
  await idle(page);
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) };
}

/** Drops files and folders of the disk on the page, as the system does. */
export async function drop(page, ...files) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: files.map((it) => join(folder, it)), dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) await devtools.send("Input.dispatchDragEvent", { type, x: 150, y: 300, data });
}

export function minic(file, text, ...args) {
  writeFileSync(join(folder, file), text);
  return spawnSync(binary, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
}

export function samples(extension) {
  const names = readdirSync(join(root, "samples"), { recursive: true }).filter((name) => name.endsWith(extension));
  assert.ok(names.length > 0);
  return names.map((name) => [name, readFileSync(join(root, "samples", name), "utf8")]);
}

