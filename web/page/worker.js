// Runs the library, away from the thread that the user types in.
import start, * as minic from "../generated/minic_web.js";

let started;

self.onmessage = async ({ data: { module, name, args } }) => {
  try {
    await (started ??= start({ module_or_path: module }));
    self.postMessage({ result: JSON.parse(minic[name](...args)) });
  } catch (error) {
    self.postMessage({ error: String(error) });
  }
};
