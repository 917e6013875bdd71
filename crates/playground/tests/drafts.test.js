// Nothing typed is overwritten except by editing it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import runner from "node:test";
import { Reader, browserTests, link } from "./browser.js";

const test = browserTests(runner);
const RELEASED = JSON.parse(readFileSync(new URL("released.json", import.meta.url), "utf8"));

/** The works in the storage, as the page of `reader` sees it. */
function stored(reader) {
  return reader.page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.startsWith("langx-draft-1:"))
      .map(([, draft]) => JSON.parse(draft).work),
  );
}

async function texts(reader) {
  return (await stored(reader)).map(({ text }) => text).sort();
}

/** Waits until this tab sees a draft with that text, which another may have written. */
function sees(reader, text) {
  const has = (it) => Object.values(localStorage).some((draft) => draft.includes(`"text":${it}`));
  return reader.page.waitForFunction(has, JSON.stringify(text), { polling: 20, timeout: 20_000 });
}

async function append(reader, text) {
  await reader.page.focus("#editor .cm-content");
  await reader.page.keyboard.press("Control+End");
  await reader.page.keyboard.insertText(text);
}

async function anotherTab(reader) {
  return new Reader(await reader.page.context().newPage());
}

test("two tabs keep their own texts, through changes of machine and reloads", async (a) => {
  await a.visit();
  await a.type("1 + 1");
  const b = await anotherTab(a);
  await b.visit();
  assert.equal(await b.program(), "1 + 1");
  await b.page.waitForURL(/text=1%20%2B%201/);
  await append(b, " + 2");
  await a.page.selectOption("#engine", "landin");
  await append(a, " + 3");
  await Promise.all([a.reload(), b.reload()]);
  assert.deepEqual([await a.program(), await b.program()], ["1 + 1 + 3", "1 + 1 + 2"]);
  await append(a, "0");
  assert.deepEqual(await texts(a), ["1 + 1 + 2", "1 + 1 + 30"]);
});

test("replacing the whole text leaves its draft, and none expires", async (reader) => {
  await reader.visit();
  await reader.page.evaluate(() => {
    for (let n = 0; n < 60; n++)
      localStorage[`langx-draft-1:${n}`] = JSON.stringify({ time: n, work: { text: `${n}` } });
  });
  await reader.visit();
  assert.equal(await reader.program(), "59");
  await reader.type("100");
  await reader.type("200");
  assert.equal((await texts(reader)).length, 62);
  assert((await texts(reader)).includes("100"));
});

for (const seed of [1, 2, 3]) {
  test(`a seeded series of tabs, edits, reloads and links loses nothing: ${seed}`, async (first) => {
    let state = seed;
    const below = (n) => Math.floor(((state = (state * 48271 + 11) % 2147483647) >> 8) % n);
    /** For each thing typed, its latest form. Only the tab that began it may take that further. */
    const owed = [];
    const tabs = [{ reader: first, text: "0", began: undefined }];
    await first.visit(link({ text: "0" }));
    const arrive = async (tab) =>
      Object.assign(tab, { text: await tab.reader.program(), began: undefined });
    const wrote = (tab, text) => {
      tab.began ??= owed.length;
      owed[tab.began] = tab.text = text;
    };
    const acts = {
      async append(tab, n) {
        await append(tab.reader, `+${n}`);
        wrote(tab, `${tab.text}+${n}`);
      },
      async replace(tab, n) {
        await tab.reader.page.focus("#editor .cm-content");
        await tab.reader.page.keyboard.press("Control+a");
        await tab.reader.page.keyboard.insertText(`${n}`);
        tab.began = undefined;
        wrote(tab, `${n}`);
      },
      machine: (tab) => tab.reader.page.selectOption("#engine", { index: 1 + below(5) }),
      reload: (tab) => tab.reader.reload(),
      async link(tab, n) {
        await tab.reader.follow(link({ text: `${n}` }));
        await arrive(tab);
      },
      async draft(tab) {
        if (owed.length === 0) return;
        await tab.reader.page.click("#show-files");
        const buttons = tab.reader.page.locator("#drafts li > :first-child");
        await buttons.nth(below(await buttons.count())).click();
        await arrive(tab);
      },
      async tab() {
        if (tabs.length === 3) await tabs.pop().reader.page.close();
        const tab = { reader: await anotherTab(first), text: "", began: undefined };
        await tab.reader.visit(owed.length > 0 ? "" : link({ text: "0" }));
        tabs.push(await arrive(tab));
      },
    };
    const names = [...Object.keys(acts), "append", "append", "append"];
    const done = [];
    for (let n = 100; n < 130; n++) {
      const [at, name] = [below(tabs.length), names[below(names.length)]];
      done.push(`${name} ${at}`);
      await acts[name](tabs[at], n);
      for (const { reader, text } of tabs) {
        assert.equal(await reader.program(), text, done.join());
        if (owed.length > 0) await sees(reader, owed[tabs[at].began ?? 0]);
        const all = await texts(reader);
        assert.deepEqual(
          owed.filter((it) => !all.includes(it)),
          [],
          done.join(),
        );
      }
    }
    assert(owed.length > 3);
  });
}

