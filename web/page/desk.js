// The document that is open in one of the page's two tabs.
import { draft, latest, save } from "./store.js";

const FIRST_EXAMPLES = { program: "broken/first.src", grammar: "grammars/expressions.grammar" };

/** Editors have `\n` alone. */
export const withPlainLines = (text) => text.replace(/\r\n?/g, "\n");

/** What a text with no file is called. */
export const firstLine = (text) => (text.match(/^[ \t]*[^\s#/].*/m)?.[0] ?? text).trim().replace(/\s+/g, " ").slice(0, 40) || "…";

/** An example is stored only once it is changed. */
export function example(tab, path = FIRST_EXAMPLES[tab]) {
  return draft({ tab, id: path, example: path, name: path.replace(/^grammars\/|^languages\/\w+\/|\.\w+$/g, ""), text: EXAMPLES[tab][path] });
}

export class Desk {
  #tab;
  #show;
  #onSave;

  /** `show()` puts the document on the page. `onSave()` follows each change that came from there. */
  constructor(tab, show, onSave) {
    [this.#tab, this.#show, this.#onSave] = [tab, show, onSave];
    this.document = example(tab);
  }

  open(document) {
    this.document = document;
    this.#show();
  }

  /** Opens what `reference` gave, or else the first example. */
  resume({ example: path, ...stored } = {}) {
    this.open(latest(stored) ?? example(this.#tab, Object.hasOwn(EXAMPLES[this.#tab], path) ? path : undefined));
  }

  get reference() {
    const { id, key, example } = this.document;
    return key ? { id, key } : { example };
  }

  /** Goes on with another document, whose text the page already shows. */
  take(document) {
    this.document = document;
    this.#onSave();
  }

  change(changes) {
    this.take(save(this.document, { ...changes, example: undefined }));
  }

  setControl(id, value) {
    if (this.document.controls[id] !== value) this.change({ controls: { ...this.document.controls, [id]: value } });
  }

  /** Shows what another tab has made of the document. Returns whether that is anything new. */
  follow() {
    const isOld = this.document.key && latest(this.document)?.key !== this.document.key;
    if (isOld) this.resume(this.reference);
    return isOld;
  }
}
