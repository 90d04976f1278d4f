// The tokens or the tree of a program, as a list that folds. An entry and its source text point at each other.
import { element } from "./dom.js";
import { phrase } from "./words.js";

/** A long list is shown in parts, and a large tree starts folded. */
const PART = 500;

/** `onChoose` gets the start and the end of the chosen entry, and whether it was chosen in the list. */
export function outline(parent, onChoose) {
  let root = { children: [] };
  let isSmall = true;

  function choose(entry, isFromList) {
    parent.querySelector(".chosen")?.classList.remove("chosen");
    entry.label.classList.add("chosen");
    onChoose(entry.from, entry.to, isFromList);
  }

  /** Adds entries to the list of `entry`, up to the child at `index` at least. */
  function unfold(entry, index = 0) {
    const { list, children } = entry;
    if (children[index]?.label) return;
    list.querySelector(":scope > .more")?.remove();
    const end = Math.min(children.length, index + PART);
    children.slice(list.childElementCount, end).forEach((child) => list.append(view(child)));
    if (end < children.length) list.append(element("button", { className: "more", onclick: () => unfold(entry, end) }, phrase("more")));
  }

  function view(entry) {
    entry.label = element("button", { onclick: () => choose(entry, true) }, entry.text);
    if (entry.children.length === 0) return element("div", { className: "leaf" }, entry.label);
    entry.list = element("div");
    const details = element("details", { ontoggle: () => details.open && unfold(entry) }, element("summary", {}, entry.label), entry.list);
    details.open = isSmall || root.children.includes(entry);
    if (details.open) unfold(entry);
    return details;
  }

  return {
    /** `lines` are `[line, from, to]`, and each line is indented by two blanks for each level. */
    show(lines) {
      root = { children: [], list: element("div") };
      const open = [root];
      for (const [line, from, to] of lines) {
        const text = line.trimStart();
        const depth = (line.length - text.length) / 2;
        open[depth].children.push((open[depth + 1] = { text, from, to, children: [] }));
      }
      isSmall = lines.length <= 4 * PART;
      unfold(root);
      parent.replaceChildren(root.list);
    },

    /** Unfolds down to the smallest entry at `offset`, and chooses it. */
    follow(offset) {
      let entry = root;
      for (;;) {
        const index = entry.children.findLastIndex((it) => it.from <= offset && offset <= it.to);
        if (index < 0) break;
        unfold(entry, index);
        if (entry !== root) entry.list.parentElement.open = true;
        entry = entry.children[index];
      }
      if (entry === root) return;
      choose(entry, false);
      const [inner, outer] = [entry.label, parent].map((it) => it.getBoundingClientRect());
      if (inner.top < outer.top || inner.bottom > outer.bottom) parent.scrollTop += inner.top - outer.top - outer.height / 2;
    },
  };
}
