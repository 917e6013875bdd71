// The tab that steps the linear reduction, by replaying the recorded changes to the string of terms.
import { showBanner, showEnding } from "./banner.js";
import { byId, figure, html } from "./dom.js";
/** @import { Reduction, Term } from "./recording.js" */
/** @import { SourcePane } from "./source.js" */
/** @import { Track } from "./transport.js" */

const LINES_SHOWN = 24;
const TERMS_IN_LINE = 7;

/** @param {Term} term */
function quoted(term) {
  return `‹${term.text}›`;
}

/** @implements {Track} */
export class ReductionTrack {
  name = "parsing";
  measure = "terms";
  at = 0;

  /**
   * @param {Reduction} reduction
   * @param {SourcePane} source
   */
  constructor({ changes, isCut }, source) {
    this.changes = changes;
    this.isCut = isCut;
    this.source = source;
    this.last = changes.length;
  }

  heights() {
    let length = 0;
    return [0, ...this.changes.map(({ removed, term }) => (length += (term ? 1 : 0) - removed))];
  }

  stops() {
    return [];
  }

  /** @param {number} direction */
  beside(direction) {
    return this.at + direction;
  }

  isSecret() {
    return false;
  }

  show() {
    /** @type {Term[]} */
    const terms = [];
    /** @type {Term[]} */
    let taken = [];
    const lines = [];
    for (const [index, { position, removed, term }] of this.changes.slice(0, this.at).entries()) {
      taken = terms.splice(position, removed, ...(term ? [term] : []));
      if (index >= this.at - LINES_SHOWN) lines.push(this.#line(index, terms));
    }
    const list = byId("derivation");
    list.replaceChildren(...lines);
    list.scrollTop = list.scrollHeight;
    this.#tell(taken);
    const change = this.changes[this.at - 1];
    byId("source").classList.remove("failed");
    this.source.mark(change?.term?.range ?? taken[0]?.range ?? null, change?.unread);
  }

  /**
   * @param {number} index of the change that led to `terms`
   * @param {Term[]} terms
   */
  #line(index, terms) {
    const change = this.changes[index];
    const next = index + 1 < this.at ? this.changes[index + 1] : undefined;
    const first = Math.max(0, Math.min(change.position, terms.length - TERMS_IN_LINE));
    const shown = terms.slice(first, first + TERMS_IN_LINE).map((term, offset) => {
      const isUsed =
        next && first + offset >= next.position && first + offset < next.position + next.removed;
      const classes = `term ${term === change.term ? "new" : ""} ${isUsed ? "used" : ""}`;
      return html(
        "span",
        { class: classes },
        term.text,
        html("small", {}, html("span", {}, `${term.kind} `), html("b", {}, term.priority)),
      );
    });
    const before = first > 0 ? [html("small", {}, `${figure(first)} more`)] : [];
    const after = first + shown.length < terms.length ? ["…"] : [];
    return html(
      "li",
      {},
      html("span", { class: "by" }, change.rule ?? "read"),
      html("span", { class: "terms" }, ...before, ...shown, ...after),
    );
  }

  /** @param {Term[]} taken the terms that the last change removed */
  #tell(taken) {
    const { rule, term } = this.changes[this.at - 1] ?? {};
    const result = term ? `a term of kind “${term.kind}” and priority ${term.priority}` : "no term";
    if (this.at === 0) {
      showBanner(
        "start",
        "nothing has been read yet",
        "the text is parsed by joining neighbouring terms, and in no other way",
      );
    } else if (rule === undefined) {
      showBanner(
        "read",
        `read ${term ? quoted(term) : "on"}, ${result}`,
        "no rule applies to the string, so the next token joins it on the right",
      );
    } else if (taken.length === 2) {
      const why = `the left priority is at least the right one (${taken[0].priority} ≥ ${taken[1].priority}), and the table has a rule for the pair`;
      showBanner(
        "join",
        `${rule}: ${quoted(taken[0])} and ${quoted(taken[1])} give ${result}`,
        why,
      );
    } else {
      showBanner(
        "change",
        `${rule}: ${taken.map(quoted).join(" ")} becomes ${result}`,
        "this rule changes one term and leaves its neighbours in place",
      );
    }
    if (this.at < this.last) showEnding(undefined);
    else if (this.isCut)
      showEnding({
        kind: "limit",
        headline: `Only the first ${figure(this.last)} steps are recorded`,
        notes: ["langx parse prints them all."],
      });
    else
      showEnding({
        kind: "value",
        headline: "Parsed",
        notes: ["What is left has the AE as its value, and the machine starts from that."],
      });
  }
}
