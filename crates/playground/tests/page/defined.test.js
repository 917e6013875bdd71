// Machines that are defined in a file: any registers, and a dump or environments only if they have them.
import assert from "node:assert/strict";
import runner from "node:test";
import { audit } from "../browser.js";
import { pageTests } from "./tab.js";

const test = pageTests(runner);
const ADDER = "(λx. λy. x + y) 1 2";
const FACTORIAL = "let rec fact n =\n  if n = 0 then 1\n  else n * fact (n - 1)\nin fact 2";

const TWO = `machine "A stack calculator"
registers Code Stack
control Code
start(p) = ([p], [])
result([], [n]) = n
rule push  (Num(n) : c, s)           → (c, n : s)
rule split (Op(o, a, b) : c, s)      → (a : b : Do(o) : c, s)
rule do    (Do(o) : c, b : a : s)    → (c, operate(o, a, b) : s)
`;
const EIGHT = `machine "A conveyor"
registers C A B F G H I J
start(p) = ([p, p], [], [], [], [], [], [], [])
result([], [], [], [], [], [], [], j) = j
rule on (c, a, b, f, g, h, i, j) → (rest(c), top(c), a, b, f, g, h, i ++ j)
top([]) = []
top(x : _) = [x]
rest([]) = []
rest(_ : c) = c
`;

/** Steps to the end, and gives the rule and the items of each register at every step. */
function everyStep() {
  return Array.from({ length: $("#slider").max }, () => {
    $("#forward").click();
    const items = (list) => [...list.querySelectorAll("li > span")].map((it) => it.textContent);
    return [$("#rule").textContent, ...$$(".register ol").map(items)];
  });
}

test("every step agrees with the trace, in the order of the machine's registers", async (tab) => {
  for (const engine of ["modern", "cek", "krivine", "ces"]) {
    await tab.ae(ADDER, { flags: ["--engine", engine] });
    const { stdout } = tab.langx(["trace", "main.ae", "--engine", engine, "--format", "json"]);
    const steps = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      .filter((it) => it.rule);
    const names = await tab.eval("$$('.register').map((it) => it.dataset.register)");
    assert.deepEqual(names, Object.keys(steps[0].registers));
    await tab.press("w");
    const seen = await tab.eval(everyStep);
    assert.equal(seen.length, steps.length);
    seen.forEach(([rule, ...registers], at) => {
      assert.equal(rule, steps[at].rule);
      registers.forEach((items, register) => {
        const printed = steps[at].registers[names[register]];
        assert([`[${items.join(", ")}]`, items.join()].includes(printed), `${printed}: ${items}`);
      });
    });
  }
});

test("the rule is shown as it is written, with its place in the source", async (tab) => {
  await tab.ae(ADDER, { flags: ["--engine", "modern"] });
  await tab.pressUntil("ArrowRight", "#rule", /^OP$/);
  assert.match(await tab.text("#meaning code"), /^\(i : c, e, b : a : s\) → .* where o = operator/);
  assert.equal(await tab.text("#source mark"), "x + y");
  assert.match(await tab.text("#plot-name"), /^length of S/);
  assert.equal(await tab.eval("$('#help-secd').hidden"), true);
});

test("a line stops a run, and a cell ties a loop in the diagram", async (tab) => {
  for (const engine of ["modern", "kogge", "cek"]) {
    await tab.ae(FACTORIAL, { flags: ["--engine", engine] });
    assert.equal(await tab.count("#diagram .knot"), 0);
    await tab.click("[data-line='3']");
    await tab.press("r");
    assert.equal(await tab.eval("$('#source mark').closest('.row').dataset.line"), "3", engine);
    assert((await tab.count("#diagram .knot")) >= 2, engine);
    const current = await tab.text("#diagram .current .title");
    const drawn = await tab.texts("#diagram .title");
    for (const label of await tab.texts(".register .label")) assert(drawn.includes(label), label);
    await tab.click("#tab-table");
    const row = await tab.text("#table [aria-current] [data-register=E]");
    assert(row.startsWith(`${current} = `), row);
  }
});

test("what shows a cell changes at the step that overwrites it, and not before", async (tab) => {
  const program = "(LAMBDA () (LET (ADD (FORCE X) (FORCE X)) (X DELAY (QUOTE 21))))";
  await tab.open({ "main.lks": program });
  await tab.pressUntil("ArrowRight", "#rule", /^UPD$/);
  assert.equal((await tab.register("E"))[0], "(21)");
  assert((await tab.texts("#diagram .list text")).includes("21"));
  await tab.pressUntil("ArrowLeft", "#rule", /^LD$/);
  assert.match((await tab.register("E"))[0], /Recipe/i);
});

test("a cell that is overwritten far down a register is up to date when it comes into view", async (tab) => {
  const machine = `machine "Buried"
registers C S
start(_) = ([Make] ++ times(45, Push) ++ [Set] ++ times(45, Pop), [])
result([], s) = s
rule make (Make : c, s)    → (c, cell(Old) : s)
rule push (Push : c, s)    → (c, 0 : s)
rule set  (Set : c, s)     → (c, s) where x = nth(45, s) then x := New
rule pop  (Pop : c, _ : s) → (c, s)
times(0, _) = []
times(n, i) = i : times(n - 1, i)
`;
  const files = { "main.ae": "0", "own.machine": machine };
  await tab.open(files, { flags: ["--engine", "own.machine"], at: "#step=40" });
  assert.equal((await tab.register("S")).at(-1), "Old");
  await tab.visit("#step=53");
  assert.deepEqual((await tab.register("S")).slice(38), ["0", "New"]);
});

test("practice offers each rule's name once, and wrong states that the rules give", async (tab) => {
  await tab.ae("if 0 then 1 else 5 - 2", { flags: ["--engine", "modern"], at: "#practice=1" });
  const names = await tab.texts("#answers b");
  assert.deepEqual(names, [...new Set(names)]);
  const offered = [];
  while ((await tab.text("#ending")) === "") {
    const step = await tab.step();
    const rule = ["CONST", "IF", "CONST", "CONST", "OP"][step];
    await tab.click(`#answers button:nth-child(${1 + names.indexOf(rule)})`);
    assert.match(await tab.text("#verdict.right"), /^Right/);
    offered.push(...(await tab.texts("#states button")));
    if ((await tab.step()) === step) await tab.click("#give-up");
  }
  assert.match(offered.join("\n"), /S-3/);
});

test("two registers and eight each get a pane and a column, and nothing that they lack", async (tab) => {
  for (const [machine, names] of [
    [TWO, "Code Stack"],
    [EIGHT, "C A B F G H I J"],
  ]) {
    const files = { "main.ae": "1 + 2 * 3", "own.machine": machine };
    await tab.open(files, { flags: ["--engine", "own.machine"], at: "#step=2" });
    const boxes = await tab.eval(
      "$$('.register').map((it) => it.getBoundingClientRect().toJSON())",
    );
    const corners = new Set(boxes.map(({ x, y }) => `${x},${y}`));
    assert.equal(corners.size, names.split(" ").length);
    assert(boxes.every(({ width, height }) => width > 500 && height > 60));
    const shown = "$$('#diagram-pane, #over, #out').filter((it) => it.checkVisibility()).length";
    assert.equal(await tab.eval(shown), 0);
    await audit(tab.page, names);
    await tab.click("#tab-table");
    assert.equal((await tab.texts("#table thead th")).join(" "), `step rule ${names}`);
  }
});
