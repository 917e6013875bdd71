// CodeMirror, coloured and underlined by the real front end. It knows no syntax of its own.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, Transaction } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { html } from "page/dom.js";
import { message } from "page/words.js";
import { hint, remarkElement } from "./remarks.js";
/** @import { DecorationSet, ViewUpdate } from "@codemirror/view" */
/** @import { Marks } from "./protocol.js" */

/** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */
const recolour = StateEffect.define();

/** Colours move with the text until the lexer has seen the change. */
const colours = StateField.define({
  create: () => Decoration.none,
  update: (old, { changes, effects }) =>
    effects.find((it) => it.is(recolour))?.value ?? old.map(changes),
  provide: (self) => EditorView.decorations.from(self),
});

/** @param {ViewUpdate} update */
function replacesAll({ startState, transactions }) {
  const { from, to } = startState.selection.main;
  const keepsText = transactions.some((it) =>
    /indent|dedent/.test(it.annotation(Transaction.userEvent) ?? ""),
  );
  return from < to && to - from === startState.doc.length && !keepsText;
}

/**
 * @param {ViewUpdate} update
 * @param {number} line
 */
function lineAfter({ startState, state, changes }, line) {
  const { from, length, text } = startState.doc.line(Math.min(line, startState.doc.lines));
  return state.doc.lineAt(changes.mapPos(from + length - text.trimStart().length, 1)).number;
}

/**
 * @typedef {object} Listener
 * @property {(isFresh: boolean, lineNow: (line: number) => number) => void} edited is told whether the whole text was replaced, and where each line has gone
 * @property {(from: number, to: number) => void} [selected]
 * @property {() => boolean} [wantsLambda] whether a backslash stands for λ
 */

export class Editor {
  #view;
  #extensions;
  #problems;

  /**
   * @param {HTMLElement} parent has as data the editor's `name`, its text when `empty`, and `table` if lines must not wrap
   * @param {HTMLElement} problems where its errors and warnings go
   * @param {Listener} listener
   */
  constructor(parent, problems, { edited, selected, wantsLambda }) {
    const { name = "", empty = "" } = parent.dataset;
    this.#view = new EditorView({ parent });
    this.#problems = problems;
    const lambda = { key: "Mod-\\", run: () => (this.type("λ"), true) };
    this.#extensions = [
      colours,
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      bracketMatching(),
      closeBrackets(),
      placeholder(empty),
      "table" in parent.dataset ? [] : EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": name, tabindex: "0" }),
      // A prime is part of a name.
      EditorState.languageData.of(() => [{ closeBrackets: { brackets: ["(", "[", "{", '"'] } }]),
      keymap.of([
        lambda,
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
        indentWithTab,
      ]),
      EditorView.inputHandler.of((_view, from, _to, text) => {
        const isLambda = text === "\\" && !!wantsLambda?.() && !this.#isQuoted(from);
        if (isLambda) this.type("λ");
        return isLambda;
      }),
      EditorView.updateListener.of((update) => {
        const { from, to } = update.state.selection.main;
        if (update.docChanged) edited(replacesAll(update), (line) => lineAfter(update, line));
        else if (update.selectionSet) selected?.(from, to);
      }),
    ];
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  get selection() {
    return this.#view.state.selection.main;
  }

  /**
   * Starts afresh, with nothing to undo.
   * @param {string} doc
   */
  open(doc) {
    this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTo(0, 0);
  }

  focus() {
    this.#view.focus();
  }

  /** @param {string} text */
  type(text) {
    this.#view.dispatch(this.#view.state.replaceSelection(text), {
      userEvent: "input.type",
      scrollIntoView: true,
    });
    this.focus();
  }

  /** @param {Marks} marks */
  show({ tints, underlines, remarks }) {
    const marks = tints.map(([from, to, kind]) => Decoration.mark({ class: kind }).range(from, to));
    const diagnostics = underlines.map((it) => ({
      ...it,
      renderMessage: () =>
        html(
          "div",
          {},
          ...message(it.message),
          ...it.hints.map((text) => html("p", {}, ...hint(text))),
        ),
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics), {
      effects: recolour.of(Decoration.set(marks, true)),
    });
    // The problems take their room from the editor, but must not hide the line being typed.
    if (this.#problems.hidden && remarks.length > 0 && this.#view.hasFocus)
      this.#view.dispatch({ scrollIntoView: true });
    this.#problems.replaceChildren(...remarks.map(remarkElement));
    this.#problems.hidden = remarks.length === 0;
  }

  /**
   * Whether a string or a comment is open at this place. The colours may be a keystroke behind, so it counts quotes.
   * @param {number} at
   */
  #isQuoted(at) {
    const line = this.#view.state.doc.lineAt(at);
    return /"|\/\//.test(line.text.slice(0, at - line.from).replace(/"(?:[^"\\]|\\.)*"/g, ""));
  }
}
