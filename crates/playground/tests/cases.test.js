// The cases in tests/cases, and the examples in the menu, against the command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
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
  // Run leaves the machines that are written in Rust to the fastest, and always prints the value.
  const unused = /--engine (compiled|landin|short|henderson)\b|--tail-calls|--print/g;
  const flags = words(sections.flags?.replace(unused, "").replace("case.machine", "your.machine"));
  const file = `case.${name.match(/\.(ae|secd|lisp|lks)$/)?.[1] ?? "lx"}`;
  const { args, machine = "", in: input = "" } = sections;
  return { name, source, file, flags, machine, args: words(args), input };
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

for (const list of readdirSync(CASES)) {
  test(`${list} gives what the command gives`, async (reader) => {
    const folder = join(ROOT, "target/playground/cases");
    mkdirSync(folder, { recursive: true });
    await reader.visit();
    const cases = readFileSync(join(CASES, list), "utf8").split(/^=== /m).slice(1).map(parsed);
    assert(cases.length > 0);
    for (const { name, source, file, flags, machine, args, input } of cases) {
      writeFileSync(join(folder, file), source);
      writeFileSync(join(folder, "your.machine"), machine);
      const command = ["run", "--print", ...flags, file, "--", ...args];
      const ran = spawnSync(LANGX, command, { cwd: folder, input, encoding: "utf8" });
      assert(ran.status !== null, `cannot run ${LANGX}: cargo build makes it`);
      const limits = { "max-time": "100", "max-memory": "1024" };
      const work = { text: source, name: file, machine, input, args: args.join("\n") };
      await reader.follow(link({ ...work, ...limits, ...keysOf(flags), case: name }));
      const expected = { name, status: STATUSES[ran.status], out: ran.stdout };
      assert.deepEqual({ name, ...(await ranToEnd(reader)) }, expected);
      const errors = await reader.page.locator("#bench .error pre").allTextContents();
      // Only the reason that a file cannot be had may differ.
      const told = errors.flatMap((it) =>
        it.replace(/the playground has only.*/, "").split("\n", 2),
      );
      assert.equal(told.length > 0, expected.status === "failed", name);
      for (const it of told) assert(ran.stderr.includes(it), `${it}\nis not in\n${ran.stderr}`);
    }
  });
}

test("every example in the menu runs, and prints what it should", async (reader) => {
  await reader.visit();
  const labels = await reader.page.locator("#examples optgroup option").allTextContents();
  assert(labels.length > 25);
  const files = readdirSync(join(ROOT, "examples"), { recursive: true, encoding: "utf8" });
  for (const label of labels) {
    await reader.page.selectOption("#examples", { label });
    await reader.checked();
    assert.equal(await reader.text("#problems"), "", label);
    const paths = files
      .filter((it) => basename(it) === label)
      .map((it) => join(ROOT, "examples", it));
    const path = paths.map((it) => it.replace(/\.\w+$/, "")).find((it) => existsSync(`${it}.out`));
    // The lesson's have no file.
    if (/^\d\. /.test(label)) continue;
    if (existsSync(`${path}.in`))
      await reader.page.fill("#input", readFileSync(`${path}.in`, "utf8"));
    const expected = { label, status: "finished", out: readFileSync(`${path}.out`, "utf8") };
    const { status, out } = await ranToEnd(reader);
    // The value may follow.
    assert.deepEqual({ label, status, out: out.slice(0, expected.out.length) }, expected);
  }
});
