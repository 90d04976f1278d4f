// Puts the page, its script, the worker, the module and the examples into one file: node bundle.js PATH
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const MAX_BYTES = 4_000_000;
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const read = (relative) => readFileSync(path(relative), "utf8");

function bundle(entry, constants = {}) {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  return buildSync({ entryPoints: [path(entry)], bundle: true, minify: true, write: false, define, metafile: true });
}

function samples(folder, extension) {
  const names = readdirSync(path(`../samples/${folder}`)).filter((name) => name.endsWith(extension));
  return Object.fromEntries(names.sort().map((name) => [folder + name, read(`../samples/${folder}${name}`)]));
}

/** The licences of the packages that are in the script. */
function licences({ inputs }) {
  const packages = new Set(Object.keys(inputs).flatMap((file) => file.match(/node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  return [...new Set([...packages].sort().map((folder) => read(`${folder}/LICENSE`)))].join("\n");
}

const script = bundle("page/main.js", {
  WORKER_SOURCE: bundle("page/worker.js").outputFiles[0].text,
  MODULE_IN_GZIP: gzipSync(readFileSync(path("generated/minic_web_bg.wasm")), { level: 9 }).toString("base64"),
  EXAMPLES: { program: { ...samples("", ".src"), ...samples("broken/", ".src") }, grammar: { ...samples("grammars/", ".grammar"), ...samples("languages/tiza/", ".grammar"), ...samples("languages/pl0/", ".grammar") } },
});
const parts = {
  style: read("page/style.css"),
  // `<!--` in a script would change where the element ends. esbuild escapes `</script` itself.
  script: script.outputFiles[0].text.replaceAll("<!--", "<\\x21--"),
  licences: licences(script.metafile).replaceAll("--", "- -"),
};
const page = read("page/index.html").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
const bytes = Buffer.byteLength(page);
if (bytes >= MAX_BYTES) throw new Error(`the page has ${bytes} bytes, and the limit is ${MAX_BYTES}`);
writeFileSync(process.argv[2], page);
console.log(`${process.argv[2]}: ${(bytes / 1e6).toFixed(1)} MB`);
