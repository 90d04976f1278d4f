// A picture fits its frame until it is zoomed. Then it can be dragged.
const READABLE_SCALE = 0.75;

for (const bar of document.querySelectorAll(".zoom")) {
  const frame = bar.nextElementSibling;
  const picture = frame.querySelector("svg");
  const { width, height } = picture.viewBox.baseVal;
  bar.hidden = false;
  const zoom = (factor) => {
    const before = picture.getScreenCTM().a;
    const scale = Math.min(4, Math.max(0.02, before * factor));
    const middle = [frame.scrollLeft + frame.clientWidth / 2, frame.scrollTop + frame.clientHeight / 2];
    frame.classList.toggle("zoomed", factor > 0);
    picture.style.cssText = factor > 0 ? `width: ${width * scale}px; height: ${height * scale}px` : "";
    frame.scrollTo((middle[0] * scale) / before - frame.clientWidth / 2, (middle[1] * scale) / before - frame.clientHeight / 2);
  };
  bar.addEventListener("click", ({ target }) => "zoom" in target.dataset && zoom(Number(target.dataset.zoom)));
  // A tree that is too small to read starts zoomed in.
  const watcher = new ResizeObserver(() => {
    if (frame.clientHeight === 0) return;
    watcher.disconnect();
    const fitted = picture.getScreenCTM().a;
    if (!frame.matches(".tree") || fitted >= READABLE_SCALE) return;
    requestAnimationFrame(() => {
      zoom(READABLE_SCALE / fitted);
      const { left, top } = frame.getBoundingClientRect();
      const node = (frame.querySelector(".chosen") ?? frame.querySelector("text")).getBoundingClientRect();
      frame.scrollBy(node.left - left - frame.clientWidth / 2, node.top - top - frame.clientHeight / 2);
    });
  });
  watcher.observe(frame);
  frame.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
    if (buttons === 1 && pointerType === "mouse") frame.scrollBy(-movementX, -movementY);
  });
}
