// Calls the library in a worker.

const source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
const compressed = new Blob([Uint8Array.from(atob(MODULE_IN_GZIP), (it) => it.charCodeAt(0))]);
const compiled = new Response(compressed.stream().pipeThrough(new DecompressionStream("gzip")))
  .arrayBuffer()
  .then(WebAssembly.compile);

/** A worker that cares only for the latest call. One that is overtaken is stopped, and never answered. */
export class Engine {
  #worker;
  #isBusy = false;

  /** Calls a function of `src/lib.rs`. */
  async call(name, ...args) {
    const module = await compiled;
    if (this.#isBusy) this.#worker.terminate();
    if (this.#isBusy || !this.#worker) this.#worker = new Worker(source);
    this.#isBusy = true;
    this.#worker.postMessage({ module, name, args });
    const { data } = await new Promise((resolve) => (this.#worker.onmessage = resolve));
    // After a failure, such as too little memory, the next call gets a new worker.
    this.#isBusy = "error" in data;
    if (this.#isBusy) throw new Error(data.error);
    return data.result;
  }

  /** Runs `minic grammar ARGS…`. `files` has a text or bytes for each path. */
  workbench(args, files) {
    const contents = Object.values(files).map((it) => (typeof it === "string" ? new TextEncoder().encode(it) : it));
    const bytes = new Uint8Array(contents.reduce((size, it) => size + it.length, 0));
    contents.reduce((offset, it) => (bytes.set(it, offset), offset + it.length), 0);
    return this.call("workbench", args, Object.keys(files), contents.map((it) => it.length), bytes);
  }
}
