// A week of a course: an exercise is set, embedded, done, resumed, handed in and marked.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as runner from "node:test";
import { FILE, LANGX, ROOT, audit, browserTests, link, serve } from "../browser.js";

const test = browserTests(runner);
const COURSE = join(ROOT, "examples/course");
const SUCCESSOR = { text: "(λx. x + 1) 2", engine: "short" };
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** `place` is a page or a frame. */
async function ready(place) {
  await place.locator("#exercise[aria-busy=false]").waitFor();
}

/** Presses a button, and gives what the exercise then says. */
async function press(place, name) {
  await place.locator("#exercise").getByRole("button", { name, exact: true }).click();
  await ready(place);
  return (await place.locator("#exercise-says p").allTextContents()).join("\n");
}

function box(place, register) {
  return place.locator(`#exercise td[data-register=${register}] textarea`);
}

async function typeRow(place, cells) {
  for (const [register, text] of Object.entries(cells)) await box(place, register).fill(text);
  return press(place, "Check");
}

/** Hands in a file, and gives its mark. */
async function marked(page, ...args) {
  await press(page, "Hand in");
  await page.fill("#handing-student", "Zoë");
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click("#handing-save")]);
  const path = await saved.path();
  assert.equal(readFileSync(path, "latin1"), await page.inputValue("#handing-text"));
  await audit(page, "handing in");
  await page.keyboard.press("Escape");
  const ran = spawnSync(LANGX, ["mark", "--format", "json", ...args, path], { cwd: COURSE });
  return JSON.parse(String(ran.stdout));
}

test("a trace on the course's machine, from setting to marking", async (reader) => {
  const { page } = reader;
  const task = 'Trace <img src=x onerror="alert(1)"> & "this".\nLine two.';
  await reader.visit();
  await page.setInputFiles("#picker", join(COURSE, "successor.ae"));
  await page.locator("#editor", { hasText: SUCCESSOR.text }).waitFor();
  await page.setInputFiles("#picker", join(COURSE, "course.machine"));
  await page.locator("#rules", { hasText: "counting from 0" }).waitFor();
  await page.click("#set-exercise");
  await page.fill("#setting-task", task);
  await page.fill("#setting-steps", "9-");
  await page.locator("#setting-says", { hasText: "the run ends at step 7" }).waitFor();
  await page.fill("#setting-steps", "2-4");
  await page.locator("#setting-says", { hasText: "type 3 of" }).waitFor();
  await audit(page, "setting");
  const fragment = new URL(await page.inputValue("#setting-link")).hash;

  await reader.visit(fragment);
  await ready(page);
  assert.equal(await reader.text("#exercise-task"), task);
  assert.match(await press(page, "Check"), /still the state before/);
  const closure = await box(page, "S").inputValue();
  assert.equal(await typeRow(page, { C: "apply", S: `2, ${closure}` }), "Step 2 is right.");
  assert.equal(
    await typeRow(page, { C: "Access 0; Const 1; Add; Return", S: "[] []" }),
    "E is wrong.",
  );
  assert.match(await press(page, "Why?"), /^E is wrong.\nE: .*\nThe rule is APPLY/);
  await audit(page, "a wrong row");

  await box(page, "E").fill("[2");
  await reader.visit(fragment);
  await ready(page);
  assert.equal(await box(page, "E").inputValue(), "[2");
  assert.equal(await typeRow(page, { E: "[2]" }), "Step 3 is right.");
  assert.equal(await typeRow(page, { S: "1" }), "C and S are wrong.");
  assert.match(await typeRow(page, { S: "2" }), /S: what the step does not take stays there/);
  assert.match(await press(page, "Show me"), /Finished. 1 of 3 steps right at the first attempt/);
  const mark = await marked(page, "--engine", "course.machine", "successor.ae");
  assert.deepEqual(
    [mark.student, mark.right, mark.of, mark.first_wrong],
    ["Zoë", 1, 3, { step: 3, register: "E" }],
  );
});

