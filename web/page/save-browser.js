// The static site keeps the document in the browser.

/** @import { Project } from "./types.js" */

import { call } from "./backend.js";
import { part, toast } from "./dom.js";
import { load, store, watch } from "./store.js";

const KEY = "cgrom.document";
/** The document that a link replaced, so that undo brings it back even after a reload. */
const REPLACED_KEY = "cgrom.replaced";

/** @type {Project | undefined} */
let saved;

/**
 * @param {string} key
 * @returns {Promise<Project | undefined>}
 */
async function stored(key) {
  try {
    const text = localStorage.getItem(key);
    return text ? (await call({ call: "view", document: JSON.parse(text), state: {} })).document : undefined;
  } catch (why) {
    toast(`what this browser had saved cannot be opened: ${/** @type {Error} */ (why).message}`);
    return undefined;
  }
}

/** @type {(key: string, document: Project) => boolean} */
function keep(key, document) {
  try {
    localStorage.setItem(key, JSON.stringify(document));
    return true;
  } catch {
    return false;
  }
}

/** Before a link's document takes the place of this one. */
export function setAside() {
  keep(REPLACED_KEY, store.document);
}

export async function start() {
  const [replaced, document] = [await stored(REPLACED_KEY), await stored(KEY)];
  if (replaced) store.past.push({ document: replaced, state: store.state });
  saved = store.document = document ?? store.document;
  load(saved, { isFirst: true });
  part("saved").textContent = "Saved in this browser as you work";
  let isSafe = true;
  watch(() => {
    if (store.document === saved) return;
    saved = store.document;
    isSafe = keep(KEY, saved);
    part("saved").textContent = isSafe
      ? "Saved in this browser"
      : "Not saved, since the browser has no room: use Download";
  });
  addEventListener("beforeunload", (event) => isSafe || event.preventDefault());
  // Another tab's work shows here too, so that neither overwrites the other's.
  addEventListener("storage", async ({ key }) => {
    const other = key === KEY && (await stored(KEY));
    if (!other) return;
    saved = other;
    load(other);
  });
}
