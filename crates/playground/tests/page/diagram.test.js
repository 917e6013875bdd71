// The drawing of environments and closures.
import assert from "node:assert/strict";
import runner from "node:test";
import { FACTORIAL, pageTests } from "./tab.js";

const test = pageTests(runner);

/** For each arrow that leaves a closure, the environment at whose heading it ends. */
function captured() {
  const tips = $$(".captures .line").map((line) => line.getPointAtLength(1e9).y);
  const titleAt = (y) => $$(".frame .title").find((it) => Math.abs(it.getAttribute("y") - y) < 11);
  return tips.map((y) => titleAt(y).textContent);
}

test("Y makes an empty cell, and then a loop", async (tab) => {
  await tab.lx(FACTORIAL);
  await tab.pressUntil("ArrowRight", "#rule", /^2c1$/);
  assert.equal(await tab.count("#diagram .empty"), 1);
  assert.equal(await tab.count("#diagram .knot"), 0);
  await tab.pressUntil("ArrowRight", "#rule", /^Y2$/);
  assert.equal(await tab.count("#diagram .empty"), 0);
  assert.equal(await tab.count("#diagram .knot"), 2);
  assert.deepEqual(await tab.eval(captured), ["E1"]);
  await tab.press("ArrowLeft");
  assert.equal(await tab.count("#diagram .knot"), 0);
});

test("RAP ties the same loop", async (tab) => {
  await tab.lx(FACTORIAL, { flags: ["--engine", "henderson"] });
  await tab.pressUntil("ArrowRight", "#rule", /^RAP$/);
  assert.equal(await tab.count("#diagram .knot"), 2);
  assert.match(await tab.text("#diagram-note"), /RAP/);
  await tab.press("ArrowLeft");
  assert.equal(await tab.count("#diagram .knot"), 0);
});

test("no two arrows share a stretch of line", async (tab) => {
  await tab.lx(FACTORIAL);
  await tab.click("#plot", 0.65);
  assert((await tab.count("#diagram .extends")) > 4);
  const shared = await tab.eval(() => {
    const lines = $$("#diagram .line").map((line) =>
      Array.from({ length: line.getTotalLength() / 2 }, (_, at) => line.getPointAtLength(2 * at)),
    );
    const near = (a, b) => a.filter((p) => b.some((q) => Math.hypot(p.x - q.x, p.y - q.y) < 1.5));
    return Math.max(...lines.flatMap((a, at) => lines.slice(0, at).map((b) => near(a, b).length)));
  });
  // Lines may cross, which is at one point.
  assert(shared <= 4, `${shared}`);
});

test("closures that start alike are told apart, and can be seen whole", async (tab) => {
  const [f, g] = [1, 2].map((last) => `λx. ${"x + ".repeat(40)}${last}`);
  const boxes = () =>
    $$("#diagram .closure").map((box) =>
      [...box.querySelectorAll("text")].map((line) => line.textContent).join(" "),
    );
  await tab.ae(`(f, g) where f = ${f} and g = ${g}`, { at: "#step=end" });
  await tab.press("ArrowLeft");
  const cut = await tab.eval(boxes);
  assert(cut[0] !== cut[1] && cut[0].includes("…"), `${cut}`);
  await tab.click("#diagram .closure");
  assert.deepEqual(await tab.eval(boxes), [f, g]);
  assert((await tab.register("E"))[0].includes(f) && (await tab.register("S"))[0].includes(g));
});

test("a circular list points at itself", async (tab) => {
  await tab.ae("Y λL. (1, L, (2, 3))", { at: "#step=999" });
  assert.deepEqual(await tab.register("S"), ["(1, ..., (2, 3))"]);
  assert.deepEqual(await tab.texts("#diagram .list text"), ["1", "", "(2, 3)"]);
  assert.equal(await tab.count("#diagram .knot"), 1);
  await tab.pressUntil("ArrowLeft", "#rule", /^1$/);
  assert.equal((await tab.register("S"))[0], "(1, <empty cell>, (2, 3))");
});

test("a dictionary shows the closures that it holds, on each machine", async (tab) => {
  for (const engine of ["landin", "henderson"]) {
    const program = 'let d = put (dict [], "k", fun (x) { x }); print 1; d';
    const ran = await tab.lx(program, { flags: ["--engine", engine], at: "#step=end" });
    assert.equal(ran.status, 0, ran.stderr);
    assert.deepEqual(await tab.texts("#diagram .closure text"), ["λx. x"], engine);
  }
});

test("functions that call each other share a knot", async (tab) => {
  await tab.ae("Y λ(f, g). (λx. g x, λx. f x)", { at: "#step=999" });
  assert.deepEqual(await tab.eval(captured), ["E1", "E1"]);
  assert.equal(await tab.count("#diagram .knot"), 4);
});

test("closures from two calls have two environments", async (tab) => {
  await tab.ae("(adder 1, adder 1) where adder = λn. λx. x + n", { at: "#step=999" });
  assert.deepEqual(await tab.register("S"), ["(⟨λx. x + n, E3⟩, ⟨λx. x + n, E2⟩)"]);
  assert.deepEqual(await tab.eval(captured), ["E3", "E2"]);
});

test("a large state is drawn in part, and no boxes overlap", async (tab) => {
  const item = (n) => `let f${n} = (f${n - 1}, fun (x) { ${n} }, "${`${n}`.padStart(30, "0")}");\n`;
  const items = Array.from({ length: 59 }, (_, at) => item(at + 1));
  await tab.lx(`let f0 = 0;\n${items.join("")}${FACTORIAL}`);
  for (const fraction of [0.1, 0.5, 0.8, 0.9]) {
    await tab.click("#plot", fraction);
    const frames = await tab.count("#diagram .frame");
    assert(frames >= 2 && frames < 20, `${frames}`);
    assert.equal(await tab.count("#diagram .current"), 1);
    const clashes = await tab.eval(() => {
      const boxes = $$("#diagram rect.box").map((it) => it.getBBox());
      const { width } = $("#diagram svg").viewBox.baseVal;
      const startsBefore = (a, b) => a.x < b.x + b.width && a.y < b.y + b.height;
      const meet = (a, b) => startsBefore(a, b) && startsBefore(b, a);
      return boxes.filter(
        (a, at) => a.x + a.width > width || boxes.slice(0, at).some((b) => meet(a, b)),
      ).length;
    });
    assert.equal(clashes, 0);
  }
  assert.match(await tab.text("#diagram-note"), /nearest/);
});
