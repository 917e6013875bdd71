// The Table tab: the whole trace as rows.
import assert from "node:assert/strict";
import runner from "node:test";
import { audit } from "../browser.js";
import { FACTORIAL, IDENTITY, pageTests } from "./tab.js";

const test = pageTests(runner);
const ROWS = "$$('#table tr').map((row) => [...row.cells].map((it) => it.textContent).join(' | '))";
const STEPS = "$$('#table tbody th').map((it) => Number(it.textContent))";

test("each state is a row, and choosing one goes to its step", async (tab) => {
  await tab.ae(IDENTITY, { flags: ["--detail", "full"] });
  await tab.click("#tab-table");
  assert.deepEqual(await tab.eval(ROWS), [
    "step | rule | S | E | C | D",
    "0 | start | — | E0 | {λx. x}[3] | —",
    "1 | 2d | — | E0 | 3 · λx. x · ap | —",
    "2 | 2a | 3 | E0 | λx. x · ap | —",
    "3 | 2b | ⟨λx. x, E0⟩ · 3 | E0 | ap | —",
    "4 | 2c1 | — | E1 x = 3 · E0 | x | (—, E0, —)",
    "5 | 2a | 3 | E1 x = 3 · E0 | — | (—, E0, —)",
    "6 | 1 | 3 | E0 | — | —",
  ]);
  await tab.click("#table [data-step='4']");
  await tab.until("location.hash === '#table=4'");
  assert.equal(await tab.text("#rule"), "2c1");
  await tab.press("ArrowRight");
  assert.equal(await tab.text("#table [aria-current] th"), "5");
  await tab.click("#tab-step");
  assert.deepEqual([await tab.step(), await tab.register("S")], [5, ["3"]]);
});

test("its rows are the steps that the detail shows, and none that practice withholds", async (tab) => {
  await tab.lx(FACTORIAL, { at: "#table=0&detail=calls" });
  const visited = [0];
  while ((await tab.text("#ending")) === "") {
    await tab.press("ArrowRight");
    visited.push(await tab.step());
  }
  assert.deepEqual(await tab.eval(STEPS), visited);
  await tab.visit("#table=2&practice=1");
  assert.deepEqual(await tab.eval(STEPS), [0, 1, 2]);
});

test("a long run has rows only near the view, and scrolls through them all", async (tab) => {
  await tab.lx("fun f (n) { 1 + f n } f 0", { at: "#table=9700&detail=full" });
  assert.equal(await tab.text("#table [aria-current] th"), "9700");
  let last = 0;
  while (last < 10_000) {
    await tab.eval("$('#table').scrollTop = 1e9");
    await tab.until(`${STEPS}.at(-1) > ${last}`);
    const steps = await tab.eval(STEPS);
    assert(steps.length <= 200 && steps.every((step, at) => step === steps[0] + at));
    last = steps.at(-1);
  }
  await tab.press("Home");
  assert.equal(await tab.text("#table [aria-current] th"), "0");
});

test("axe-core finds nothing serious in the table, in practice or at its end", async (tab) => {
  await tab.ae(IDENTITY);
  for (const [colorScheme, width, height] of [
    ["light", 1366, 768],
    ["dark", 390, 844],
  ]) {
    await tab.page.emulateMedia({ colorScheme });
    await tab.resize(width, height);
    await tab.visit("#table=4");
    await audit(tab.page, "the table");
    await tab.visit("#step=0&practice=1");
    await tab.press("1");
    await audit(tab.page, "the rules");
    await tab.press("6");
    await audit(tab.page, "the states");
    await tab.visit("#step=end&practice=1");
    await audit(tab.page, "the score");
  }
});