test("a copy of a tab and the tab itself each keep what they type", async (a) => {
  await a.visit();
  await a.type("1");
  const copy = await a.page.evaluate(() => ({ held: { ...sessionStorage }, entry: history.state }));
  const b = await anotherTab(a);
  await b.visit();
  await b.page.evaluate(({ held, entry }) => {
    Object.assign(sessionStorage, held);
    history.replaceState(entry, "");
    history.replaceState = () => {};
  }, copy);
  await b.reload();
  await append(b, "2");
  await sees(a, "12");
  await append(a, "3");
  assert.deepEqual(await texts(a), ["12", "13"]);
});

test("the release's drafts open whole", async (reader) => {
  await reader.visit();
  await reader.page.evaluate((all) => void Object.assign(localStorage, all), RELEASED.drafts);
  await reader.visit();
  for (const [index, { prints }] of RELEASED.links.slice(0, 3).entries()) {
    await reader.page.click("#show-files");
    await reader.page.click(`#drafts li:nth-last-child(${index + 1}) > :first-child`);
    await reader.run();
    assert.equal(await reader.text("#console"), prints);
  }
  assert.deepEqual(await reader.page.evaluate(() => ({ ...localStorage })), RELEASED.drafts);
});

test("a full storage is told, until there is room", async (reader) => {
  const { page } = reader;
  await reader.visit();
  await page.evaluate(() => {
    const draft = (size) => JSON.stringify({ time: 1, work: { text: "x".repeat(size) } });
    for (let size = 0, stride = 1 << 23; stride > 0; stride >>= 1) {
      try {
        localStorage["langx-draft-1:big"] = draft(size + stride);
        size += stride;
      } catch {
        // It is too long.
      }
    }
  });
  await reader.type("1 + 2");
  assert.match(await page.innerText("#unkept"), /storage is full/);
  await reader.reload();
  assert.equal(await reader.program(), "1 + 2");
  assert(await page.isVisible("#unkept"));
  await page.click("#show-files");
  await page.click("#drafts >> text=Delete");
  assert(await page.isHidden("#unkept"));
  assert.deepEqual(await texts(reader), ["1 + 2"]);
});

test("a blocked storage is told, and the address still holds the text", async (reader) => {
  await reader.page.addInitScript(() => {
    const get = () => {
      throw new DOMException("no", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, name, { get });
  });
  await reader.visit();
  await reader.type("77");
  assert.match(await reader.page.innerText("#unkept"), /storage is blocked/);
  await reader.page.waitForURL(/text=77/);
  await reader.reload();
  assert.equal(await reader.program(), "77");
});

test("a program is renamed, downloaded, opened and deleted", async (reader) => {
  const { page } = reader;
  await reader.visit();
  await reader.type("(\\x. x) 1");
  await reader.visit();
  await page.click("#show-files");
  await page.fill("#name", "week 1");
  assert.match(await reader.text("#drafts"), /^week 1 · [^·]*$/);
  const [file] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  assert.equal(file.suggestedFilename(), "week 1.ae");
  assert.equal(readFileSync(await file.path(), "utf8"), "(λx. x) 1");
  await page.click("#drafts >> text=Delete");
  assert.deepEqual(await texts(reader), []);
  await page.click("#drafts >> text=Undo");

  const open = (name, buffer) => page.setInputFiles("#picker", { name, mimeType: "", buffer });
  await open("é.lx", Buffer.from('\uFEFFprint "é";\r\nprint 2', "utf16le"));
  await page.waitForSelector("#editor >> text=print 2");
  assert.equal(await reader.program(), 'print "é";\nprint 2');
  await open("photo.png", Buffer.from([137, 80, 0, 0]));
  await page.waitForSelector("#notice >> text=is not a text");
  assert.deepEqual(
    (await stored(reader)).map(({ name }) => name),
    ["week 1"],
  );
});
