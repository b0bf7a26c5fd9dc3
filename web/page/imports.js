// Files that are dropped, pasted or picked, and the choice of what to make of each.

/** @import { Choice } from "./types.js" */

import { callAside, Refusal } from "./backend.js";
import { showScreenCode } from "./code.js";
import { base64Of, button, byId, download, make, part } from "./dom.js";
import { swatch } from "./glass.js";
import { problemItem } from "./problems.js";
import { edit, glass, isIdle, store } from "./store.js";

const MOST_BYTES = 20 << 20;
const [dialog, picker] = [byId("choose", HTMLDialogElement), byId("file", HTMLInputElement)];

/** @param {Choice} choice */
function option({ label, preview, edits, problems, file }) {
  const onclick = () => {
    if (file) return download(file.name, file.content);
    if (edits.some((one) => one.edit === "add-picture" || one.edit === "add-screen")) showScreenCode();
    edit(edits);
    dialog.close();
  };
  const picture = preview.length > 0 ? [swatch(glass(), preview)] : [];
  const warnings = problems.map(({ message }) => make("span", { className: "hint" }, message));
  return make("button", { type: "button", onclick }, ...picture, make("b", {}, label), ...warnings);
}

/** @param {File} file */
async function inspect(file) {
  try {
    if (file.size > MOST_BYTES) throw new Error("The studio takes files of up to 20 MB.");
    const content = { base64: await base64Of(file) };
    while (!isIdle()) await new Promise(requestAnimationFrame);
    /** @type {Choice[]} */
    const choices = await callAside({ call: "inspect", document: store.document, name: file.name, content });
    return choices.map(option);
  } catch (why) {
    return [
      why instanceof Refusal
        ? make("ul", {}, ...why.problems.slice(0, 5).map(problemItem))
        : make("p", {}, /** @type {Error} */ (why).message),
    ];
  }
}

/** @param {File[]} files A project file goes first, since it names the others. */
async function take(files) {
  const isProject = (/** @type {File} */ file) => Number(file.name.endsWith(".toml"));
  for (const file of dialog.open ? [] : files.toSorted((a, b) => isProject(b) - isProject(a))) {
    part("choose-title").textContent = file.name;
    const waiting = make("p", { className: "hint" }, "Reading…");
    part("choices").replaceChildren(waiting);
    dialog.showModal();
    inspect(file).then((options) => {
      if (!waiting.isConnected) return;
      part("choices").replaceChildren(...options);
      options[0]?.focus();
    });
    await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  }
}

button("choose-close").onclick = () => dialog.close();
button("import").onclick = () => picker.click();
picker.onchange = () => {
  take([...(picker.files ?? [])]);
  picker.value = "";
};
addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  take([...event.dataTransfer.files]);
});
addEventListener("paste", (event) => {
  const files = [...(event.clipboardData?.files ?? [])];
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const isInBox = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
  if (isInBox && text) return;
  if (files.length > 0) take(files);
  else if (text.trim()) take([new File([text], "pasted")]);
});
