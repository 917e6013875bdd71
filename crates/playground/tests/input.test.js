// Talking to a running program.
import assert from "node:assert/strict";
import runner from "node:test";
import { browserTests, link } from "./browser.js";

const test = browserTests(runner);
const GREETER = 'write "name? "; let a = read_line (); print ("hi " @ a); print (read_lines ());';

function paste(page, text) {
  return page.locator("#line").evaluate((line, it) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", it);
    line.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
  }, text);
}

async function printed(reader) {
  await reader.page.waitForSelector("#status >> text=finished");
  return reader.text("#console");
}

async function steppedOutput(reader) {
  await reader.page.click("#start-step");
  await reader.stepping();
  await reader.page.keyboard.press("End");
  return reader.text("#output");
}

test("a program is talked to a line at a time, or reads what Input holds", async (reader) => {
  await reader.visit(link({ text: GREETER }));
  assert.equal(await reader.run(), "waiting for input");
  assert.equal(await reader.text("#console"), "name? ");
  await reader.page.keyboard.type("Ann\nx\n");
  await reader.page.keyboard.press("Control+d");
  assert.equal(await printed(reader), 'name? Ann\nhi Ann\nx\n["x"]\n');
  await reader.page.fill("#input", "Bo");
  assert.equal(await reader.run(), "finished");
  assert.equal(await reader.text("#console"), "name? hi Bo\n[]\n");
  await reader.follow(link({ text: GREETER, input: "a\rb\r\nc" }));
  await reader.run();
  assert.equal(await reader.text("#console"), 'name? hi a\n["b"; "c"]\n');
});

test("a paste is as many lines as it has, and End of input sends what is typed", async (reader) => {
  await reader.visit(link({ text: GREETER }));
  await reader.run();
  await reader.page.keyboard.type("A");
  await paste(reader.page, "nn\r\nb\nc");
  await reader.page.keyboard.insertText("d\ne");
  await reader.page.click("#end-input");
  assert.match(await printed(reader), /hi Ann\n[^]*\["b"; "cd"; "e"\]\n$/);
});

test("lines entered while the program computes wait their turn", async (reader) => {
  const text = `fun spin (n) { if (n) { spin (n - 1) } else { 0 } }
    let a = read_line (); spin 3e6; (a, read_line (), read_line ())`;
  await reader.visit(link({ text, "max-time": "100" }));
  await reader.run();
  await reader.page.keyboard.type("1\n2\n3\n");
  assert.equal(await printed(reader), '1\n2\n3\n("1", "2", "3")\n');
});

test("Step reads what the last run was given, finished or not, and Run asks afresh", async (reader) => {
  const { page } = reader;
  await reader.visit(link({ text: GREETER }));
  await reader.run();
  await page.keyboard.type("Ann\n");
  await page.waitForSelector("#console >> text=hi Ann");
  assert.equal(await steppedOutput(reader), "name? hi Ann\n[]\n");
  await page.waitForURL(/typed=Ann/);
  await page.keyboard.press("Escape");
  assert.equal(await reader.run(), "waiting for input");
  await page.keyboard.type("Bo");
  await page.keyboard.press("Control+d");
  await printed(reader);
  assert.equal(await steppedOutput(reader), "name? hi Bo\n[]\n");
  assert.equal(await reader.run(), "waiting for input");
  assert.equal(await reader.text("#console"), "name? ");
});
