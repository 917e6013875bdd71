// Naming the next rule, and choosing the next state.
import assert from "node:assert/strict";
import runner from "node:test";
import { IDENTITY, TERM, pageTests } from "./tab.js";

const test = pageTests(runner);

/** Tries each state on offer, with the mouse, and gives the mistakes that were named. */
async function mistakesNamed(tab) {
  const [step, count] = [await tab.step(), await tab.count("#states button")];
  const named = [];
  for (let index = 1; index <= count; index++) {
    await tab.click(`#states button:nth-child(${index})`);
    if ((await tab.step()) === step) named.push(await tab.text("#verdict.wrong"));
    else {
      await tab.press("ArrowLeft");
      await tab.click("#give-up");
    }
  }
  assert.equal(named.length + 1, count, "one state is right");
  return named;
}

/** Chooses the state after the first step of the identity. */
async function chooseFirstState(tab) {
  const states = await tab.texts("#states button");
  await tab.press(`${1 + states.findIndex((it) => it.includes("C3 · λx. x · apD"))}`);
}

test("the step is withheld until its rule and its state are chosen", async (tab) => {
  await tab.ae(IDENTITY);
  await tab.press("p", "ArrowRight", "End", "r", " ", "2");
  assert.match(await tab.text("#verdict.wrong"), /^Not 2a \(an identifier/);
  assert.equal(await tab.text("#answers button:nth-child(6)"), "2da combination heads C6");
  await tab.press("6");
  assert.equal(await tab.step(), 0);
  assert.equal(await tab.text("#question"), "Which state does 2d lead to?");
  await chooseFirstState(tab);
  assert.deepEqual([await tab.step(), await tab.text("#score")], [1, "1 of 2 right"]);
  while ((await tab.step()) < 6) await tab.click("#give-up");
  assert.match(await tab.text("#question"), /^Finished: 1 of 1\d right at the first attempt\.$/);
  await tab.press("p");
  assert.equal(await tab.eval("$('#detail').value"), "compact");
});

test("only a first attempt counts, through Back and a reload, until a fresh start", async (tab) => {
  await tab.ae(IDENTITY);
  await tab.press("p", "2");
  await tab.until("location.hash.includes('practice=1')");
  await tab.page.reload();
  await tab.started();
  assert.equal(await tab.text("#score"), "0 of 1 right");
  for (let round = 0; round < 3; round++) {
    await tab.press("Home", "6");
    await chooseFirstState(tab);
    assert.deepEqual([await tab.step(), await tab.text("#score")], [1, "1 of 2 right"]);
  }
  await tab.visit("#step=end&practice=1");
  assert.match(await tab.text("#question"), /1 of 2 right.* 5 steps were skipped/);
  await tab.click("#start-again");
  assert.deepEqual([await tab.step(), await tab.text("#score")], [0, ""]);
  await tab.press("6");
  await tab.ae("{λx. x}[4]", { at: "#step=0&practice=1" });
  assert.equal(await tab.text("#score"), "", "another run has a score of its own");
});

test("each machine offers the typical mistakes, and names them", async (tab) => {
  for (const engine of ["landin", "short", "henderson"]) {
    await tab.ae("{λf. f 1}[λx. x - 3]", { flags: ["--engine", engine] });
    const named = [];
    await tab.press("p");
    while ((await tab.text("#ending")) === "") {
      await tab.click("#give-up");
      if ((await tab.count("#states button")) === 0) continue;
      named.push(...(await mistakesNamed(tab)));
      await tab.click("#give-up");
    }
    for (const mistake of [/operands are swapped/, /caller's environment/, /not saved/])
      assert.match(named.join(), mistake, engine);
    assert.equal(await tab.count("#answers button:not(:has(kbd))"), 0);
  }
});

/** Those of the elements that are not wholly in sight, or have something over them. */
function outOfSight(selector) {
  const isSeen = (element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const at = (y) => document.elementFromPoint((left + right) / 2, y);
    return [top + 2, bottom - 2].every((y) => element.contains(at(y)));
  };
  return $$(selector).flatMap((it) => (isSeen(it) ? [] : it.textContent));
}

test("the question, the registers and the answers are in sight in a frame and on a phone", async (tab) => {
  const always = "#question, #verdict, .register li:first-child";
  for (const engine of ["landin", "henderson", "cek"]) {
    await tab.ae(TERM, { flags: ["--engine", engine] });
    for (const size of ["900×640", "390×844"]) {
      await tab.resize(...size.split("×").map(Number));
      await tab.visit("#step=20&practice=1");
      for (let question = 0; question < 12; question++) {
        const isState = (await tab.count("#states button")) > 0;
        const answers = isState ? "#states button:first-child" : "#answers button";
        assert.deepEqual(await tab.eval(outOfSight, `${always}, ${answers}`), [], engine + size);
        await tab.click("#give-up");
      }
    }
  }
});
