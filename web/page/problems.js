// The slot meter, and the problems with their fixes.

/** @import { Problem } from "./types.js" */

import { make, part, show } from "./dom.js";
import { swatch } from "./glass.js";
import { edit, glass, store, watch } from "./store.js";

/** @param {Problem} problem */
export function problemItem({ severity, place, message, help, fixes }) {
  const words = make("p", {}, make("b", {}, `${severity}${place ? ` in ${place}` : ""}: `), message);
  if (help) words.append(make("br"), make("span", { className: "hint" }, help));
  const buttons = fixes.map((fix) => make("button", { type: "button", onclick: () => edit([fix.edit]) }, fix.label));
  return make("li", { className: `problem ${severity}` }, words, ...buttons);
}

watch(() => {
  const { problems, display } = store.view;
  show(part("problems"), problems, () => problems.map(problemItem));
  if (!display) return;
  const slots = display.slots.flat();
  show(part("slots"), [slots, display.module], () =>
    slots.map((slot, index) => {
      const title = `Slot ${index % 8}: ${slot?.label ?? "free"}`;
      const item = make("li", { className: slot ? "held" : "", title, ariaLabel: title });
      if (slot?.dots) item.append(swatch(glass(), [[slot.dots]]));
      item.append(slot ? make("span", {}, slot.label) : `${index % 8}`);
      return item;
    }),
  );
  const used = slots.filter(Boolean).length;
  const worst =
    display.values.length > 0 && display.worstSlots !== null ? `, and ${display.worstSlots} in the worst state` : "";
  part("slot-count").textContent = `${used} of ${slots.length} slots hold a character that the ROM lacks${worst}`;
});
