// A small WebDriver client, for the browsers that Playwright cannot drive as Debian ships them.
// WebKit takes the commands over HTTP, and Firefox the same ones over its Marionette socket.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

const PATIENCE_MS = 90_000;
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
const FIREFOX_PREFERENCES = {
  "marionette.port": 0,
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
};
/** Each command's name in Marionette, and its path in HTTP. */
const PATHS = {
  Navigate: () => "url",
  Refresh: () => "refresh",
  Back: () => "back",
  ExecuteScript: () => "execute/sync",
  FindElement: () => "element",
  ElementClick: (id) => `element/${id}/click`,
  ElementSendKeys: (id) => `element/${id}/value`,
};

/** Tries until `attempt` gives something. */
async function eventually(what, attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (let failure; ; await setTimeout(100)) {
    const result = await attempt().catch((error) => void (failure = error));
    if (result) return result;
    assert(Date.now() < deadline, `waited in vain for ${what}: ${failure ?? "no error"}`);
  }
}

class Driver {
  constructor(send) {
    this.send = send;
  }

  async #find(selector) {
    return (await this.send("FindElement", { using: "css selector", value: selector }))[ELEMENT];
  }

  async click(selector) {
    await this.send("ElementClick", { id: await this.#find(selector) });
  }

  async type(selector, text) {
    await this.send("ElementSendKeys", { id: await this.#find(selector), text });
  }

  /** Waits until something that matches `selector` is in view, with a text that matches `pattern`. */
  async sees(selector, pattern = /./) {
    const script = `const it = document.querySelector(arguments[0]);
      return it.getClientRects().length > 0 ? it.textContent : "(hidden)"`;
    await eventually(`${pattern} in ${selector}`, async () => {
      const text = await this.send("ExecuteScript", { script, args: [selector] });
      assert(text !== "(hidden)" && pattern.test(text), text);
      return true;
    });
  }
}

/** Starts a browser with a home of its own, both of which end with the test. */
async function start(test, command, args, prepare = undefined) {
  const home = mkdtempSync(join(tmpdir(), "langx-browser-"));
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: "C.UTF-8" };
  const child = spawn(command, [...args, ...(prepare?.(home) ?? [])], {
    env,
    detached: true,
    stdio: "ignore",
  });
  await once(child, "spawn");
  const exit = once(child, "exit");
  test.after(async () => {
    process.kill(-child.pid);
    await exit;
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  });
  return home;
}

export async function firefox(test) {
  const profile = await start(test, "firefox-esr", ["--headless", "--marionette"], (home) => {
    const lines = Object.entries(FIREFOX_PREFERENCES).map(
      ([key, it]) => `user_pref("${key}", ${it});`,
    );
    writeFileSync(join(home, "user.js"), lines.join("\n"));
    return ["--profile", home];
  });
  const port = await eventually("Firefox", async () =>
    Number(readFileSync(join(profile, "MarionetteActivePort"), "utf8")),
  );
  const socket = connect(port, "127.0.0.1").unref();
  const chunks = socket.on("error", () => {})[Symbol.asyncIterator]();
  let unread = Buffer.alloc(0);
  // A message is its length, a colon, and JSON.
  const receive = async () => {
    for (;;) {
      const from = unread.indexOf(":") + 1;
      const to = from + parseInt(unread.toString("latin1", 0, from));
      if (to <= unread.length) {
        const message = JSON.parse(unread.toString("utf8", from, to));
        unread = unread.subarray(to);
        return message;
      }
      unread = Buffer.concat([unread, (await chunks.next()).value]);
    }
  };
  const send = async (name, parameters = {}) => {
    const message = JSON.stringify([0, 1, `WebDriver:${name}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = await receive();
    assert.equal(error, null);
    return result?.value;
  };
  await receive();
  await send("NewSession");
  return new Driver(send);
}

export async function webkit(test) {
  const binary = readdirSync("/usr/lib")
    .flatMap((it) =>
      ["4.1", "4.0"].map((version) => `/usr/lib/${it}/webkit2gtk-${version}/MiniBrowser`),
    )
    .find(existsSync);
  assert(binary, "this test needs Debian's webkit2gtk-driver and xvfb");
  const port = await freePort();
  await start(test, "xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`]);
  const post = async (path, body) => {
    const address = `http://127.0.0.1:${port}/${path}`;
    const response = await fetch(address, { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    assert(response.ok, JSON.stringify(value));
    return value;
  };
  const alwaysMatch = { "webkitgtk:browserOptions": { binary, args: ["--automation"] } };
  const { sessionId } = await eventually("WebKit", () =>
    post("session", { capabilities: { alwaysMatch } }),
  );
  return new Driver((name, parameters = {}) =>
    post(`session/${sessionId}/${PATHS[name](parameters["id"])}`, parameters),
  );
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const port = server.address()["port"];
  await once(server.close(), "close");
  return port;
}
