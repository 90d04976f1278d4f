// The frame that shows a report. It keeps the reader's place in each view, and prints whole.
import { inHtml } from "./advice.js";
import { byId } from "./dom.js";

let [places, shown] = [{}, {}];

/** Runs inside the frame, which the page cannot look into. */
function keepPlace({ top = 0, step = 0, hides = false }) {
  const [slider, hide, count] = ["slider", "hide", "count"].map((id) => document.getElementById(id));
  const tell = () => innerHeight > 0 && parent.postMessage({ top: scrollY, step: slider?.valueAsNumber, hides: hide?.checked }, "*");
  if (slider) {
    [slider.value, hide.checked] = [step, hides];
    slider.dispatchEvent(new Event("input"));
    new MutationObserver(tell).observe(count, { childList: true, characterData: true, subtree: true });
  }
  // The frame may have no size yet.
  const goBack = () => (scrollTo(0, top), addEventListener("scroll", tell));
  if (innerHeight > 0) goBack();
  else addEventListener("resize", goBack, { once: true });
}

/** A new frame each time, since loading into the old one would add to the browser's history. */
export function showReport(view, html) {
  const page = inHtml(html);
  if (shown.page === page && shown.view === view && !byId("report").hidden) return;
  shown = { view, page };
  const script = `<script type="module" id="place">(${keepPlace})(${JSON.stringify(places[view] ?? {})})</script>`;
  const frame = byId("report").cloneNode();
  frame.srcdoc = page.replace(/<\/body>\s*<\/html>\s*$/, (end) => script + end);
  byId("report").replaceWith(frame);
}

export function forgetPlaces() {
  [places, shown] = [{}, {}];
}

addEventListener("message", ({ source, data }) => {
  if (source === byId("report").contentWindow) places[shown.view] = { top: Number(data.top), step: Number(data.step ?? 0), hides: data.hides === true };
});

// A browser prints only what a frame shows on the screen, so paper gets a copy that is in no frame.
const printed = byId("printed-report").attachShadow({ mode: "open" });
addEventListener("beforeprint", () => {
  if (byId("report").hidden || !shown.page) return;
  const { head, body } = new DOMParser().parseFromString(shown.page, "text/html");
  const style = head.querySelector("style");
  style.textContent = style.textContent.replaceAll(":root", ":host");
  body.querySelectorAll("script").forEach((it) => it.remove());
  printed.replaceChildren(style, body);
});
addEventListener("afterprint", () => printed.replaceChildren());
