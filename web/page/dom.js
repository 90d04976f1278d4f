// Small helpers for the page. Users' text only ever goes in as text.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** The children for a message that has its code in backticks. */
export function prose(message) {
  return message.split("`").map((text, place) => (place % 2 ? element("code", {}, text) : text));
}

/** Says where the user's earlier work is. */
export function showNotice(text) {
  [byId("notice").hidden, byId("notice-text").textContent] = [!text, text];
}

export async function showingFailure(work) {
  byId("failure").textContent = "";
  await work().catch((error) => (byId("failure").textContent = error.message));
}

/** Returns a function that runs `work` once the typing pauses. `panel` is busy until that is done. */
export function whenIdle(panel, work) {
  const PAUSE_MS = 120;
  let timer;
  return () => {
    clearTimeout(timer);
    panel.ariaBusy = "true";
    const own = (timer = setTimeout(async () => {
      await showingFailure(work);
      if (own === timer) panel.ariaBusy = "false";
    }, PAUSE_MS));
  };
}

export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
