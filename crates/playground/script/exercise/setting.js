// The teacher's dialog, which makes an exercise's link and frame from the work in hand.
import { byId, field } from "page/dom.js";
import { addressOf } from "../link.js";
import { ask } from "./attempt.js";
/** @import { Work } from "../work.js" */

/** @param {() => Work} workInHand */
export function offerSetting(workInHand) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("setting"));
  let latest = 0;
  const refresh = async () => {
    const turn = ++latest;
    byId("setting-made").inert = true;
    const made = await make(workInHand()).catch((/** @type {Error} */ error) => error);
    if (turn === latest) show(made);
  };
  dialog.addEventListener("input", refresh);
  byId("set-exercise").addEventListener("click", () => (dialog.showModal(), refresh()));
}

/** @param {Work} inHand */
async function make(inHand) {
  const exercise = field("setting-kind").value;
  /** A field that only one kind has. @type {(id: string, kind: string) => string} */
  const own = (id, kind) => {
    field(id)
      .closest("label")
      ?.toggleAttribute("hidden", kind !== exercise);
    return kind === exercise ? field(id).value.trimEnd() : "";
  };
  const [steps, expect] = [own("setting-steps", "trace"), own("setting-expect", "program")];
  const input = inHand.input || inHand.typed;
  const work = {
    ...inHand,
    exercise,
    task: field("setting-task").value,
    steps,
    expect,
    input,
    typed: "",
    lesson: "",
  };
  if (exercise === "program" && !expect) throw new Error("Say what the program is to print.");
  const [{ rows }, address] = await Promise.all([ask(work), addressOf(work)]);
  if (!address) throw new Error("This is too long for a link.");
  const count = rows.length ? `Students type ${rows.length - 1} of the machine’s states. ` : "";
  const isLocal = location.protocol === "file:";
  const advice = isLocal
    ? "This link is to a file on your computer: publish the playground, and set it from there."
    : "";
  return { address, says: count + advice };
}

/** @param {Error | { address: string, says: string }} made */
function show(made) {
  const isWrong = made instanceof Error;
  byId("setting-says").className = isWrong ? "wrong" : "";
  byId("setting-says").textContent = isWrong ? made.message : made.says;
  Object.assign(byId("setting-made"), { hidden: isWrong, inert: false });
  if (isWrong) return;
  const source = made.address.replaceAll("&", "&amp;").replaceAll('"', "%22");
  field("setting-link").value = made.address;
  field("setting-frame").value =
    `<iframe src="${source}" title="An exercise" width="100%" height="640"></iframe>`;
  byId("setting-try").setAttribute("href", made.address);
}
