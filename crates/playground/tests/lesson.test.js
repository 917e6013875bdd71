// The lesson, and the reference in Help.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import runner from "node:test";
import { ROOT, browserTests, link } from "./browser.js";

const test = browserTests(runner);
const LESSON = readFileSync(join(ROOT, "docs/lesson.md"), "utf8");

test("a first visit opens the lesson, and a link or a draft does not", async (reader) => {
  const { page } = reader;
  await reader.visit();
  assert.equal(await reader.program(), "{λx. x}[3]");
  await page.click("#start-step");
  await page.waitForSelector("#total >> text='of 6'");
  assert(await page.isVisible("#lesson"));
  await page.click("#edit");
  await reader.type("2");
  await page.waitForURL(/#text=2&engine=landin$/);
  await reader.visit(link({ text: "1" }));
  assert(await page.isHidden("#lesson"));
  await reader.visit();
  assert.deepEqual([await reader.program(), await page.isVisible("#lesson")], ["2", false]);
  await reader.follow("#lesson=3");
  assert.match(await reader.program(), /adder/);
  await page.click("#previous");
  assert.equal(await page.innerText("#lesson h2:visible"), "2. Arithmetic");
  await page.click("#close-lesson");
  assert(await page.isHidden("#lesson"));
});

test("it has every part of docs/lesson.md, and each link takes the steps of its transcript", async (reader) => {
  const { page } = reader;
  await reader.visit();
  for (const section of LESSON.split(/^## (?=\d)/m).slice(1)) {
    assert.equal(await page.innerText("#lesson h2:visible"), section.split("\n")[0]);
    assert.doesNotMatch(await page.innerText("#lesson section:visible"), /langx |--[a-z]/);
    const commands = section.split(/^(?:\$ )?langx /m).slice(1);
    const links = await page
      .locator("#lesson a:visible")
      .evaluateAll((all) => all.map((it) => it["hash"]));
    assert.equal(links.length, commands.length);
    for (const [index, command] of commands.entries()) {
      await reader.follow(links[index]);
      assert.equal(await reader.text("#problems"), "");
      const steps = command.match(/^finished after (\d+) steps/m)?.[1];
      if (steps) await page.waitForSelector(`#total >> text='of ${steps}'`);
    }
    await page.click("#next", { force: true });
  }
});

test("every example in Help runs, and its lines of a machine make one", async (reader) => {
  await reader.visit();
  const examples = (lang) => reader.page.locator(`#guide [data-lang=${lang}] dt`).allTextContents();
  const langs = await reader.page
    .locator("#lang option")
    .evaluateAll((all) => all.map((it) => it["value"]));
  for (const lang of langs.slice(1)) {
    assert((await examples(lang)).length > 3, lang);
    for (const text of await examples(lang)) {
      await reader.follow(link({ text, lang }));
      assert.deepEqual(
        [await reader.run(), await reader.text("#problems")],
        ["finished", ""],
        text,
      );
    }
  }
  await reader.follow(
    link({ text: "2 * (3 + 4)", machine: (await examples("machine")).join("\n") }),
  );
  await reader.run();
  assert.deepEqual(
    [await reader.text("#console"), await reader.text("#rule-problems")],
    ["14\n", ""],
  );
});
