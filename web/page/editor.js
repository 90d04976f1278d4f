// CodeMirror, with minic's diagnostics in place. Tab leaves the editor, so that the keyboard is never trapped.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { inProgramProse, inText } from "./advice.js";
import { phrase } from "./words.js";

/** Marks that move with the text until they are set again. */
function layer() {
  const set = StateEffect.define();
  const field = StateField.define({
    create: () => Decoration.none,
    update: (marks, { changes, effects }) => effects.findLast((it) => it.is(set))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  const marked = ([from, to, name]) => (from < to ? [Decoration.mark({ class: name }).range(from, to)] : []);
  return { field, effect: (ranges) => set.of(Decoration.set(ranges.flatMap(marked), true)) };
}

/** The editor's offset for each of minic's, which count the bytes of UTF-8. */
export function offsetsIn(text) {
  const offsets = [];
  let offset = 0;
  for (const character of text) {
    const point = character.codePointAt(0);
    for (let bytes = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4; bytes > 0; bytes--) offsets.push(offset);
    offset += character.length;
  }
  return (byte) => offsets[byte] ?? offset;
}

export class Editor {
  #view;
  #colours = layer();
  #spotlight = layer();
  #settings = new Compartment();
  #extensions;
  /** The text and the undo history of each document that has been open. */
  #states = new Map();
  /** Which document is open. */
  name;

  /** `onMove` gets the cursor's new place. */
  constructor(parent, { onChange, onMove, language = [] }) {
    this.#extensions = [
      [lineNumbers(), highlightActiveLineGutter(), lintGutter(), history(), bracketMatching(), indentUnit.of("    ")],
      syntaxHighlighting(classHighlighter),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-labelledby": parent.dataset.label }),
      EditorView.updateListener.of((update) => update.docChanged && onChange()),
      EditorView.updateListener.of(({ selectionSet, state }) => selectionSet && onMove?.(state.selection.main.head)),
      [this.#colours.field, this.#spotlight.field, this.#settings.of([]), language],
    ];
    this.#view = new EditorView({ parent, extensions: this.#extensions });
  }

  /** Shows a document. This is no edit, so it cannot be undone. */
  open(name, text) {
    if (name === this.name && text === this.text) return;
    const cursor = name === this.name ? Math.min(this.#view.state.selection.main.head, text.length) : 0;
    const earlier = this.#states.set(this.name, this.#view.state).get(name);
    this.name = name;
    const fresh = () => EditorState.create({ doc: text, extensions: this.#extensions });
    this.#view.setState(earlier?.doc.toString() === text ? earlier : fresh());
    if (cursor) this.#view.dispatch({ selection: { anchor: Math.min(cursor, this.#view.state.doc.length) } });
  }

  get text() {
    return this.#view.state.doc.toString().toWellFormed();
  }

  set text(insert) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  /** Also takes the page's language. */
  configure({ isLocked = false } = {}) {
    const phrases = { Diagnostics: phrase("diagnostics"), "No diagnostics": phrase("noDiagnostics"), close: phrase("closeList") };
    const settings = [EditorView.editable.of(!isLocked), EditorState.readOnly.of(isLocked), EditorState.phrases.of(phrases)];
    this.#view.dispatch({ effects: this.#settings.reconfigure(settings) });
  }

  /** Puts the cursor at a byte of the text. */
  goTo(byte) {
    const anchor = offsetsIn(this.text)(byte);
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.#view.focus();
  }

  /** Gives a class to each `[from, to, class]` of `text`. */
  colour(text, ranges) {
    if (this.text === text) this.#view.dispatch({ effects: this.#colours.effect(ranges) });
  }

  /** Shows a part of the text, and leaves the cursor and the focus where they are. */
  spotlight(from, to, scrolls) {
    if (to > this.#view.state.doc.length) return;
    const scroll = scrolls && from < to ? [EditorView.scrollIntoView(from)] : [];
    this.#view.dispatch({ effects: [this.#spotlight.effect([[from, to, "spotlight"]]), ...scroll] });
  }

  insert(text) {
    if (this.#view.state.facet(EditorView.editable)) this.#view.dispatch(this.#view.state.replaceSelection(text));
    this.#view.focus();
  }

  /** Marks the diagnostics of `text`. Returns each one's fixes, which do nothing once the text has changed. */
  mark(text, diagnostics) {
    const offset = offsetsIn(text);
    const range = ({ start, end }) => ({ from: offset(start), to: offset(end) });
    const action = ({ message, edits }) => ({
      name: message,
      apply: () => {
        if (this.text === text) this.#view.dispatch({ changes: edits.map((it) => ({ ...range(it.span), insert: it.text })) });
        this.#view.focus();
      },
    });
    const marks = diagnostics.map(({ severity, code, message, help, labels, fixes }) => ({
      ...range(labels[0].span),
      severity,
      source: code,
      message: inProgramProse(inText([message, help].filter(Boolean).join("\n"))),
      actions: fixes.map(action),
    }));
    if (this.text === text) this.#view.dispatch(setDiagnostics(this.#view.state, marks));
    return marks.map((it) => it.actions);
  }
}
