// The project's glyphs, and the built-in ones to start from.

/** @import { Found } from "./types.js" */

import { call } from "./backend.js";
import { ARROWS, BLANK } from "./bitmap.js";
import { button, byId, make, part, show, toast } from "./dom.js";
import { swatch } from "./glass.js";
import { edit, glass, store, turnTo, watch } from "./store.js";

const query = byId("search", HTMLInputElement);
let searched = "";

async function search() {
  const { rom = "a00", module = "" } = store.view.display ?? {};
  const key = JSON.stringify([query.value, rom, module]);
  if (key === searched) return;
  searched = key;
  /** @type {Found[]} */
  const found = await call({ call: "search", rom, query: query.value });
  if (key !== searched) return;
  const choice = (/** @type {Found} */ { label, name, source, markup, dots }, /** @type {number} */ index) => {
    const onclick = () => edit([{ edit: "add-glyph", name: `my_${name ?? "glyph"}`, dots }]);
    const title = `${label}, from ${source}. Click to edit a copy, or type ${markup}`;
    return make(
      "button",
      { type: "button", title, ariaLabel: label, tabIndex: index === 0 ? 0 : -1, onclick },
      swatch(glass(), [[dots]]),
    );
  };
  part("found").replaceChildren(
    ...(found.length > 0 ? found.map(choice) : [make("p", { className: "hint" }, "No built-in glyph matches.")]),
  );
}

query.oninput = () => search().catch(toast);
button("add-glyph").onclick = () => edit([{ edit: "add-glyph", name: "glyph", dots: BLANK }]);
part("found").onkeydown = (event) => {
  const [step, all] = [ARROWS[event.key], [...part("found").querySelectorAll("button")]];
  if (!step) return;
  event.preventDefault();
  const across = all.filter((one) => one.offsetTop === all[0]?.offsetTop).length;
  all[all.indexOf(/** @type {HTMLButtonElement} */ (event.target)) + step[0] + step[1] * across]?.focus();
};

watch(() => {
  const { glyphs = [], module } = store.view.display ?? {};
  show(part("glyphs"), [glyphs, store.state.glyph, module], () =>
    glyphs.map(({ label, frames }) => {
      const properties = { title: label, ariaLabel: label, ariaPressed: `${label === store.state.glyph}` };
      return make(
        "button",
        { type: "button", ...properties, onclick: () => turnTo(() => ({ glyph: label })) },
        swatch(glass(), [frames.slice(0, 1)]),
      );
    }),
  );
  search().catch(toast);
});
