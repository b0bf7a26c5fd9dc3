// A control for each live value, and the clock that moves scrolling and animation.

/** @import { Value } from "./types.js" */

import { ask, button, byId, make, part, show } from "./dom.js";
import { edit, isBehind, isIdle, store, turnTo, watch } from "./store.js";

const TICK_MILLISECONDS = 300;
/** Each view plays every tick from the first, so the count starts over. Most animations' lengths divide it. */
const MOST_TICKS = 240;
const MOST_SAMPLES = 80;

/** @type {(name: string, setting: (old: string) => string) => void} */
const set = (name, setting) =>
  turnTo(({ values }) => ({ values: { ...values, [name]: setting(values[name] ?? "") }, ticks: 0 }));

/**
 * A slider and a box that move together.
 * @type {(value: Value, id: string) => HTMLElement[]}
 */
function slider({ name, kind, max, decimals }, id) {
  const value = store.state.values[name]?.split(",").at(-1) ?? "0";
  const step = `${10 ** -decimals}`;
  const ends = kind === "number" ? { min: "-50", max: "150" } : { min: "0", max: `${max}` };
  const range = make("input", { id, type: "range", step, ...ends, value });
  const box = make("input", { type: "number", step, value, ariaLabel: `${name}, as a number` });
  for (const [own, other] of /** @type {const} */ ([
    [range, box],
    [box, range],
  ])) {
    own.oninput = () => {
      if (Number.isNaN(own.valueAsNumber)) return;
      const number = own.valueAsNumber.toFixed(decimals);
      other.value = number;
      set(name, (old) =>
        kind === "graph" ? [...old.split(",").filter(Boolean), number].slice(-MOST_SAMPLES).join(",") : number,
      );
    };
  }
  return [range, box];
}

/** @type {(value: Value, id: string) => HTMLElement[]} */
function controls(value, id) {
  const { name, kind, choices } = value;
  if (kind === "choice" || kind === "menu") {
    const list = make("select", { id }, ...choices.map((_, index) => make("option", { value: `${index}` })));
    list.value = store.state.values[name] ?? "0";
    list.onchange = () => set(name, () => list.value);
    return [list];
  }
  if (kind === "text" || kind === "big") {
    const box = make("input", {
      id,
      value: store.state.values[name] ?? "",
      placeholder: kind === "big" ? "12:34" : "Any text",
    });
    box.oninput = () => set(name, () => box.value);
    return [box];
  }
  return kind === "animation"
    ? [make("output", { id, className: "hint" }, `${choices.length} frames`)]
    : slider(value, id);
}

/** @param {Value} value */
function texts({ name, list, choices }) {
  const boxes = choices.map((_, line) => {
    const box = make("input", { className: "choice", ariaLabel: `${name}, text ${line + 1}`, size: 12 });
    box.oninput = () => edit([{ edit: "text", item: list, line, text: box.value }], `choice ${list} ${line}`);
    return box;
  });
  const onclick = () => edit([{ edit: "text", item: list, line: choices.length, text: `Item ${choices.length + 1}` }]);
  const more = make("button", { type: "button", className: "quiet", onclick }, "+ Text");
  return make(
    "details",
    { open: true },
    make("summary", {}, "Its texts"),
    make("div", { className: "swatches" }, ...boxes, more),
  );
}

/** @type {(value: Value, index: number) => HTMLElement} */
function row(value, index) {
  const { name, kind } = value;
  const id = `value-${index}`;
  const onclick = () => edit([{ edit: "remove-value", name }]);
  return make(
    "div",
    { className: "value" },
    make("label", { htmlFor: id, title: kind }, name),
    make("div", { className: "bar" }, ...controls(value, id)),
    make("button", { type: "button", className: "quiet", ariaLabel: `Remove ${name}`, onclick }, "Remove"),
    ...(kind === "choice" || kind === "menu" ? [texts(value)] : []),
  );
}

button("add-value-button").onclick = async () => {
  const kind = byId("add-value", HTMLSelectElement).value;
  const name = await ask(`The name that firmware sets this ${kind} by`, kind);
  if (name) edit([{ edit: "add-value", name, kind }]);
};

const pause = button("pause");
pause.ariaPressed = `${matchMedia("(prefers-reduced-motion: reduce)").matches}`;
pause.onclick = () => (pause.ariaPressed = `${pause.ariaPressed !== "true"}`);
setInterval(() => {
  const moves = !pause.hidden && pause.ariaPressed !== "true" && !document.hidden;
  if (moves && isIdle()) turnTo(({ ticks }) => ({ ticks: (ticks + 1) % MOST_TICKS }));
}, TICK_MILLISECONDS);

watch(() => {
  const values = store.view.display?.values ?? [];
  pause.hidden = !values.some((value) => value.moves);
  const none = () =>
    make(
      "p",
      { className: "hint" },
      "A number, bar, menu or scrolling text that your firmware sets. cgrom proves that every state fits.",
    );
  // The texts are filled in below, so that typing one does not rebuild its box.
  const shape = values.map((value) => ({ ...value, choices: value.choices.length }));
  show(part("values"), shape, () => (values.length > 0 ? values.map(row) : [none()]));
  if (isBehind()) return;
  for (const [index, { choices }] of values.entries()) {
    const own = part("values").children[index];
    own?.querySelectorAll("option").forEach((option, line) => {
      if (option.label !== choices[line]) option.label = choices[line] ?? "";
    });
    own?.querySelectorAll("input.choice").forEach((box, line) => {
      const text = choices[line] ?? "";
      if (box instanceof HTMLInputElement && box.value !== text && (box.value !== "" || text !== " ")) box.value = text;
    });
  }
});
