// Links, as they are made and as they arrive, and frames.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import runner from "node:test";
import { FILE, browserTests, framed, link, serve } from "./browser.js";

const test = browserTests(runner);
const RELEASED = JSON.parse(readFileSync(new URL("released.json", import.meta.url), "utf8"));
const TERM = "(λx. x + 1) 2";
const LINK = "lang=ae&text=%28%CE%BBx.%20x%20%2B%201%29%202&engine=henderson";

test("the release's links open whole", async (reader) => {
  await reader.visit();
  for (const { hash, prints, step } of RELEASED.links) {
    await reader.follow(hash);
    if (step) assert.equal(await reader.stepping(), step);
    else
      assert.deepEqual([await reader.run(), await reader.text("#console")], ["finished", prints]);
    assert(await reader.page.isHidden("#notice"), hash);
  }
});

test("a link is read through what mail and course sites do to it", async (reader) => {
  await reader.visit();
  const manglings = [
    LINK.replaceAll("&", "&amp;"),
    LINK.replaceAll("&", "&amp;amp;"),
    LINK.replaceAll("&", "&#38;"),
    encodeURIComponent(LINK),
    encodeURIComponent(encodeURIComponent(LINK)),
    encodeURIComponent(LINK.replaceAll("&", "&amp;")),
    encodeURI(LINK),
    encodeURIComponent(`#${LINK}`),
    `constructor=1&${LINK}`,
    ...[".", ").", ",", ">", '"', "”", "]", "?", "**", "&"].map((it) => LINK + it),
    "engine=henderson&text=(λx.%20x%20+%201)%202).",
  ];
  for (const mangled of manglings) {
    await reader.follow(`#${mangled}`);
    const opened = [await reader.program(), await reader.page.inputValue("#engine")];
    assert.deepEqual(
      [...opened, await reader.page.isVisible("#notice")],
      [TERM, "henderson", false],
      mangled,
    );
  }
  await reader.follow(`#${LINK}&amp;step=3)`);
  assert.equal(await reader.stepping(), 3);
});

test("a damaged link says so", async (reader) => {
  await reader.visit();
  await reader.type("1234");
  const packed = RELEASED.links.find(({ hash }) => hash.includes("z=")).hash;
  for (const hash of ["#lang=ae&tex", "#lang=ae", packed.slice(0, 30)]) {
    await reader.follow(hash);
    assert.match(await reader.page.innerText("#notice"), /damaged.*your latest draft/, hash);
    assert.equal(await reader.program(), "1234");
  }
  await reader.follow("#engine=cek");
  assert.deepEqual(
    [await reader.program(), await reader.page.inputValue("#engine")],
    ["1234", "cek"],
  );
  assert(await reader.page.isHidden("#notice"));
  for (const hash of [LINK.slice(0, -3), LINK.slice(0, 19), LINK.slice(0, 18), `${LINK}&st`]) {
    await reader.follow(`#${hash}`);
    assert.match(await reader.page.innerText("#notice"), /damaged/, hash);
    assert.match(await reader.program(), /^\(/);
  }
  await reader.type("1");
  assert(await reader.page.isHidden("#notice"));
});

test("long parts are compressed, and what is still too long is not offered", async (reader) => {
  const { page } = reader;
  const text = `${"1;\n".repeat(600)}len (read_lines ())`;
  await reader.visit(link({ text, input: "é é é\n".repeat(2000) }));
  await page.waitForURL(/z=.*z-input=/);
  const { hash } = new URL(page.url());
  assert(hash.length < 400);
  await reader.visit(hash);
  await reader.run();
  assert.equal(await reader.text("#console"), "2000\n");
  await page.locator("#args").evaluate((box, value) => {
    Object.assign(box, { hidden: true, value }).dispatchEvent(new Event("input"));
  }, randomBytes(900_000).toString("base64"));
  await page.click("#share");
  await page.waitForSelector("#notice >> text=too long for a link");
  assert.equal(new URL(page.url()).hash, "");
});

test("in a course's frame, what cannot be saved or copied is shown", async (reader) => {
  const address = await serve(readFileSync(FILE));
  const frame = await framed(reader.page, `${address}#${LINK}&step=4`);
  const shown = async (button) => {
    await frame.locator(button).click();
    const text = await frame.locator("#to-copy textarea").inputValue();
    await frame.locator("#to-copy [data-close]").click();
    return text;
  };
  assert.equal(await shown("#stepping-share"), `${address}#${LINK}&step=4`);
  assert.match(await shown("#save-page"), /^<!DOCTYPE html>/);
  await frame.locator("#edit").click();
  for (const dialog of ["options", "guide", "files"]) {
    await frame.locator(`#show-${dialog}`).click();
    if (dialog === "files") assert.equal(await shown("#download"), TERM);
    await frame.locator(`#${dialog} [data-close]`).click();
    assert(await frame.locator(`#${dialog}`).isHidden());
  }
  reader.noise = reader.noise.filter((it) => !/Download is disallowed/.test(it));
});

test("it works in a frame that has no storage", async ({ page }) => {
  const frame = await framed(
    page,
    `${await serve(readFileSync(FILE))}#${LINK}&step=4`,
    "allow-scripts",
  );
  await frame.locator("#forward").click();
  assert.equal(await frame.locator("#number").inputValue(), "5");
  await frame.locator("#edit").click();
  await frame.locator("#editor .cm-content").fill("6 * 7");
  await frame.locator("#start-run").click();
  await frame.locator("#console >> text=42").waitFor();
  assert.match(await frame.locator("#unkept").innerText(), /blocked/);
});
