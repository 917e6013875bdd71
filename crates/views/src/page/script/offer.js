// Hands the reader a text, as a file or on the clipboard. A course's frame may allow neither, nor
// forms, so the text is also shown to be copied, in a dialog that needs none of them.
import { html } from "./dom.js";

/** Has each button marked `data-close` close its dialog. */
export function closeDialogsOnRequest() {
  document.addEventListener("click", ({ target }) => {
    if (target instanceof Element) target.closest("[data-close]")?.closest("dialog")?.close();
  });
}

/**
 * @param {string} heading
 * @param {string} advice
 * @param {string} text
 */
export function showToCopy(heading, advice, text) {
  const box = html("textarea", { readonly: "", "aria-labelledby": "to-copy-name" }, text);
  const status = html("p", { role: "status" }, advice);
  const copy = html("button", { class: "primary" }, "Copy");
  const title = html("h2", { id: "to-copy-name" }, heading);
  const close = html("button", { "data-close": "" }, "Close");
  const dialog = html(
    "dialog",
    { id: "to-copy", "aria-labelledby": "to-copy-name" },
    html("div", { class: "heading" }, title, copy, close),
    status,
    box,
  );
  copy.addEventListener("click", () => {
    box.select();
    // Unlike `navigator.clipboard`, this needs no leave from the page around a frame.
    status.textContent = document.execCommand("copy") ? "Copied." : "Press Ctrl+C to copy it.";
  });
  dialog.addEventListener("close", () => dialog.remove());
  document.body.appendChild(dialog).showModal();
  copy.focus();
}

/**
 * Puts `text` on the clipboard and gives true, or else shows it.
 * @param {string} heading
 * @param {string} text
 */
export async function copyOrShow(heading, text) {
  try {
    if (window === top) return await navigator.clipboard.writeText(text).then(() => true);
  } catch {
    // It is shown instead.
  }
  showToCopy(heading, "Copy this text.", text);
  return false;
}

/**
 * Has the browser save `text` as a file.
 * @param {string} name
 * @param {string} type
 * @param {string} text
 */
export function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  // A frame is not told when its download is refused.
  if (window !== top)
    showToCopy(name, "If no file was saved, copy this text into a file of that name.", text);
}
