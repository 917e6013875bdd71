// What the page shows at a step.
import assert from "node:assert/strict";
import runner from "node:test";
import { FACTORIAL, IDENTITY, pageTests } from "./tab.js";

const test = pageTests(runner);
const FULL = ["--detail", "full"];

test("the identity takes Landin's six steps", async (tab) => {
  await tab.ae(IDENTITY, { flags: FULL });
  for (const expected of [
    "2d |  | E0 | 3; λx. x; ap | ",
    "2a | 3 | E0 | λx. x; ap | ",
    "2b | ⟨λx. x, E0⟩; 3 | E0 | ap | ",
    "2c1 |  | E1 x = 3; E0 | x | (—, E0, —)",
    "2a | 3 | E1 x = 3; E0 |  | (—, E0, —)",
    "1 | 3 | E0 |  | ",
  ]) {
    await tab.press("ArrowRight");
    const seen = [await tab.text("#rule")];
    for (const name of "SECD") seen.push((await tab.register(name)).join("; ").trim());
    assert.equal(seen.join(" | "), expected);
  }
  assert.equal(await tab.text("#ending.value strong"), "Finished with the value 3");
});

test("every step agrees with the trace", async (tab) => {
  const program = "let (a, b) = (1, 2); fun f (n) { if (n) { f (n - 1) } } map (f, [a])";
  for (const machine of [[], ["--tail-calls"], ["--engine", "short"], ["--engine", "henderson"]]) {
    const flags = [...FULL, ...machine];
    const { stdout } = tab.langx(["trace", "-e", program, "--format", "json", ...flags]);
    const expected = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      .filter((it) => !it.outcome)
      .map((it) => [it.rule, it.stack_length, it.control_length, it.dump_depth]);
    await tab.lx(program, { flags });
    const seen = await tab.eval(() =>
      Array.from({ length: $("#slider").max }, () => {
        $("#forward").click();
        const lengths = [..."SCD"].map((it) => $$(`[data-register=${it}] li > span`).length);
        return [$("#rule").textContent, ...lengths];
      }),
    );
    assert(expected.length > 40);
    assert.deepEqual(seen, expected);
  }
});

test("code in a sentence is set apart", async (tab) => {
  await tab.ae('{λx. x}["`"]', { at: "#step=5" });
  assert.deepEqual(await tab.texts("#sentence code"), ["x", '"`"']);
});

test("object code is stepped in its own text", async (tab) => {
  const code = "LDC T ; true\nSEL (LDC 1 JOIN) (LDC 2 JOIN) STOP";
  await tab.open({ "main.secd": code }, { at: "#step=3" });
  assert.equal(await tab.text("#source mark"), "LDC");
  assert.equal(await tab.text("#source .comment"), "; true");
  assert.deepEqual(await tab.register("D"), ["STOP"]);
  assert.deepEqual(await tab.register("S"), ["1", "NIL"], "the arguments lie beneath");
  assert.equal(await tab.eval("$('#ae-pane').hidden"), true);
});

test("the source and the AE are coloured as their front ends read them", async (tab) => {
  await tab.lx('let é = "😀 // let"; // "é"\nlet where = 1.5; é', { at: "#step=end" });
  assert.deepEqual(await tab.texts("#source .keyword"), ["let", "let"]);
  assert.deepEqual(await tab.texts("#source .literal"), ['"😀 // let"', "1.5"]);
  assert.deepEqual(await tab.texts("#source .comment"), ['// "é"']);
  assert.deepEqual(await tab.texts("#ae .literal"), ['"😀 // let"', "1.5"]);
});

test("a step marks what it added and took", async (tab) => {
  await tab.ae(IDENTITY, { flags: FULL, at: "#step=3" });
  assert.deepEqual(await tab.texts(".register li.new"), ["⟨λx. x, E0⟩"]);
  assert.deepEqual(await tab.texts(".register del"), ["λx. x"]);
  assert.deepEqual(await tab.texts(".register.changed h2"), ["Sstack", "Ccontrol"]);
});

test("the source and the AE are marked together", async (tab) => {
  await tab.lx('let é = "😀"; 7 == len é');
  await tab.press("End");
  await tab.pressUntil("ArrowLeft", "#sentence", /^work out/);
  assert.equal(await tab.text("#source mark"), "7 == len é");
  assert.equal(await tab.text("#ae mark"), "7 = len é");
  await tab.press("Home");
  assert.equal(await tab.text("#source mark"), 'let é = "😀"');
  assert.equal(await tab.text("#ae mark"), '"😀"');
});

test("output is shown up to the step", async (tab) => {
  await tab.lx(FACTORIAL, { flags: ["--detail", "calls"] });
  const seen = [await tab.text("#output")];
  while ((await tab.text("#ending")) === "") {
    await tab.press("ArrowRight");
    const output = await tab.text("#output");
    if (output !== seen.at(-1)) seen.push(output);
  }
  assert.deepEqual(seen, ["", "6\n", "6\ndone\n"]);
});

test("less detail skips steps, and keeps their numbers", async (tab) => {
  await tab.lx("1 + 2");
  const presses = async () => {
    await tab.press("Home");
    let count = 0;
    for (; count < 99 && (await tab.step()) !== 16; count++) await tab.press("ArrowRight");
    await tab.press("d");
    return count;
  };
  const [compact, calls, full] = [await presses(), await presses(), await presses()];
  assert(compact >= 1 && compact <= 4, `${compact}`);
  assert.deepEqual([calls, full], [1, 16]);
});

test("tail calls keep the plot flat", async (tab) => {
  const peak = async (flags) => {
    await tab.lx("fun down (n) { if (n) { down (n - 1) } } down 20", { flags });
    return Number((await tab.text("#plot-name")).split(" ").at(-1));
  };
  const [landin, tail] = [await peak([]), await peak(["--tail-calls"])];
  assert(landin > 40 && tail <= 2, `${landin} and ${tail}`);
});

test("the reduction takes the rules that parse prints", async (tab) => {
  const printed = tab.langx(["parse", "-e", "1 + 2 * 3"]).stdout;
  await tab.lx("1 + 2 * 3", { at: "#reduction=0" });
  const rules = [];
  while ((await tab.text("#ending")) === "") {
    await tab.press("ArrowRight");
    const rule = await tab.text("#derivation li:last-child .by");
    if (rule !== "read") rules.push(rule);
  }
  const lines = printed.split("\n").filter((line) => /^[^ ]/.test(line));
  assert.deepEqual(
    lines.map((line, at) => line.slice(0, rules[at]?.length)),
    rules,
  );
  assert.equal(await tab.count("#derivation li:last-child .term"), 1);
  assert.equal(await tab.text("#source mark"), "1 + 2 * 3");
  assert.equal(await tab.text("[role=tab][aria-selected=true]"), "Parsing");
  await tab.until("location.hash.startsWith('#parsing=')");
  await tab.click("#tab-step");
  assert.deepEqual([await tab.step(), await tab.text("#rule")], [0, "start"]);
});
