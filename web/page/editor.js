// CodeMirror, with minic's diagnostics in place. Tab leaves the editor, so that the keyboard is never trapped.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

export class Editor {
  #view;

  constructor(parent, onChange, extensions) {
    this.#view = new EditorView({
      parent,
      extensions: [
        [lineNumbers(), highlightActiveLineGutter(), lintGutter(), history(), bracketMatching(), indentUnit.of("    ")],
        syntaxHighlighting(classHighlighter),
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-labelledby": parent.dataset.label }),
        EditorView.updateListener.of((update) => update.docChanged && onChange()),
        extensions,
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString().toWellFormed();
  }

  set text(insert) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  insert(text) {
    this.#view.dispatch(this.#view.state.replaceSelection(text));
    this.#view.focus();
  }

  /** Marks the diagnostics of `text`. Returns each one's fixes, which do nothing once the text has changed. */
  mark(text, diagnostics) {
    const bytes = new TextEncoder().encode(text);
    const offset = (end) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(0, end)).length;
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
      message: [message, help].filter(Boolean).join("\n"),
      actions: fixes.map(action),
    }));
    if (this.text === text) this.#view.dispatch(setDiagnostics(this.#view.state, marks));
    return marks.map((it) => it.actions);
  }
}
