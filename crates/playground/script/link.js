// Turns work, and a place in its run, into the part of an address after the #, and back.
import { inflated } from "page/dom.js";
import { BLANK, KEYS, workOf } from "./work.js";
/** @import { Work } from "./work.js" */

/** A text that would take more characters than this goes compressed, under the key `z`. */
const LONGEST_PLAIN = 1500;
const MOST_UNPACKED = 4 << 20;
const PLACE_KEYS = ["step", "parsing", "reduction"];

/** @param {string} text */
function encoded(text) {
  // A bracket or a full stop at its end would be left out of a link in a message or in Markdown.
  return encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(text))).replace(
    /[()'*!]|\.$/g,
    (letter) => `%${letter.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** @param {string} text */
async function packed(text) {
  const stream = new Response(text).body?.pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} key */
async function unpacked(key) {
  let size = 0;
  const bounded = new TransformStream({
    transform(chunk, controller) {
      if ((size += chunk.length) > MOST_UNPACKED) throw new Error("too long");
      controller.enqueue(chunk);
    },
  });
  const { body } = inflated(key.replaceAll("-", "+").replaceAll("_", "/"));
  return new Response(body?.pipeThrough(bounded)).text();
}

/**
 * @param {Work} work
 * @param {Record<string, string>} place
 */
export async function fragmentOf(work, place) {
  const isNamed = (/** @type {keyof Work} */ key) =>
    work[key] !== BLANK[key] || key === "text" || key === "engine";
  const pairs = KEYS.filter(isNamed).map(async (key) => {
    const plain = encoded(work[key]);
    const isLong = key === "text" && plain.length > LONGEST_PLAIN;
    return isLong ? `z=${await packed(work.text)}` : `${key}=${plain}`;
  });
  return `#${[...(await Promise.all(pairs)), `${new URLSearchParams(place)}`].filter(Boolean).join("&")}`;
}

/**
 * The work that an address holds, if any, and its place if it opens stepping. Fails if `z` is damaged.
 * @param {string} fragment
 */
export async function readFragment(fragment) {
  // A plus is the program's own, as it is anywhere in an address but a form's query.
  const keys = new URLSearchParams(fragment.slice(1).replaceAll("+", "%2B"));
  const z = keys.get("z");
  if (z !== null) keys.set("text", await unpacked(z));
  return {
    work: keys.has("text") ? workOf(Object.fromEntries(keys)) : undefined,
    place: PLACE_KEYS.some((key) => keys.has(key)) ? keys : undefined,
  };
}
