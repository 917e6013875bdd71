// Typing, errors, running, and keeping what was typed.
import assert from "node:assert/strict";
import runner from "node:test";
import { browserTests, link } from "./browser.js";

const test = browserTests(runner);

test("a typed program is coloured, translated and run", async (reader) => {
  await reader.visit();
  await reader.type('let é = "😀"; print (len é + 41); // done');
  assert.equal(await reader.text("#editor .keyword"), "let");
  assert.equal(await reader.text("#editor .literal"), '"😀"41');
  assert.equal(await reader.text("#editor .comment"), "// done");
  assert.match(await reader.text("#translation"), /^let é = "😀" in/);
  await reader.page.click("#editor .literal >> text=41");
  assert.equal(await reader.text("#translation mark"), "41");
  assert.equal(await reader.run(), "finished");
  assert.equal(await reader.text("#console"), "42\n");
});

test("errors and warnings are underlined, with their hints", async (reader) => {
  await reader.visit();
  await reader.type('let total = "😀"; print totl');
  assert.equal(await reader.text(".cm-lintRange-error"), "totl");
  assert.match(await reader.text("#problems"), /1:24[^]*did you mean total/);
  await reader.page.keyboard.press("F8");
  await reader.page.waitForSelector(".cm-diagnostic >> text=did you mean");
  await reader.type("let x = 2; print (1 < x < 3);");
  assert.equal(await reader.text(".cm-lintRange-error"), "");
  assert.notEqual(await reader.text(".cm-lintRange-warning"), "");
  await reader.visit(link({ lang: "secd", text: "LDC 1 LDX STOP ; oops" }));
  assert.equal(await reader.text(".cm-lintRange-error"), "LDX");
  assert.equal(await reader.text("#editor .comment"), "; oops");
});

test("a backslash is λ in Landin's notation, but not in a string", async (reader) => {
  await reader.visit(link({ lang: "ae", text: "" }));
  await reader.type('(\\x. x) "a\\n"');
  assert.equal(await reader.program(), '(λx. x) "a\\n"');
  await reader.type("(\\x -> x) 7");
  await reader.run();
  assert.equal(await reader.text("#console"), "7\n");
});

test("a text in another language is offered that language", async (reader) => {
  await reader.visit(link({ lang: "lx", text: "(λx. x + 1) 2" }));
  await reader.page.click("#other-lang");
  await reader.run();
  assert.equal(await reader.text("#console"), "3\n");
});

test("the options reach the machines", async (reader) => {
  await reader.visit(link({ lang: "ae", text: "(λf x. f (f x)) g" }));
  assert.equal(await reader.text(".cm-lintRange-error"), "g");
  await reader.page.click("#show-options");
  await reader.page.check("#free");
  await reader.page.selectOption("#value", "normal");
  await reader.page.keyboard.press("Escape");
  await reader.run();
  assert.match(await reader.text("#console"), /^λx\. g ?\(g x\)\n$/);
});

test("a newcomer's first texts are understood, and their values shown", async (reader) => {
  await reader.visit();
  for (const [text, lang, value] of [
    ["(\\x. x + 1) 2", "Landin's notation", "3"],
    ["1 + 2", "Lang-X", "3"],
    ["let x = 5 in x", "Landin's notation", "5"],
    ["(fun x -> x) 42", "Landin's notation", "42"],
    ["LDC 20 LDC 6 SUB STOP", "Object code", "14"],
    ["(+ 1 2)", "Lisp", "3"],
  ]) {
    await reader.type(text);
    await reader.run();
    const shown = [await reader.text("#detected"), await reader.text("#console")];
    assert.deepEqual(shown, [`read as ${lang}`, `${value}\n`]);
  }
  await reader.page.selectOption("#examples", "factorial.lx");
  await reader.type("let x = 5 in x");
  assert.equal(await reader.text("#problems"), "");
});

test("an error is shown once, and its hints wrap and offer buttons", async (reader) => {
  const { page } = reader;
  await reader.visit(link({ text: "(λxy. x) 1 2" }));
  assert.equal(await reader.run(), "failed");
  assert.match(await reader.text("#console"), /^Nothing ran/);
  assert.doesNotMatch(await reader.text("#problems"), /--[a-z]/);
  assert(await page.locator("#problems").evaluate((it) => it.scrollWidth <= it.clientWidth));
  await page.click("#problems button >> text=One letter a name");
  await reader.run();
  assert.equal(await reader.text("#console"), "1\n");
  await page.waitForURL(/letters=1/);

  await reader.follow(link({ text: "λx. x" }));
  await reader.run();
  await page.click("#console button >> text=as a term");
  await page.waitForSelector("#console >> text=λx. x");

  await reader.follow(link({ text: "(λx. x x) (λx. x x)", "max-steps": "5", step: "end" }));
  await page.click("#ending button >> text=Steps");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("7");
  await page.click("#options [data-close]");
  await page.waitForSelector("#total >> text='of 7'");
});

test("half of a surrogate pair is only an odd character", async (reader) => {
  await reader.visit(link({ text: "len (read_line ())" }));
  await reader.page.evaluate(() => {
    const input = Object.assign(document.getElementById("input"), { value: "a\ud800" });
    input.dispatchEvent(new Event("input"));
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", 'len "\udc00" + ');
    document
      .querySelector("#editor .cm-content")
      .dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  });
  await reader.run();
  assert.deepEqual([await reader.text("#console"), await reader.text("#problems")], ["3\n", ""]);
});
