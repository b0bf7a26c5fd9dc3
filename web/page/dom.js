// Small helpers for the page. Text always goes in as text, never as HTML.

/** @import { Content } from "./types.js" */

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @param {string} id */
export const part = (id) => byId(id, HTMLElement);
/** @param {string} id */
export const button = (id) => byId(id, HTMLButtonElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return /** @type {HTMLElementTagNameMap[Tag]} */ (element);
}

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/**
 * Rebuilds an element's children if `data` has changed, and keeps the focus at the same place among them.
 * @param {Element} parent
 * @param {unknown} data
 * @param {() => Node[]} build
 */
export function show(parent, data, build) {
  const key = JSON.stringify(data);
  if (shown.get(parent) === key) return;
  shown.set(parent, key);
  const controls = () => [...parent.querySelectorAll("button, input, select")];
  const focused = controls().indexOf(/** @type {Element} */ (document.activeElement));
  parent.replaceChildren(...build());
  const next = controls().at(Math.min(focused, controls().length - 1));
  if (focused >= 0 && next instanceof HTMLElement) next.focus({ preventScroll: true });
}

/**
 * @param {HTMLSelectElement} select
 * @param {{ id: string, label?: string, about?: string }[]} options
 * @param {string} chosen
 */
export function offer(select, options, chosen) {
  const all = options.some(({ id }) => id === chosen) ? options : [...options, { id: chosen }];
  show(select, all, () =>
    all.map(({ id, label, about }) => make("option", { value: id, title: about ?? "" }, label ?? id)),
  );
  select.value = chosen;
}

/**
 * @param {HTMLElement} parent
 * @param {string[]} names
 * @param {string} chosen
 * @param {(name: string) => void} choose
 */
export function tabs(parent, names, chosen, choose) {
  show(parent, [names, chosen], () =>
    names.map((name) =>
      make("button", { type: "button", ariaPressed: `${name === chosen}`, onclick: () => choose(name) }, name),
    ),
  );
}

let toastTimer = 0;

/** @param {unknown} message */
export function toast(message) {
  const text = message instanceof Error ? message.message : String(message);
  part("toast").textContent = text.charAt(0).toUpperCase() + text.slice(1);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => part("toast").replaceChildren(), 2000 + 50 * text.length);
}

/**
 * Gives the reply, or nothing if it is cancelled.
 * @param {string} question
 * @returns {Promise<string | undefined>}
 */
export function ask(question, suggestion = "") {
  const [dialog, reply] = [byId("ask", HTMLDialogElement), byId("reply", HTMLInputElement)];
  part("question").textContent = question;
  reply.value = suggestion;
  dialog.returnValue = "";
  dialog.showModal();
  reply.select();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue ? reply.value : undefined);
  });
}

/** @param {string} base64 */
export const bytesOf = (base64) => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

/** @param {Content} content */
export const blobOf = (content, type = "application/octet-stream") =>
  new Blob([content.text ?? bytesOf(content.base64 ?? "")], { type });

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
export function base64Of(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(new Error("the file cannot be read"));
    reader.readAsDataURL(blob);
  });
}

/**
 * @param {string} name
 * @param {Content} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(blobOf(content));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/**
 * Where the browser keeps the clipboard from the page, the text is shown to be copied by hand.
 * @param {string} text
 * @param {string} done
 */
export async function copy(text, done) {
  try {
    await navigator.clipboard.writeText(text);
    toast(done);
  } catch {
    if (text.includes("\n")) toast("the browser keeps the clipboard closed: select the code, or use Save");
    else await ask("Copy this", text);
  }
}
