// The ways in which steppers are known to go wrong.
import assert from "node:assert/strict";
import runner from "node:test";
import { FACTORIAL, IDENTITY, pageTests } from "./tab.js";

const test = pageTests(runner);

test("a run may use its whole limit", async (tab) => {
  const ran = await tab.ae(IDENTITY, { flags: ["--max-steps", "6"], at: "#step=6" });
  assert.equal(ran.status, 0);
  assert.match(await tab.text("#ending.value"), /^Finished/);
});

test("reaching the limit does not look like finishing", async (tab) => {
  for (const limit of [0, 5]) {
    const ran = await tab.ae(IDENTITY, { flags: ["--max-steps", `${limit}`], at: "#step=6" });
    assert.equal(ran.status, 4);
    assert.equal(await tab.step(), limit);
    assert.match(await tab.text("#ending.limit"), /^Not finished/);
  }
});

test("a loop through equal states is shown up to the default limit", async (tab) => {
  const ran = await tab.ae("{λx. x x}[λx. x x]", { flags: ["--tail-calls"], at: "#step=10000" });
  assert.equal(ran.status, 4);
  assert.match(ran.stderr, /10000 steps, up to the limit/);
  assert.match(await tab.text("#ending.limit"), /round/);
  await tab.press("ArrowLeft");
  assert.deepEqual([await tab.step(), await tab.text("#ending")], [9999, ""]);
});

test("an error stands beside the stuck state, and keeps the steps before", async (tab) => {
  const ran = await tab.lx("print 1;\n[1; 2].5", { flags: ["--detail", "calls"] });
  assert.equal(ran.status, 1);
  assert.match(ran.stderr, /main\.lx:2:1/);
  await tab.press("ArrowRight", "ArrowRight");
  assert.match(await tab.text("#ending.error"), /out of range.*main\.lx:2:1/);
  assert.deepEqual(await tab.register("S"), ["index", "([1; 2], 5)"]);
  assert.equal(await tab.text("#source.failed mark"), "[1; 2].5");
  await tab.press("ArrowLeft");
  assert.deepEqual([await tab.text("#ending"), await tab.text("#output")], ["", "1\n"]);
});

test("a step looks the same however it was reached", async (tab) => {
  await tab.lx(FACTORIAL, { flags: ["--detail", "full"] });
  const look = async (start, keys) => {
    await tab.visit(`#step=${start}`);
    await tab.press(...keys);
    return tab.eval(`$('main').innerHTML.replaceAll(' class=""', '')`);
  };
  for (const step of [9, 12, 100]) {
    const linked = await look(step, []);
    assert.equal(await look(step - 4, Array(4).fill("ArrowRight")), linked);
    assert.equal(await look(step + 4, Array(4).fill("ArrowLeft")), linked);
  }
});

test("a program with imports, input and arguments can be stepped", async (tab) => {
  const files = {
    "main.lx": 'import "lib/shout.lx";\nmap (shout, read_lines () @ args);',
    "lib/shout.lx": 'fun shout (s) {\n  print (s @ "!")\n}',
  };
  const ran = await tab.open(files, { flags: ["--", "three"], input: "one\ntwo\n" });
  assert.deepEqual([ran.status, ran.stdout], [0, ""]);
  assert.deepEqual(await tab.texts("#source .file"), ["main.lx", "lib/shout.lx"]);
  await tab.click("#source .row:nth-child(6)");
  await tab.press("r");
  assert.equal(await tab.text("#source mark"), 'print (s @ "!")');
  await tab.press("r", "r", "r");
  assert.equal(await tab.text("#output"), "one!\ntwo!\nthree!\n");
});

test("the program's own text stays text", async (tab) => {
  const markup = "</script><!--<script></title></style><b id=escaped>&amp;`${1}`]]>";
  const program = `// ${markup}\nlet __proto__ = "${markup}\u2028\u202e\\u{1b}";
print __proto__; error __proto__`;
  const name = "<b id=escaped>&amp;.lx";
  await tab.open({ [name]: program }, { at: "#step=999" });
  assert.equal(await tab.text("#output"), `${markup}\\u{2028}\\u{202e}\\u{1b}\n`);
  assert.equal(await tab.text("[data-line='1']"), `// ${markup}`);
  assert.equal(await tab.text("h1"), `${name} on Landin's machine`);
  assert((await tab.page.title()).startsWith(name));
  for (const key of ["ArrowLeft", "v", "End", "v"]) {
    await tab.press(key);
    assert.equal(await tab.count("#escaped"), 0);
  }
});

test("a string or a name is never taken for a label, a closure or a cut", async (tab) => {
  const program = '{λE1. λx. (E1, "⟨a, E2⟩…")}["…"]';
  await tab.ae(program, { flags: ["--detail", "full"], at: "#step=5" });
  assert.deepEqual(await tab.texts(".items .cut, .frames .cut"), []);
  await tab.press("w");
  assert.deepEqual(await tab.register("S"), ['⟨λx. (E1, "⟨a, E2⟩…"), E1⟩']);
  assert.deepEqual(await tab.texts("[data-register=S] .label"), ["E1"]);
  assert.deepEqual(await tab.texts("[data-register=E] .label"), ["E1", "E0"]);
  await tab.press("End");
  assert.deepEqual(await tab.texts("#ending .label"), ["E1"]);
});
