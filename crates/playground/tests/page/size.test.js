// Ten thousand steps of any kind of program make a page of under 3 MB, which still shows what matters.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import runner from "node:test";
import { pageTests } from "./tab.js";

const test = pageTests(runner);

/** Letters of four bytes and one column each, which compress badly. */
function noise(length) {
  let x = 1;
  return Array.from({ length }, () => {
    const letter = String.fromCodePoint(0x13000 + (x >>> 22));
    x = Math.imul(x, 1_664_525) + 1_013_904_223;
    return letter;
  }).join("");
}

async function openSmallPage(tab, program, at = "#step=10000") {
  const ran = await tab.lx(program, { at });
  assert.equal(ran.status, 4, ran.stderr);
  const { size } = statSync(join(tab.folder, "page.html"));
  assert(size < 3e6, `${size} bytes`);
}

test("deep recursion", async (tab) => {
  await openSmallPage(tab, "fun f (n) { 1 + f n } f 0");
  const listed = (await tab.register("D")).length;
  assert(listed < 100);
  await tab.eval("$('[data-register=D] button').click()");
  assert.equal((await tab.register("D")).length, 2 * listed);
});

test("nested closures", async (tab) => {
  await openSmallPage(tab, "fun f (g) { f (fun (x) { g (g x) }) } f (fun (x) { x })");
  assert((await tab.text("main")).length < 10_000);
});

test("big values and much output", async (tab) => {
  await openSmallPage(tab, `fun f (s) { print s; f (drop (90, s)) } f "${noise(30_000)}"`);
  assert.match(await tab.text("#output"), /cut short/);
});

test("a long source keeps the lines that run", async (tab) => {
  const comments = `// ${noise(30)}\n`.repeat(12_000);
  await openSmallPage(tab, `${comments}fun f (n) {\nf n }\n${comments}f 0`);
  assert.equal(await tab.eval("$('#source mark').closest('.row').dataset.line"), "12002");
  assert.equal(await tab.text("#source .row:has(mark)"), "f n }");
});

test("a long line keeps the parts that run", async (tab) => {
  await openSmallPage(tab, `let s = "${noise(250_000)}"; fun f (n) { f n } f 0`);
  assert.match(await tab.text("#source mark"), /^(f n|f|n)$/);
});

test("a long reduction says where it stops", async (tab) => {
  await openSmallPage(tab, "1;\n".repeat(6000), "#reduction=99999");
  assert.equal(await tab.step(), 10_000);
  assert.match(await tab.text("#ending.limit"), /first 10,000/);
});
