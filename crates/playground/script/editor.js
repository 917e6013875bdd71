// CodeMirror, coloured and underlined by the real front end. It knows no syntax of its own.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { byId, html } from "page/dom.js";
import { message } from "page/words.js";
/** @import { DecorationSet } from "@codemirror/view" */
/** @import { Replies, Underline } from "./protocol.js" */

/** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */
const recolour = StateEffect.define();

/** Colours move with the text until the lexer has seen the change. */
const colours = StateField.define({
  create: () => Decoration.none,
  update: (old, { changes, effects }) =>
    effects.find((it) => it.is(recolour))?.value ?? old.map(changes),
  provide: (self) => EditorView.decorations.from(self),
});

/**
 * @typedef {object} Listener
 * @property {(isFresh: boolean) => void} edited is told whether none of the old text is left
 * @property {(from: number, to: number) => void} selected
 * @property {() => boolean} wantsLambda whether a backslash stands for λ
 */

export class Editor {
  #view = new EditorView({ parent: byId("editor") });
  #extensions;

  /** @param {Listener} listener */
  constructor({ edited, selected, wantsLambda }) {
    const lambda = { key: "Mod-\\", run: () => (this.type("λ"), true) };
    this.#extensions = [
      colours,
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      bracketMatching(),
      closeBrackets(),
      placeholder("Type a program, or choose an example"),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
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
        const isLambda = text === "\\" && wantsLambda() && !this.#isQuoted(from);
        if (isLambda) this.type("λ");
        return isLambda;
      }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state, changes }) => {
        let isFresh = true;
        changes.iterGaps(() => (isFresh = false));
        if (docChanged) edited(isFresh);
        else if (selectionSet) selected(state.selection.main.from, state.selection.main.to);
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

  /** @param {Replies["tokens"]} tokens */
  colour(tokens) {
    const marks = tokens.map(([from, to, tint]) =>
      Decoration.mark({ class: tint }).range(from, to),
    );
    this.#view.dispatch({ effects: recolour.of(Decoration.set(marks)) });
  }

  /** @param {Underline[]} underlines */
  underline(underlines) {
    const diagnostics = underlines.map((it) => ({
      ...it,
      renderMessage: () => html("span", {}, ...message(it.message)),
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  /**
   * Whether a string is open at this place. The colours may be a keystroke behind, so it counts quotes.
   * @param {number} at
   */
  #isQuoted(at) {
    const line = this.#view.state.doc.lineAt(at);
    return line.text
      .slice(0, at - line.from)
      .replace(/"(?:[^"\\]|\\.)*"/g, "")
      .includes('"');
  }
}
