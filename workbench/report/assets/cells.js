const panel = document.getElementById("why");

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button[data-cell]");
  if (!button) return;
  const cell = document.getElementById(`cell-${button.dataset.cell}`);
  if (!cell?.querySelector("template")) return;
  const rules = cell.dataset.rules.split(" ").map((rule) => `[data-rule="${rule}"]`);
  document.querySelectorAll(".chosen").forEach((it) => it.classList.remove("chosen"));
  [cell, ...document.querySelectorAll(rules.join())].forEach((it) => it.classList.add("chosen"));
  panel.replaceChildren(cell.querySelector("template").content.cloneNode(true));
  cell.scrollIntoView({ block: "nearest", inline: "nearest" });
  panel.scrollIntoView({ block: "nearest" });
});
