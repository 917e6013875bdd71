// Programs that never end, or that want too much.
import assert from "node:assert/strict";
import runner from "node:test";
import { browserTests, link } from "./browser.js";

const test = browserTests(runner);
const OMEGA = "(λx. x x) (λx. x x)";
const NESTED = `${"(".repeat(10_000)}1${")".repeat(10_000)}`;

/** @type {[string, Record<string, string>, RegExp][]} */
const RUNAWAYS = [
  ["Ω", { lang: "ae", text: OMEGA, "max-time": "1" }, /time limit of 1 s[^]*got this far/],
  ["endless output", { text: "fun f (n) { print n; f (n + 1) } f 0" }, /limit of 1 MB of output/],
  ["a memory hog", { text: 'fun f (s) { f (s @ show s) } f "x"' }, /memory[^]*limit/],
  ["endless recursion", { text: "fun f (n) { 1 + f n } f 0" }, /memory[^]*limit/],
  ["deep brackets in Lang-X", { lang: "lx", text: NESTED }, /nested more than 1000 deep/],
  ["deep brackets in an AE", { lang: "ae", text: NESTED }, /nested more than 1000 deep/],
  [
    "a deep chain",
    { lang: "lx", text: `${"- ".repeat(200_000)}1` },
    /limit of the browser's call stack/,
  ],
];

for (const [name, keys, message] of RUNAWAYS) {
  test(`${name} ends in a message that names the limit`, async (reader) => {
    await reader.visit(link({ "max-time": "100", ...keys }));
    await reader.run();
    assert.match(await reader.text("#bench :is(.limit, .error)"), message);
    assert(keys.text.startsWith((await reader.program()).slice(0, 50)));
    await reader.type("print 5");
    await reader.run();
    assert.equal(await reader.text("#console"), "5\n");
  });
}

test("Ω is stepped up to the limit on each machine", async (reader) => {
  for (const engine of ["short", "landin", "henderson"]) {
    await reader.visit(link({ lang: "ae", text: OMEGA, engine, step: "end", "max-time": "100" }));
    assert.equal(await reader.stepping(), 10_000);
    assert.match(await reader.text("#ending.limit"), /limit/);
  }
});

test("Stop ends a run, and keeps its output and the text", async (reader) => {
  const text = "print 1; print 2; fun f (n) { f n } f 0";
  await reader.visit(link({ text, "max-time": "1000" }));
  for (let round = 0; round < 2; round++) {
    await reader.page.click("#start-run");
    await reader.page.waitForSelector("#console >> text=2");
    await reader.page.click("#stop");
    assert.equal(await reader.settled(), "stopped");
    assert.equal(await reader.text("#console .printed"), "1\n2\n");
  }
  assert.equal(await reader.program(), text);
});
