// A link that holds the document in its fragment, which a browser never sends to a server.

/** @import { Project, State } from "./types.js" */

import { call } from "./backend.js";
import { base64Of, bytesOf } from "./dom.js";

const PREFIX = "#project=";
/** The most that a link may unpack to. */
const MOST_BYTES = 16 << 20;

/** @type {(document: Project, state: State) => Promise<string>} */
export async function linkTo(document, state) {
  const json = JSON.stringify({ document, state: { ...state, ticks: 0 } });
  const packed = await new Response(new Blob([json]).stream().pipeThrough(new CompressionStream("deflate-raw"))).blob();
  const fragment = (await base64Of(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${location.origin}${location.pathname}${PREFIX}${fragment}`;
}

/**
 * What the page's own link holds, if anything.
 * @returns {Promise<{ document: Project, state: State } | undefined>}
 */
export async function shared() {
  if (!location.hash.startsWith(PREFIX)) return undefined;
  const fragment = location.hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  // A reload must not undo the work that follows.
  history.replaceState(null, "", location.pathname);
  let length = 0;
  const limit = new TransformStream({
    transform(chunk, stream) {
      length += chunk.length;
      if (length > MOST_BYTES) stream.error();
      else stream.enqueue(chunk);
    },
  });
  let held;
  try {
    const unpacked = new Blob([bytesOf(fragment)]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
    held = await new Response(unpacked.pipeThrough(limit)).json();
  } catch {
    throw new Error("this link is cut short or damaged");
  }
  // Only what the call has read and written again is trusted to have the right shape.
  return call({ call: "view", document: held?.document, state: held?.state ?? {} });
}
