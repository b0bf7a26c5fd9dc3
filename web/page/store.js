// The document, its history and what is on show. All changes go through one queue, in order.

/** @import { Catalogue, Edit, Project, State, View } from "./types.js" */

import { call } from "./backend.js";
import { toast } from "./dom.js";

const MOST_UNDOS = 500;
/** Typing that pauses for longer, in milliseconds, is another step to undo. */
const PAUSE = 1200;

/** @type {Catalogue} */
export const catalogue = await call({ call: "catalogue" }).catch((why) => {
  toast(why);
  throw why;
});

export const store = {
  document: catalogue.example,
  /** @type {State} */
  state: { screen: "", locale: "", glyph: "", values: {}, ticks: 0 },
  /** @type {View} */
  view: { problems: [] },
  /** @type {{ document: Project, state: State }[]} */
  past: [],
  /** @type {{ document: Project, state: State }[]} */
  future: [],
};

/** @type {(() => void)[]} */
const listeners = [];
/** @type {{ prepare?: () => void, edits: Edit[], gesture?: string }[]} */
const queue = [];
let isWorking = false;
let last = { gesture: "", time: 0 };

/** @param {() => void} listener It is called after each answer. */
export function watch(listener) {
  listeners.push(listener);
}

/** Whether the store is behind what the user has done, so that controls should keep what they show. */
export const isBehind = () => queue.length > 0;
export const isIdle = () => !isWorking;

/**
 * @param {Project} one
 * @param {Project} other
 */
export function isSame(one, other) {
  const paths = Object.keys(one.files);
  const agree = (/** @type {string} */ path) =>
    one.files[path]?.text === other.files[path]?.text && one.files[path]?.base64 === other.files[path]?.base64;
  return paths.length === Object.keys(other.files).length && paths.every(agree);
}

function remember() {
  store.past.push({ document: store.document, state: store.state });
  store.past.splice(0, store.past.length - MOST_UNDOS);
  store.future = [];
}

async function work() {
  if (isWorking) return;
  isWorking = true;
  for (let task = queue.shift(); task; task = queue.shift()) {
    const { prepare, edits, gesture } = task;
    while (gesture && queue[0]?.gesture === gesture) edits.push(...(queue.shift()?.edits ?? []));
    prepare?.();
    try {
      const answer = await call({ call: "view", document: store.document, state: store.state, edits });
      if (edits.length > 0 && !isSame(answer.document, store.document)) {
        const goesOn =
          gesture === last.gesture && (gesture.startsWith("stroke") || performance.now() - last.time < PAUSE);
        if (!goesOn) remember();
        last = { gesture: gesture ?? "", time: performance.now() };
        store.document = answer.document;
      }
      store.state = answer.state;
      store.view = answer.view;
    } catch (why) {
      toast(why);
    }
    for (const listener of listeners) listener();
  }
  isWorking = false;
}

/**
 * @param {Edit[]} edits
 * @param {string} [gesture] Edits of one gesture, such as typing in a row or a stroke of the pointer, are one step to undo.
 */
export function edit(edits, gesture) {
  queue.push({ edits: [...edits], gesture, prepare: () => (store.state = { ...store.state, ticks: 0 }) });
  work();
}

let strokes = 0;
/** The gesture of a new stroke. */
export const newStroke = () => `stroke ${++strokes}`;

/** @param {(state: State) => Partial<State>} change What is on show, which is no step to undo. */
export function turnTo(change) {
  queue.push({ edits: [], prepare: () => (store.state = { ...store.state, ...change(store.state) }) });
  work();
}

/** @param {() => void} prepare */
function jump(prepare) {
  const afresh = () => {
    last = { gesture: "", time: 0 };
    prepare();
  };
  queue.push({ edits: [], prepare: afresh });
  work();
}

/**
 * Takes a document from elsewhere.
 * @param {Project} document
 * @param {{ isFirst?: boolean, state?: Partial<State> }} [how] All but the first can be undone.
 */
export function load(document, { isFirst = false, state = {} } = {}) {
  jump(() => {
    if (!isFirst) remember();
    store.document = document;
    store.state = { ...store.state, ...state };
  });
}

/**
 * @param {"past" | "future"} from
 * @param {"past" | "future"} to
 */
function travel(from, to) {
  jump(() => {
    const step = store[from].pop();
    if (!step) return;
    store[to].push({ document: store.document, state: store.state });
    Object.assign(store, step);
  });
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

/** The glass that the project has. */
export function glass() {
  const { modules } = catalogue;
  return /** @type {Catalogue["modules"][0]} */ (
    modules.find(({ id }) => id === store.view.display?.module) ?? modules[0]
  );
}