test(
  "on a phone, a row starts from the one before and has keys for its signs",
  async (reader) => {
    const { page } = reader;
    await reader.visit(link({ ...SUCCESSOR, exercise: "trace", steps: "3-4" }));
    await ready(page);
    await box(page, "S").tap();
    await page.keyboard.press("Home");
    for (const piece of ["⟨", "λ", "x.x+1,E0", "⟩", "·"]) {
      if (piece.length > 1) await page.keyboard.type(piece);
      else await page.locator("#exercise-keys button", { hasText: piece }).tap();
    }
    assert.equal(await box(page, "S").inputValue(), "⟨λx.x+1,E0⟩ · 2");
    await box(page, "C").fill("ap");
    await page.keyboard.press("Enter");
    await page.getByText("Step 3 is right.").waitFor();
    await audit(page, "a trace on a phone");
    assert.match(await typeRow(page, { S: "", E: "x=2", C: "x+1", D: "(-,E0,-)" }), /2 of 2 steps/);
    assert.equal(await reader.text("#exercise-legend"), "E1 is E0 with x = 2");
  },
  PHONE,
);

test("code counts from the first attempt that is code", async (reader) => {
  const { page } = reader;
  const attempt = async (code) => (
    await page.getByLabel("Your code").fill(code),
    press(page, "Check")
  );
  await reader.visit(link({ ...SUCCESSOR, engine: "henderson", exercise: "code" }));
  await ready(page);
  assert(!(await page.isVisible("#code")));
  assert.match(await attempt("LDC NIL PUSH 2"), /does not count.*PUSH/);
  assert.match(await attempt("LDC 3 STOP"), /right value, but instruction 1/);
  await audit(page, "code");
  assert.match(
    await attempt("nil ldc 2 cons ldf (ld (0.0) ldc 1 add rtn) ap stop"),
    /That is the code/,
  );
  assert.equal((await marked(page, "successor.ae")).verdict, "differs");
});

test("a program is changed, found again from its link, and marked", async (reader) => {
  const { page } = reader;
  const text = readFileSync(join(COURSE, "sum.ae"), "utf8");
  const fragment = link({ text, lang: "ae", exercise: "program", expect: "10" });
  await reader.visit(fragment);
  await ready(page);
  assert.equal(await press(page, "Check"), "Not yet: it prints 0");
  await reader.type("1 + 2 + 3 + 4");
  await reader.visit(fragment);
  await ready(page);
  assert.equal(await reader.program(), "1 + 2 + 3 + 4");
  assert.equal(await press(page, "Check"), "It prints what is wanted.");
  await audit(page, "a program");
  assert.equal((await marked(page, "--expect", "10", "sum.ae")).verdict, "right");
});

test("the frame works in a course's site that allows it only scripts", async (reader) => {
  const { page } = reader;
  await page.goto((await serve(readFileSync(FILE))) + link(SUCCESSOR));
  await reader.checked();
  await page.click("#set-exercise");
  await page.locator("#setting-says", { hasText: "type 9 of" }).waitFor();
  const markup = (await page.inputValue("#setting-frame")).replace(
    " src=",
    ' sandbox="allow-scripts" src=',
  );
  await page.goto(await serve(`<!DOCTYPE html><title>A course</title>${markup}`));
  const frame = page.locator("iframe").contentFrame();
  await ready(frame);
  assert.equal(await typeRow(frame, { C: String.raw`2, \x.x+1, ap` }), "Step 1 is right.");
  await press(frame, "Hand in");
  assert.equal(JSON.parse(await frame.locator("#handing-text").inputValue()).rows.length, 1);
});

test("an exercise that cannot be done says why, and can be left", async (reader) => {
  const { page } = reader;
  await reader.visit(link({ ...SUCCESSOR, exercise: "code" }));
  await ready(page);
  assert.match(await reader.text("#exercise-says"), /cannot be done.*no code/);
  await page.click("#exercise-leave");
  assert(await page.isVisible("#editor"));
  assert.equal(await reader.program(), SUCCESSOR.text);
});
