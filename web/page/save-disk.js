// With a server, the document is the project on the disk. Changes go both ways, and neither side's is lost unasked.

/** @import { Content, Project } from "./types.js" */

import { post, Refusal } from "./backend.js";
import { button, part, toast } from "./dom.js";
import { isIdle, isSame, load, store, watch } from "./store.js";

const SAVE_DELAY = 250;
const POLL_MILLISECONDS = 800;

/** @type {Record<string, Content>} Each file as it was last read or written. */
let seen = {};
/** @type {Project} The document that was last read or saved. */
let saved;
/** @type {Project | undefined} */
let lastOnDisk;
let hasConflict = false;
let timer = 0;
/** @type {Promise<unknown>} One request to the disk at a time. */
let turn = Promise.resolve();

/** @param {() => Promise<void>} job */
function inTurn(job) {
  turn = turn.then(job).catch((why) => (part("saved").textContent = `Not saved: ${why.message}`));
}

/** @param {string} [path] */
function showConflict(path) {
  hasConflict = path !== undefined;
  part("conflict").hidden = !hasConflict;
  part("conflict-text").textContent =
    `${path} has changed on the disk, and you have changed it here. Nothing is saved until you choose.`;
}

async function save() {
  const { document } = store;
  if (document === saved || hasConflict) return;
  try {
    /** @type {string[]} */
    const paths = await post("disk", { call: "save", document, seen });
    seen = { ...seen, ...Object.fromEntries(Object.entries(document.files).filter(([path]) => paths.includes(path))) };
    saved = document;
    part("saved").textContent = `Saved to ${document.project}`;
  } catch (why) {
    const conflict = why instanceof Refusal && why.problems.find(({ code }) => code === "changed-on-disk");
    if (conflict) showConflict(conflict.place);
    throw why;
  }
}

/** @type {(document: Project, isFirst?: boolean) => void} */
function take(document, isFirst = false) {
  seen = { ...seen, ...document.files };
  saved = document;
  load(document, { isFirst });
}

async function poll() {
  await save();
  /** @type {{ document: Project }} */
  const { document } = await post("disk", { call: "open" });
  if (hasConflict || store.document !== saved || !isIdle()) return;
  part("saved").textContent = document.files[document.project]
    ? `Saved to ${document.project}`
    : `The first edit makes ${document.project}`;
  const known = Object.fromEntries(Object.keys(document.files).map((path) => [path, seen[path] ?? {}]));
  const hasLostFiles =
    lastOnDisk && Object.keys(lastOnDisk.files).some((path) => path in saved.files && !(path in document.files));
  lastOnDisk = document;
  if (!document.files[document.project] || (isSame(document, { ...document, files: known }) && !hasLostFiles)) return;
  take(document);
  toast("the project changed on the disk, and is shown as it is now");
}

export async function start() {
  /** @type {{ document: Project, example: Project }} */
  const { document, example } = await post("disk", { call: "open" });
  const isNew = !document.files[document.project];
  saved = store.document = isNew ? example : document;
  seen = { ...document.files };
  load(saved, { isFirst: true });
  part("saved").textContent = isNew ? `The first edit makes ${document.project}` : `Editing ${document.project}`;
  watch(() => {
    if (store.document === saved || hasConflict || timer) return;
    part("saved").textContent = "Saving…";
    timer = setTimeout(() => {
      timer = 0;
      inTurn(save);
    }, SAVE_DELAY);
  });
  setInterval(() => window.document.hidden || hasConflict || inTurn(poll), POLL_MILLISECONDS);
  addEventListener("beforeunload", (event) => store.document === saved || event.preventDefault());

  /** @param {(theirs: Record<string, Content>) => void} choose */
  const settle = (choose) =>
    inTurn(async () => {
      const theirs = await post("disk", { call: "counterparts", document: store.document });
      showConflict();
      choose(theirs);
    });
  button("take-disk").onclick = () =>
    settle((theirs) => {
      seen = { ...seen, ...theirs };
      load({ ...store.document, files: { ...store.document.files, ...theirs } });
    });
  button("keep-mine").onclick = () =>
    settle((theirs) => {
      // Undo brings the disk's back.
      store.past.push({
        document: { ...store.document, files: { ...store.document.files, ...theirs } },
        state: store.state,
      });
      seen = { ...seen, ...theirs };
      load(store.document, { isFirst: true });
    });
}
