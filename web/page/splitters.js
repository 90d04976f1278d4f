// The line between an editor and its output can be dragged, or moved with the arrow keys.
const KEY_STEP = 32;

for (const splitter of document.querySelectorAll(".splitter")) {
  const moveTo = (x) => {
    const percent = Math.round(Math.min(80, Math.max(10, (100 * x) / innerWidth)));
    splitter.parentElement.style.setProperty("--split", `${percent}%`);
    splitter.ariaValueNow = percent;
  };
  splitter.onpointerdown = (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  };
  splitter.onpointermove = ({ pointerId, clientX }) => splitter.hasPointerCapture(pointerId) && moveTo(clientX);
  splitter.onkeydown = ({ key }) => {
    const step = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[key];
    if (step) moveTo(splitter.offsetLeft + step);
  };
}
