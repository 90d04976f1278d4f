const byId = (id) => document.getElementById(id);
const steps = JSON.parse(byId("data").textContent);
const parts = [...document.querySelectorAll("svg [data-born]")];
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

function show(number) {
  current = Math.max(0, Math.min(number, steps.length - 1));
  const step = steps[current];
  symbols(byId("stack"), step.stack, step.stack.length - 1);
  symbols(byId("input"), step.input, 0);
  byId("stack").scrollLeft = byId("stack").scrollWidth;
  Object.assign(byId("action"), { textContent: step.action, className: step.kind });
  byId("count").value = `${current + 1} / ${steps.length}`;
  byId("slider").value = current;
  for (const { classList, dataset } of parts) {
    classList.toggle("unborn", current < (classList.contains("edge") ? dataset.joined : dataset.born));
    classList.toggle("unmarked", current < dataset.marked);
    classList.toggle("dead", current >= dataset.died);
  }
  document.querySelectorAll(".chosen").forEach((it) => it.classList.remove("chosen"));
  const chosen = [`#cell-${step.cell}`, `[data-rule="${step.rule}"]`, `[data-step="${current}"]`, `.node[data-id="${step.top}"]`];
  for (const element of document.querySelectorAll(chosen.join())) {
    element.classList.add("chosen");
    reveal(element);
  }
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function play() {
  if (timer) return pause();
  if (current === steps.length - 1) show(0);
  byId("play").textContent = "Pause";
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
byId("steps").addEventListener("click", ({ target }) => target.dataset.step && go(Number(target.dataset.step)));
document.addEventListener("keydown", (event) => {
  const pressesButton = event.key === " " && event.target.matches("button");
  if (!keys[event.key] || pressesButton || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  moves[keys[event.key]]();
});
show(0);
