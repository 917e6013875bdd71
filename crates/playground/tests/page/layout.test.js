// Everything has the room that it needs, on a laptop and on a phone.
import assert from "node:assert/strict";
import runner from "node:test";
import { FACTORIAL, TERM, pageTests } from "./tab.js";

const test = pageTests(runner);

/** The steps at which `condition` holds of some register's `list`. */
function stepsWhere(condition) {
  return `Array.from({ length: $('#slider').max }, (_, step) => ($('#forward').click(),
    $$('.register ol').some((list) => ${condition}) ? [step + 1] : [])).flat()`;
}

test("no register scrolls on a laptop, and no row is cut on a phone", async (tab) => {
  for (const engine of ["landin", "short", "henderson"]) {
    await tab.resize(1366, 768);
    await tab.ae(TERM, { flags: ["--engine", engine, "--detail", "full"] });
    const scrolls = stepsWhere("list.scrollHeight > list.clientHeight + 2");
    assert.deepEqual(await tab.eval(scrolls), [], engine);
    await tab.resize(390, 844);
    await tab.press("Home");
    const rows =
      "list.getBoundingClientRect().height / parseFloat(getComputedStyle(list).lineHeight)";
    const isCut = stepsWhere(`Math.abs(${rows} - Math.round(${rows})) > 0.15`);
    assert.deepEqual(await tab.eval(isCut), [], engine);
  }
});

test("it fits a phone and a projector", async (tab) => {
  const long = "long".repeat(100);
  await tab.lx(`let ${long} = "${long}";\n${FACTORIAL}error ${long}`);
  for (const size of ["320×640", "844×390", "1024×768", "1920×1080"]) {
    const [width, height] = size.split("×").map(Number);
    await tab.resize(width, height);
    for (const fragment of ["#table=99", "#step=9999", "#parsing=9"]) {
      await tab.visit(fragment);
      assert(await tab.eval("document.documentElement.scrollWidth <= innerWidth"), size + fragment);
      const bottom = await tab.eval("$('#forward').getBoundingClientRect().bottom");
      assert(bottom <= height, size + fragment);
    }
  }
  assert(await tab.eval("parseFloat(getComputedStyle($('#source')).fontSize) >= 20"));
});
