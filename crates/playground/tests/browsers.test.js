// A student's first minutes, in Firefox and in WebKit.
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { FILE, link, serve } from "./browser.js";
import { firefox, webkit } from "./webdriver.js";

const RELEASED = JSON.parse(readFileSync(new URL("released.json", import.meta.url), "utf8"));

for (const [name, start] of Object.entries({ Firefox: firefox, WebKit: webkit })) {
  test(`${name} opens the lesson, runs, steps, keeps a draft and ends a run`, async (context) => {
    const browser = await start(context);
    const address = await serve(readFileSync(FILE));
    const go = (hash) => browser.send("Navigate", { url: address + hash });
    await go("");
    await browser.sees("#lesson", /Six steps/);
    await browser.sees("#translation", /λx/);
    await browser.click("#start-step");
    await browser.sees("#total", /of 6/);
    await browser.click("#forward");
    await browser.sees("#rule", /2d/);
    await browser.send("Back");
    await browser.sees("#editor", /λx/);

    await go(link({ text: "", engine: "modern" }));
    await browser.sees("#editor", /Type a program/);
    await browser.type("#editor .cm-content", "6 * 7");
    await browser.sees("#code", /CONST\(6\)/);
    await browser.send("Refresh");
    await browser.sees("#editor", /6 \* 7/);
    await browser.click("#start-run");
    await browser.sees("#console", /^42\n$/);

    await go(RELEASED.links.find(({ hash }) => hash.includes("z=")).hash);
    await browser.sees("#editor", /let n = 0/);

    await go(link({ text: "fun f (n) { f n } f 0", "max-time": "1" }));
    await browser.sees("#editor", /fun f/);
    await browser.click("#start-run");
    // Only a run that has ended itself can say where it was.
    await browser.sees("#console", /time limit of 1 s[^]*had got this far/);
  });
}
