// Runs the WebAssembly off the page's thread.

/** @typedef {{ memory: WebAssembly.Memory, buffer: (length: number) => number, answer: () => number }} Exports */

const loading = fetch("cgrom.wasm")
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.instantiate(bytes))
  .then(({ instance }) => /** @type {Exports} */ (instance.exports));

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
