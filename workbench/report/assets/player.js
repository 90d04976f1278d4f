const byId = (id) => document.getElementById(id);
const steps = JSON.parse(byId("data").textContent);
const parts = [...document.querySelectorAll("svg [data-born]")];
const forms = [...byId("derivation").children];
const entries = [...byId("steps").tBodies[0].rows];
let current = 0;
let timer = null;

function symbols(list, names, marked) {
  list.replaceChildren(...names.map((name, index) => {
    const symbol = document.createElement(index === marked ? "mark" : "span");
    symbol.textContent = name;
    return symbol;
  }));
}

// Scrolls the element's own pane, and never the page.
function reveal(element) {
  const pane = element.closest(".scroll");
  const [inner, outer] = [element, pane].map((it) => it.getBoundingClientRect());
  if (inner.left < outer.left + 60 || inner.right > outer.right) pane.scrollLeft += inner.left - outer.left - outer.width / 2;
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom) pane.scrollTop += inner.top - outer.top - outer.height / 2;
}

// Which terminals of the tree have matched before the current step, and which have failed.
function outcomes() {
  const [matched, failed] = [new Map(), new Set()];
  steps.slice(0, current).forEach(({ kind, top, position }, number) => {
    if (kind === "match") failed.delete(top), matched.set(top, position);
    if (kind === "mismatch") failed.add(top);
    if (kind === "retreat") matched.forEach((at, node) => at >= steps[number + 1].position && matched.delete(node));
  });
  return [matched, failed];
}

function show(number) {
  current = Math.max(0, Math.min(number, steps.length - 1));
  const step = steps[current];
  const isHidden = byId("hide").checked && current < steps.length - 1;
  const hasTopOnLeft = byId("stack").dataset.top === "left";
  symbols(byId("stack"), step.stack, hasTopOnLeft ? 0 : step.stack.length - 1);
  symbols(byId("input"), step.input, 0);
  byId("input").classList.toggle("failed", !isHidden && ["error", "mismatch"].includes(step.kind));
  byId("stack").scrollLeft = hasTopOnLeft ? 0 : byId("stack").scrollWidth;
  Object.assign(byId("action"), isHidden ? { textContent: "?", className: "" } : { textContent: step.action, className: step.kind });
  byId("count").value = `${current + 1} / ${steps.length}`;
  byId("slider").value = current;
  const [matched, failed] = outcomes();
  for (const { classList, dataset } of parts) {
    const isDead = current >= dataset.died;
    classList.toggle("unborn", current < (classList.contains("edge") ? dataset.joined : dataset.born));
    classList.toggle("unmarked", current < dataset.marked);
    classList.toggle("dead", isDead);
    classList.toggle("awaited", "awaited" in dataset && !matched.has(Number(dataset.id)) && !(current >= dataset.marked));
    classList.toggle("failed", isDead && failed.has(Number(dataset.id)));
  }
  forms.forEach((form) => (form.hidden = current < form.dataset.born || current >= form.dataset.died));
  entries.forEach((entry, index) => (entry.hidden = isHidden && index >= current));
  document.querySelectorAll(".chosen").forEach((it) => it.classList.remove("chosen"));
  const coming = isHidden ? [] : [`#cell-${step.cell}`, `[data-rule="${step.rule}"]`, `[data-step="${current}"]`];
  for (const element of document.querySelectorAll([...coming, `.node[data-id="${step.top}"]`].join())) {
    element.classList.add("chosen");
    reveal(element);
  }
  byId("derivation").parentElement.scrollTop = byId("derivation").scrollHeight;
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = byId("play").dataset.play;
}

function play() {
  if (timer) return pause();
  if (current === steps.length - 1) show(0);
  byId("play").textContent = byId("play").dataset.pause;
  timer = setInterval(() => {
    show(current + 1);
    if (current === steps.length - 1) pause();
  }, 700);
}

function go(number) {
  pause();
  show(number);
}

const moves = { first: () => go(0), back: () => go(current - 1), play, forward: () => go(current + 1), last: () => go(Infinity) };
const keys = { Home: "first", ArrowLeft: "back", " ": "play", ArrowRight: "forward", End: "last" };
Object.entries(moves).forEach(([id, move]) => byId(id).addEventListener("click", move));
byId("slider").addEventListener("input", ({ target }) => go(target.valueAsNumber));
byId("hide").addEventListener("change", () => show(current));
byId("steps").addEventListener("click", ({ target }) => target.closest("[data-step]") && go(Number(target.closest("[data-step]").dataset.step)));
document.addEventListener("keydown", (event) => {
  const pressesButton = event.key === " " && event.target.matches("button, #hide");
  if (!keys[event.key] || pressesButton || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  moves[keys[event.key]]();
});
show(0);
