// A picture fits its frame until it is zoomed. Then it can be dragged.
for (const bar of document.querySelectorAll(".zoom")) {
  const frame = bar.nextElementSibling;
  const picture = frame.querySelector("svg");
  const { width, height } = picture.viewBox.baseVal;
  bar.hidden = false;
  bar.addEventListener("click", ({ target }) => {
    const factor = Number(target.dataset.zoom);
    if (Number.isNaN(factor)) return;
    const before = picture.getScreenCTM().a;
    const scale = Math.min(4, Math.max(0.02, before * factor));
    const middle = [frame.scrollLeft + frame.clientWidth / 2, frame.scrollTop + frame.clientHeight / 2];
    frame.classList.toggle("zoomed", factor > 0);
    picture.style.cssText = factor > 0 ? `width: ${width * scale}px; height: ${height * scale}px` : "";
    frame.scrollTo((middle[0] * scale) / before - frame.clientWidth / 2, (middle[1] * scale) / before - frame.clientHeight / 2);
  });
  frame.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
    if (buttons === 1 && pointerType === "mouse") frame.scrollBy(-movementX, -movementY);
  });
}
