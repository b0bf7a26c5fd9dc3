// Starts the page. Each part draws itself whenever the store changes.

import "./settings.js";
import "./display.js";
import "./problems.js";
import "./glyph-editor.js";
import "./glyph-list.js";
import "./values.js";
import "./code.js";
import "./imports.js";
import { hasServer } from "./backend.js";
import { button, copy, toast } from "./dom.js";
import * as browser from "./save-browser.js";
import * as disk from "./save-disk.js";
import { linkTo, shared } from "./share.js";
import { catalogue, edit, load, redo, store, undo, watch } from "./store.js";

async function openLink() {
  const held = await shared().catch(toast);
  if (!held) return;
  if (hasServer) {
    // A link must not replace files on the disk unasked.
    if (confirm(`Replace ${store.document.project} with the project in this link? Undo brings it back.`)) {
      edit([{ edit: "open", document: held.document }]);
    }
    return;
  }
  browser.setAside();
  load(held.document, { state: held.state });
  toast("opened the link's project. Undo brings back what you had");
}

button("undo").onclick = undo;
button("redo").onclick = redo;
button("reset").onclick = () => {
  edit([{ edit: "open", document: catalogue.example }]);
  toast("this is the example again. Undo brings back what you had");
};
button("reset").hidden = hasServer;
button("share").onclick = async () => {
  const done = hasServer
    ? "Link copied. It opens on this computer: for others, put the part from # after a hosted studio's address"
    : "Link copied. It holds the whole project";
  await copy(await linkTo(store.document, store.state), done);
};
addEventListener("keydown", (event) => {
  const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
  if ((key !== "z" && key !== "y") || event.altKey || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
});
addEventListener("hashchange", openLink);
watch(() => {
  button("undo").disabled = store.past.length === 0;
  button("redo").disabled = store.future.length === 0;
});

// A reload shows the same screen, language and values. A browser may refuse all storage.
try {
  store.state = { ...store.state, ...JSON.parse(sessionStorage.getItem("cgrom.state") ?? "{}") };
  addEventListener("pagehide", () => sessionStorage.setItem("cgrom.state", JSON.stringify(store.state)));
} catch {}
await (hasServer ? disk : browser).start().catch(toast);
await openLink();
