// No work is lost. Each test runs in both browsers.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { SUMS, follow, idle, link, profile, reload, retype, root, typed, write } from "./browser.js";

const released = (name) => readFileSync(join(root, "samples/released", name), "utf8");
const text = async (page) => (await typed(page)).join("\n");
const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
const shows = (page, wanted) => page.waitForFunction((it) => document.querySelector("main:not([hidden]) .input .cm-content").innerText.trim() === it, wanted, { polling: 20 });

async function undo(page, editor = "main:not([hidden]) .input") {
  await page.locator(`${editor} .cm-content`).press("ControlOrMeta+z");
  await idle(page);
}

/** The names in My work. */
async function names(page) {
  await page.click("#my-work");
  const all = await page.$$eval("#documents input", (inputs) => inputs.map((it) => it.value));
  await page.click("#work form button");
  return all;
}

async function openWork(page, name) {
  const index = (await names(page)).indexOf(name);
  await page.click("#my-work");
  await page.locator("#documents .open").nth(index).click();
  await idle(page);
}

async function answer(page, question, value) {
  await page.getByLabel(`${question} =`).fill(value);
  await idle(page);
}

for (const browser of ["chromium", "firefox"]) {
  const inBrowser = (name, run) => test(`${browser}: ${name}`, async (t) => run(await profile(t, { browser })));

  inBrowser("a tab follows what another saves, and does not overwrite it", async (newTab) => {
    const first = await newTab();
    await retype(first, "int first;");
    const second = await newTab();
    await retype(second, "int second;");
    await second.close();
    await shows(first, "int second;");
    await first.check("#lenient");
    assert.equal(await text(await newTab()), "int second;");
  });

  inBrowser("two versions that differ are both kept", async (newTab) => {
    const first = await newTab();
    await retype(first, "int both;");
    // As if it slept, this tab hears nothing of the other.
    await first.addInitScript(() => ["storage", "focus"].forEach((name) => addEventListener(name, (it) => it.stopImmediatePropagation())));
    await reload(first);
    const second = await newTab();
    await retype(second, "int second;");
    await retype(first, "int first;");
    await first.click("#my-work");
    assert.deepEqual(await first.locator("#documents code").allTextContents(), ["int first;", "int second;"]);
  });

  inBrowser("undo stays within a document", async (newTab) => {
    const page = await newTab(link({ program: "int a;" }));
    await retype(page, "int b;");
    await follow(page, { program: "int c;" });
    await undo(page);
    assert.equal(await text(page), "int c;");
    await openWork(page, "int a;");
    await undo(page);
    await reload(page);
    await undo(page);
    assert.equal(await text(page), "int a;");
    for (const grammar of ["S -> a", "S -> b"]) {
      await follow(page, { grammar, view: "check" });
      await undo(page, "#check");
      await page.locator("#check .cm-content").focus();
      await write(page, `${grammar} | c`);
    }
    await reload(page);
    for (const editor of ["#check", "#grammar .input"]) await undo(page, editor);
    assert.deepEqual([await text(page), await page.textContent("#check .cm-content")], ["S -> b", "S -> b | c"]);
    await openWork(page, "S -> a");
    assert.equal(await page.textContent("#check .cm-content"), "S -> a | c");
  });

  inBrowser("answers stay with their exercise", async (newTab) => {
    const page = await newTab(link({ grammar: "S -> a A\r\nA -> b", view: "worksheet" }));
    await answer(page, "FIRST(S)", "a");
    await retype(page, "S -> x | y");
    assert.equal(await page.getByLabel("FIRST(S) =").inputValue(), "");
    while ((await text(page)) !== "S -> a A\nA -> b") await undo(page);
    assert.deepEqual([await page.getByLabel("FIRST(S) =").inputValue(), await names(page)], ["a", ["S -> a A"]]);
    await retype(page, "S -> x | y");
    await answer(page, "FIRST(S)", "x y");
    await follow(page, { grammar: "S -> a A\r\nA -> b", view: "worksheet" });
    assert.equal(await page.getByLabel("FIRST(S) =").inputValue(), "a");
    await page.locator("#grammar-editor .cm-content").press("ControlOrMeta+End");
    await write(page, " c");
    await idle(page);
    assert.deepEqual([await page.getByLabel("FIRST(S) =").inputValue(), (await names(page)).length], ["a", 3]);
  });

  inBrowser("an older tab hands in the newer answers", async (newTab) => {
    const exercise = link({ grammar: SUMS, view: "worksheet", exercise: "1" });
    const [older, newer] = [await newTab(exercise), await newTab(exercise)];
    await answer(newer, "FOLLOW(E)", ") $");
    await newer.fill("#student", "Ana");
    await older.waitForFunction(() => document.getElementById("student").value === "Ana", null, { polling: 20 });
    await older.evaluate(() => {
      HTMLAnchorElement.prototype.click = () => {};
      URL.createObjectURL = (blob) => (blob.text().then((text) => (window.handedIn = text)), "");
    });
    await older.click("#download");
    assert.match(await (await older.waitForFunction(() => window.handedIn)).jsonValue(), /Name: Ana\n[^]*FOLLOW\(E\) = \) \$/);
  });

  inBrowser("a bookmark says where the latest text is, and a document can be deleted", async (newTab) => {
    const bookmark = link({ program: "int old;" });
    const first = await newTab(bookmark);
    await retype(first, "int latest;");
    await first.close();
    const page = await newTab(bookmark);
    assert.deepEqual([await page.textContent("#notice-text"), await names(page)], ["What you had open is in My work, as “int old;”.", ["int old; (2)", "int old;"]]);
    await openWork(page, "int old;");
    assert.equal(await text(page), "int latest;");
    await page.click("#my-work");
    for (const _ of ["ask", "confirm"]) await page.locator("#documents .delete").last().click();
    await idle(page);
    assert.doesNotMatch(await page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }, location.href])), /latest/);
  });

  inBrowser("a class keeps its files after a late one and a reload", async (newTab) => {
    const page = await newTab(link({ grammar: "S -> a", view: "class", task: "compare" }));
    await page.setInputFiles("#class-files", [file("ana.txt", "S -> a"), file("ben.txt", "S -> a a")]);
    await page.locator("#marks").getByText("ben").waitFor();
    await page.setInputFiles("#class-files", [file("late.txt", "S -> a"), file("ana.txt", "S -> a")]);
    await page.locator("#marks").getByText("late").waitFor();
    await reload(page);
    assert.deepEqual(await page.locator("#marks tbody tr").allTextContents(), ["anapass", "benfail", "latepass"]);
  });

  inBrowser("work and sheets of version 1 open whole, and a later version is left alone", async (newTab) => {
    const first = await newTab();
    await first.evaluate((work) => localStorage.setItem("minic.work", work), released("minic-0.3-work.json"));
    const page = await newTab(JSON.parse(released("minic-0.3-work.json")).link);
    const controls = await Promise.all(["#student", "#epsilon", "#questions"].map((it) => page.inputValue(it)));
    assert.deepEqual([await text(page), controls, await page.getByLabel("FIRST(S) =").inputValue()], ["S -> a S | #", ["Ana Muñoz", "#", "sets"], "a, ε"]);
    assert.ok(await page.isVisible("#leave-exercise"));
    assert.deepEqual((await names(page)).sort(), ["E -> E + id | id", "S -> a S | #", "int año = 2;", "int first;"]);
    await openWork(page, "E -> E + id | id");
    await page.check("[value=check]");
    await page.locator("#verdict.pass").waitFor();
    await openWork(page, "int año = 2;");
    assert.ok(await page.isChecked("#lenient"));

    await follow(page, { grammar: "S -> a S | ε", view: "worksheet" });
    for (const [sheet, score] of [["minic-0.3-page-sheet.txt", "4 / 6"], ["minic-0.3-sheet.txt", "6 / 6"]]) {
      await page.setInputFiles("#file", file(sheet, released(sheet)));
      await page.locator("#score").getByText(score).waitFor();
    }
    await page.evaluate(() => localStorage.setItem("minic.work", '{"version":9}'));
    await reload(page);
    assert.equal(await page.evaluate(() => localStorage.getItem("minic.work")), '{"version":9}');
  });

  inBrowser("random edits, reloads, undos, links and closings in two tabs lose no document", async (newTab) => {
    let seed = Number(process.env.SEED ?? 31);
    const below = (limit) => (seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) % 65521 % limit;
    // The first line of a program says which document it is. A tab may undo only back to its own first edit.
    const last = new Map([["// 0", "// 0"]]);
    const tabs = [await newTab(link({ program: "// 0" })), await newTab()];
    const histories = [new Map(), new Map()];
    for (let step = 1; step <= 60; step++) {
      const index = below(2);
      const [page, now] = [tabs[index], await text(tabs[index])];
      const name = now.split("\n")[0];
      assert.equal(now, last.get(name), `step ${step}`);
      const action = ["edit", "edit", "edit", "undo", "undo", "reload", "link", "close", "switch"][below(9)];
      if (action === "edit") {
        await page.locator("#program .cm-content").press("ControlOrMeta+End");
        await write(page, `\nint v${step};`);
        last.set(name, `${now}\nint v${step};`);
        if (!histories[index].get(name)) histories[index].set(name, now);
      } else if (action === "undo") {
        await undo(page);
        const after = await text(page);
        assert.ok(after === now || histories[index].has(name) && now.startsWith(after) && after.startsWith(histories[index].get(name)), `step ${step}: ${after}`);
        last.set(name, after);
      } else if (action === "reload") {
        await reload(page);
      } else if (action === "link") {
        await follow(page, { program: `// ${step}` });
        last.set(`// ${step}`, `// ${step}`);
      } else if (action === "close") {
        await page.close();
        tabs[index] = await newTab();
      } else {
        await openWork(page, [...last.keys()][below(last.size)]);
      }
      if (["reload", "close"].includes(action)) histories[index] = new Map();
      if (last.get(name) !== now) histories[1 - index].delete(name);
      const other = tabs[1 - index];
      if ((await text(other)).split("\n")[0] === name) await shows(other, last.get(name));
    }
    const page = await newTab();
    for (const [name, latest] of last) {
      await openWork(page, name);
      assert.equal(await text(page), latest);
    }
    assert.equal((await names(page)).length, last.size);
  });
}
