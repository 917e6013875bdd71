// Moving about the page, with the mouse and with the keyboard alone.
import assert from "node:assert/strict";
import runner from "node:test";
import { FACTORIAL, pageTests } from "./tab.js";

const test = pageTests(runner);
const BREAKPOINTS = "$$('#source [aria-selected=true]').map((it) => it.dataset.line)";

test("the address names the step both ways", async (tab) => {
  await tab.lx(FACTORIAL, { at: "#step=40" });
  assert.equal(await tab.step(), 40);
  await tab.press("d", "d", "ArrowRight");
  await tab.until("location.hash === '#step=41&detail=full'");
  await tab.eval("location.hash = 'step=7'");
  await tab.until("$('#number').value === '7'");
  const last = await tab.last();
  const steps = { "#step=99999": last, "#step=end": last, "#step=-3": 0, "#step=x&detail=%": 0 };
  for (const [fragment, step] of Object.entries(steps)) {
    await tab.visit(fragment);
    assert.equal(await tab.step(), step, fragment);
  }
});

test("the plot, the slider and the number all seek", async (tab) => {
  await tab.lx(FACTORIAL);
  const last = await tab.last();
  await tab.click("#plot", 0.25);
  assert(Math.abs((await tab.step()) - Math.floor(last / 4)) <= 2);
  await tab.click("#slider");
  assert(Math.abs((await tab.step()) - Math.floor(last / 2)) <= 2);
  await tab.press("g", "1", "7", "Enter");
  assert.equal(await tab.eval("$('#slider').value"), "17");
  await tab.press("Home");
  assert.equal(await tab.step(), 0);
});

test("a clicked line stops each run through it", async (tab) => {
  await tab.lx(FACTORIAL);
  await tab.click("[data-line='3']");
  for (const n of [3, 2, 1]) {
    await tab.click("#run");
    assert((await tab.register("E"))[0].endsWith(`n = ${n}`));
    assert.equal(await tab.text("#source mark"), "n * fact (n - 1)");
  }
  await tab.press("Shift+R");
  assert.match((await tab.register("E"))[0], /n = 2$/);
  await tab.click("[data-line='3']");
  await tab.click("#run");
  assert.equal(await tab.step(), await tab.last());
});

test("breakpoints from the command line are set, and can be cleared", async (tab) => {
  await tab.lx(FACTORIAL, { flags: ["--break", "fact", "--break", "6"] });
  await tab.press("r");
  assert.match(await tab.text("#sentence"), /^apply fact to 3/);
  await tab.click("#functions input");
  await tab.press("r");
  assert.equal(await tab.text("#source [aria-selected=true] mark"), 'print "done"');
});

test("the keyboard sets a breakpoint, and play stops there", async (tab) => {
  await tab.lx(FACTORIAL);
  await tab.eval("$('#speed').value = 20");
  await tab.press("b", "ArrowDown", "Enter");
  assert.deepEqual(await tab.eval(BREAKPOINTS), ["2"]);
  await tab.press(" ");
  await tab.until("$('#play').textContent === 'Play' && $('#number').value > 0");
  assert.match(await tab.text("#source mark"), /^if \(n == 0\)/);
  assert.match((await tab.register("E"))[0], /n = 3$/);
});

test("the address holds the breakpoints", async (tab) => {
  const files = { "main.lx": 'import "lib.lx";\nf 1;\nf 2', "lib.lx": "fun f (n) {\nn }" };
  await tab.open(files, { flags: ["--break", "3"] });
  await tab.click("#source .row:last-child");
  await tab.until("location.hash === '#step=0&break=3%2Clib.lx%3A2'");
  await tab.page.reload();
  await tab.started();
  assert.deepEqual(await tab.eval(BREAKPOINTS), ["3", "2"]);
  await tab.press("r");
  assert.match((await tab.register("E"))[0], /n = 1$/);
  await tab.visit("#step=0&break=");
  assert.deepEqual(await tab.eval(BREAKPOINTS), []);
});

test("over passes a call, and out finishes one", async (tab) => {
  await tab.lx(FACTORIAL);
  await tab.pressUntil("ArrowRight", "#sentence", /^apply fact to 2/);
  const inside = await tab.step();
  await tab.press("u");
  assert.match(await tab.text("#sentence"), /^return 2 from fact/);
  const returned = await tab.step();
  await tab.visit(`#step=${inside}`);
  await tab.press("ArrowLeft", "o");
  assert.equal(await tab.step(), returned);
});

test("Tab reaches every control, and each has a name", async (tab) => {
  await tab.lx(FACTORIAL);
  await tab.press("p");
  const count = await tab.eval(() => {
    const isReachable = (it) => it.checkVisibility() && it.tabIndex >= 0 && !it.disabled;
    window.unseen = new Set($$("button, input, select, .scroll").filter(isReachable));
    addEventListener("focusin", (event) => unseen.delete(event.target));
    return unseen.size;
  });
  await tab.press(...Array(count).fill("Tab"));
  assert(count > 25);
  assert.deepEqual(await tab.eval("[...unseen].map((it) => it.outerHTML)"), []);

  const session = await tab.page.context().newCDPSession(tab.page);
  const { nodes } = await session.send("Accessibility.getFullAXTree");
  const roles = ["button", "tab", "slider", "spinbutton", "combobox", "listbox", "image"];
  for (const node of nodes.filter((it) => roles.includes(it.role?.value)))
    assert(node.name.value, JSON.stringify(node));
  await tab.press("?");
  const rules = await tab.texts("#help[open] #help-rules dt");
  assert.equal(rules.join(" "), "1 2a 2b 2c1 2c2 2d Y1 Y2");
  await tab.press("Enter");
  assert.equal(await tab.eval("$('#help').open"), false);
});

test("the theme follows the system until it is switched, and is then kept", async (tab) => {
  const isDark = "getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0] < 64";
  await tab.lx(FACTORIAL);
  assert.equal(await tab.eval(isDark), false);
  await tab.page.emulateMedia({ colorScheme: "dark" });
  await tab.until(isDark);
  await tab.press("t");
  assert.equal(await tab.eval(isDark), false);
  await tab.visit();
  assert.equal(await tab.eval(isDark), false);
});
