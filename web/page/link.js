// The input as the end of a link: `#program=…`, or `#grammar=…&view=parse&sentence=…&lang=es`.

const KEYS = "program|grammar|view|sentence|lang";

/** `+` is a terminal and not a blank, and a stray `%` or `&` stays what it is. */
export function readLink(hash) {
  const decode = (run) => new TextDecoder().decode(Uint8Array.from(run.split("%").slice(1), (it) => parseInt(it, 16)));
  const pairs = hash.slice(1).split(new RegExp(`&(?=(?:${KEYS})=)`));
  const entries = pairs.map((pair) => pair.match(new RegExp(`^(${KEYS})=(.*)$`, "s"))).filter(Boolean);
  return Object.fromEntries(entries.map(([, key, value]) => [key, value.replace(/(%[0-9a-f]{2})+/gi, decode)]));
}

export function writeLink(values) {
  const pairs = Object.entries(values).map(([key, value]) => `${key}=${encodeURIComponent(value.toWellFormed())}`);
  return `#${pairs.join("&")}`;
}
