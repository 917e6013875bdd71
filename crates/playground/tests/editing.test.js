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
  assert.match(await reader.text("#problems"), /1:24[^]*did you mean `total`/);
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

test("a program is talked to a line at a time, or reads what Input holds", async (reader) => {
  const text = 'write "name? "; let a = read_line (); print ("hi " @ a); print (read_lines ());';
  await reader.visit(link({ lang: "lx", text }));
  assert.equal(await reader.run(), "waiting for input");
  assert.equal(await reader.text("#console"), "name? ");
  for (const line of ["Ann", "x"]) {
    await reader.page.keyboard.type(`${line}\n`);
    assert.equal(await reader.settled(), "waiting for input");
  }
  await reader.page.keyboard.press("Control+d");
  assert.equal(await reader.settled(), "finished");
  assert.equal(await reader.text("#console"), 'name? Ann\nhi Ann\nx\n["x"]\n');
  await reader.page.click("#start-step");
  await reader.stepping();
  await reader.page.keyboard.press("End");
  assert.equal(await reader.text("#output"), 'name? hi Ann\n["x"]\n');
  await reader.page.keyboard.press("Escape");
  await reader.page.fill("#input", "Bo");
  assert.equal(await reader.run(), "finished");
  assert.equal(await reader.text("#console"), "name? hi Bo\n[]\n");
});

test("a reload keeps what was typed, and a link does not overwrite it", async (reader) => {
  await reader.visit();
  await reader.type("print 1234");
  await reader.page.reload();
  await reader.checked();
  assert.equal(await reader.program(), "print 1234");
  await reader.visit(link({ lang: "ae", text: "5" }));
  assert.equal(await reader.program(), "5");
  await reader.visit();
  assert.equal(await reader.program(), "print 1234");

  await reader.page.evaluate((hash) => (location.hash = hash), link({ lang: "ae", text: "6" }));
  await reader.page.waitForSelector(".cm-line >> text='6'");
  await reader.type("6 + 1");
  await reader.page.reload();
  await reader.checked();
  assert.equal(await reader.program(), "6 + 1");
  const option = reader.page.locator("#examples option:has-text('print 1234')");
  await reader.page.selectOption("#examples", await option.elementHandle());
  assert.equal(await reader.program(), "print 1234");
});
