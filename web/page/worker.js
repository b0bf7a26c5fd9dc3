// Runs the WebAssembly off the page's thread.

/** @typedef {{ memory: WebAssembly.Memory, buffer: (length: number) => number, answer: () => number }} Exports */

/**
 * The zip crate links wasm-bindgen for random numbers, which the studio never asks for.
 * @param {WebAssembly.Module} module
 */
function unusedImports(module) {
  /** @type {Record<string, WebAssembly.ModuleImports>} */
  const imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    const refuse = () => {
      throw new Error(`${name} is not provided`);
    };
    imports[group] = { ...imports[group], [name]: refuse };
  }
  return imports;
}

const loading = fetch("cgrom.wasm")
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes))
  .then((module) => WebAssembly.instantiate(module, unusedImports(module)))
  .then((instance) => /** @type {Exports} */ (instance.exports));

self.onmessage = async ({ data }) => {
  try {
    const { memory, buffer, answer } = await loading;
    // Memory may grow in any call, so each view of it is made afresh.
    const view = (/** @type {number} */ length) => {
      const address = buffer(length) >>> 0;
      return new Uint8Array(memory.buffer, address, length);
    };
    const request = new TextEncoder().encode(data);
    view(request.length).set(request);
    self.postMessage(new TextDecoder().decode(view(answer())));
  } catch (why) {
    self.postMessage({ failure: `the studio's engine stopped: ${why}` });
  }
};
