// The menu of machines, and editing one.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import runner from "node:test";
import { LANGX, browserTests, link } from "./browser.js";

const test = browserTests(runner);
const TERM = "(λx. x + 1) 2";
/** For the machines that do not take that. */
const OTHER_TEXTS = { lispkit: "(LAMBDA () (ADD (QUOTE 1) (QUOTE 2)))", normal: "(λx. x) λy. y" };
const DOUBLING = `machine "Doubles its constants"
extends modern
rule CONST (CONST(n) : c, e, s) → (c, e, n * 2 : s)
`;

async function answer(reader) {
  await reader.run();
  return reader.text("#console");
}

test("every machine is in the menu, described, and runs and steps as the command does", async (reader) => {
  const { page } = reader;
  await reader.visit(link({ text: TERM }));
  const options = await page.locator("#engine optgroup option").allTextContents();
  assert(options.length >= 14 && (await page.locator("#engine optgroup").count()) > 2);
  for (const option of options) {
    const [, engine] = option.match(/^(\S+) — .{20}/);
    const langx = (...args) =>
      execFileSync(LANGX, [...args, "--engine", engine], { encoding: "utf8" });
    const text = OTHER_TEXTS[engine] ?? TERM;
    if (text !== (await reader.program())) await reader.follow(link({ text }));
    await page.selectOption("#engine", engine);
    assert.equal(await answer(reader), langx("eval", text), engine);
    await page.click("#start-step");
    await reader.stepping();
    await page.keyboard.press("End");
    const [, steps] = langx("trace", "-e", text).match(/after (\d+) steps/);
    assert.equal(await reader.stepping(), Number(steps), engine);
    await page.click("#edit");
  }
});

test("Lisp finds a machine, and object code is led to its own", async (reader) => {
  const { page } = reader;
  await reader.visit(link({ text: "(cons (+ 1 2) '(a)) ; a list" }));
  assert.equal(await answer(reader), "(3 a)\n");
  assert.equal(await page.inputValue("#engine"), "kogge");
  assert.equal(await reader.text("#editor .comment"), "; a list");
  await reader.type("(LDC 3 LDC 5 LDC 4 * -)");
  await page.click("#problems button >> text=kogge");
  assert.equal(await answer(reader), "17\n");
});

test("a machine is edited, with errors as it is typed, and goes into drafts and links", async (reader) => {
  const { page } = reader;
  await reader.visit(link({ text: TERM }));
  await page.click("#edit-machine");
  await page.click("#notice-act");
  await page.waitForSelector("#rules .keyword");
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(DOUBLING.replace("n * 2", "m * 2"));
  await reader.checked();
  assert.equal(await reader.text("#rules .cm-lintRange-error"), "m");
  assert.match(await reader.text("#rule-problems"), /your\.machine:3:/);
  assert.match(await answer(reader), /^Nothing ran/);
  await page.locator("#rules .cm-content").fill(DOUBLING);
  assert.equal(await answer(reader), "6\n");
  await page.waitForURL(/machine=machine.*Doubles.*n%20%2A%202/);
  const { hash } = new URL(page.url());

  await page.selectOption("#engine", "modern");
  assert.equal(await answer(reader), "3\n");
  await reader.visit();
  await page.selectOption("#engine", "own");
  assert.equal(await answer(reader), "6\n");
  await page.evaluate(() => localStorage.clear());
  await reader.visit(`${hash}&step=end`);
  assert.match(await page.innerText("#ending"), /6/);
  await reader.visit(link({ machine: DOUBLING }));
  await reader.type("21");
  assert.equal(await answer(reader), "42\n");
});

test("editing a second machine leaves the first in its draft", async (reader) => {
  const { page } = reader;
  await reader.visit(link({ text: "1", machine: DOUBLING }));
  await page.click("#edit-machine");
  await page.keyboard.insertText("// mine\n");
  await page.selectOption("#engine", "cek");
  await page.focus("#rules .cm-content");
  await page.keyboard.insertText("// another\n");
  const kept = await page.evaluate(() => Object.values(localStorage).join());
  assert(/mine.*Doubles/.test(kept) && /another/.test(kept));
});

test("what a machine cannot take is shown before it runs, with a way on", async (reader) => {
  await reader.visit(link({ text: 'len "abc"', engine: "cek" }));
  assert.notEqual(await reader.text("#editor .cm-lintRange-error"), "");
  assert.doesNotMatch(await reader.text("#problems .hint"), /compiled/);
  await reader.page.click("#problems button >> text=short");
  assert.equal(await answer(reader), "3\n");
});
