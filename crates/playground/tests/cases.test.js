// The cases in tests/cases, and the examples in the menu, against the command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import runner from "node:test";
import { LANGX, ROOT, browserTests, link } from "./browser.js";
/** @import { Reader } from "./browser.js" */

const test = browserTests(runner);
const CASES = join(ROOT, "tests/cases");
const STATUSES = ["finished", "failed", "failed", "failed", "stopped at a limit"];

/** @param {string} text as a shell would split it */
function words(text = "") {
  return [...text.matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g)].map((it) => it[1] ?? it[2] ?? it[3]);
}

/** @param {string} text of a case, after its `=== ` */
function parsed(text) {
  const [, name, rest] = text.match(/^(.*)\n([^]*)/) ?? [];
  const [source, ...others] = rest.split(/^--- /m);
  const sections = Object.fromEntries(
    others.map((it) => it.match(/^(\w+)\s([^]*)/)?.slice(1) ?? []),
  );
  // Run has no choice of machine, and every machine gives the same output.
  const flags = words(sections.flags?.replace(/--engine \w+|--tail-calls|--print/g, ""));
  const lang = name.match(/\.(ae|secd)$/)?.[1] ?? "lx";
  return { name, source, lang, flags, args: words(sections.args), input: sections.in ?? "" };
}

/**
 * The keys of a link for the options of the command, which have the same names.
 * @param {string[]} flags
 */
function keysOf(flags) {
  const pairs = [...flags.join(" ").matchAll(/--(\S+)(?: (?!--)(\S+))?/g)];
  return Object.fromEntries(pairs.map(([, key, value]) => [key, value ?? "1"]));
}

/** @param {Reader} reader */
async function ranToEnd(reader) {
  if ((await reader.run()) === "waiting for input") await reader.page.keyboard.press("Control+d");
  const status = await reader.settled();
  return { status, out: await reader.text("#console .printed") };
}

for (const file of readdirSync(CASES)) {
  test(`${file} gives what the command gives`, async (reader) => {
    const folder = join(ROOT, "target/playground/cases");
    mkdirSync(folder, { recursive: true });
    await reader.visit();
    const cases = readFileSync(join(CASES, file), "utf8").split(/^=== /m).slice(1).map(parsed);
    assert(cases.length > 0);
    for (const { name, source, lang, flags, args, input } of cases) {
      writeFileSync(join(folder, `case.${lang}`), source);
      const command = ["run", ...flags, `case.${lang}`, "--", ...args];
      const ran = spawnSync(LANGX, command, { cwd: folder, input, encoding: "utf8" });
      assert(ran.status !== null, `cannot run ${LANGX}: cargo build makes it`);
      const limits = { "max-time": "100", "max-memory": "1024" };
      const work = { lang, text: source, name: "case", input, args: args.join("\n") };
      const hash = link({ ...work, ...limits, ...keysOf(flags), case: name });
      await reader.page.evaluate((to) => void (location.hash = to), hash);
      await reader.page.waitForSelector("#status:empty", { state: "attached" });
      const expected = { name, status: STATUSES[ran.status], out: ran.stdout };
      assert.deepEqual({ name, ...(await ranToEnd(reader)) }, expected);
      const error = await reader.text("#console .error");
      assert(ran.stderr.includes(error), `${name}: ${error}\nis not in\n${ran.stderr}`);
    }
  });
}

test("every example in the menu runs, and prints what it should", async (reader) => {
  await reader.visit();
  const labels = await reader.page.locator("#examples optgroup option").allTextContents();
  assert(labels.length > 25);
  for (const [index, label] of labels.entries()) {
    await reader.page.selectOption("#examples", { index: index + 2 });
    await reader.checked();
    assert.equal(await reader.text("#problems"), "", label);
    const outputs = [".", "landin", "henderson"].map((it) => join(ROOT, "examples", it, label));
    const path = outputs.find(existsSync)?.replace(/\.\w+$/, "");
    // The lesson's have no file.
    if (!path) continue;
    if (existsSync(`${path}.in`))
      await reader.page.fill("#input", readFileSync(`${path}.in`, "utf8"));
    const expected = { label, status: "finished", out: readFileSync(`${path}.out`, "utf8") };
    assert.deepEqual({ label, ...(await ranToEnd(reader)) }, expected);
  }
});
