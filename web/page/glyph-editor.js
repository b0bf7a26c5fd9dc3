// The glyph editor: dots, tools and frames.

/** @import { Dots } from "./types.js" */

import { ARROWS, BLANK, flipped, HEIGHT, inverted, isLit, line, mirrored, shifted, WIDTH, withDot } from "./bitmap.js";
import { button, byId, make, part, show } from "./dom.js";
import { swatch } from "./glass.js";
import { insert } from "./rows.js";
import { edit, glass, isBehind, newStroke, store, watch } from "./store.js";

const FRAME_MILLISECONDS = 300;

/** @type {[string, string, (dots: Dots) => Dots][]} */
const TOOLS = [
  ["←", "Shift left", (dots) => shifted(dots, [-1, 0])],
  ["↑", "Shift up", (dots) => shifted(dots, [0, -1])],
  ["↓", "Shift down", (dots) => shifted(dots, [0, 1])],
  ["→", "Shift right", (dots) => shifted(dots, [1, 0])],
  ["Mirror", "Mirror", mirrored],
  ["Flip", "Flip", flipped],
  ["Invert", "Invert", inverted],
  ["Clear", "Clear", () => BLANK],
];

const grid = part("dots");
const name = byId("glyph-name", HTMLInputElement);
let label = "";
/** @type {Dots[]} They run ahead of the store during a stroke. */
let frames = [BLANK];
let frame = 0;
let player = 0;
/** @type {{ gesture: string, isOn: boolean, last: [number, number] } | undefined} */
let stroke;
/** @type {Dots | undefined} */
let copied;

const current = () => frames[frame] ?? BLANK;
/** @type {(index: number) => [number, number]} */
const placeOf = (index) => [index % WIDTH, Math.floor(index / WIDTH)];

const dots = Array.from({ length: WIDTH * HEIGHT }, (_, index) => {
  const [x, y] = placeOf(index);
  // A pointer has painted already, so this is for clicks from a keyboard or a screen reader.
  const onclick = (/** @type {MouseEvent} */ event) =>
    event.detail === 0 && change(withDot(current(), x, y, !isLit(current(), x, y)));
  return make("button", {
    type: "button",
    tabIndex: index === 0 ? 0 : -1,
    ariaLabel: `Row ${y + 1}, dot ${x + 1}`,
    onclick,
  });
});
grid.append(...dots);

function draw() {
  const hasOnion = frames.length > 1 && !player && button("onion").ariaPressed === "true";
  for (const [index, dot] of dots.entries()) {
    dot.ariaPressed = `${isLit(current(), ...placeOf(index))}`;
    dot.classList.toggle("onion", hasOnion && isLit(frames.at(frame - 1), ...placeOf(index)));
  }
  part("bytes").textContent = current()
    .map((row) => row.toString(16).toUpperCase().padStart(2, "0"))
    .join(" ");
  show(part("frames"), [frames, frame, glass().id], () =>
    frames.map((own, index) => {
      const onclick = () => {
        frame = index;
        play(false);
      };
      return make(
        "button",
        { type: "button", ariaLabel: `Frame ${index + 1}`, ariaPressed: `${index === frame}`, onclick },
        swatch(glass(), [[own]]),
      );
    }),
  );
  for (const id of ["frames", "remove-frame", "play", "onion"]) part(id).hidden = frames.length < 2;
}

/** @param {boolean} isWanted */
function play(isWanted) {
  clearInterval(player);
  const advance = () => {
    frame = (frame + 1) % frames.length;
    draw();
  };
  player = isWanted ? setInterval(advance, FRAME_MILLISECONDS) : 0;
  button("play").ariaPressed = `${isWanted}`;
  draw();
}

/** @type {(changed: Dots[], gesture?: string) => void} */
function setFrames(changed, gesture) {
  frames = changed;
  frame = Math.min(frame, frames.length - 1);
  edit([{ edit: "frames", label, frames }], gesture);
  play(false);
}

/** @type {(changed: Dots, gesture?: string) => void} */
function change(changed, gesture) {
  if (`${changed}` !== `${current()}`) setFrames(frames.with(frame, changed), gesture);
}

/** @param {PointerEvent} event */
function dotOf(event) {
  const index = dots.indexOf(
    /** @type {HTMLButtonElement} */ (document.elementFromPoint(event.clientX, event.clientY)),
  );
  return index < 0 ? undefined : placeOf(index);
}

/** @param {PointerEvent} event */
function strokeTo(event) {
  const place = dotOf(event);
  if (!stroke || !place) return;
  const { last, isOn, gesture } = stroke;
  change(
    line(last, place).reduce((own, [x, y]) => withDot(own, x, y, isOn), current()),
    gesture,
  );
  stroke.last = place;
}

grid.onpointerdown = (event) => {
  const place = dotOf(event);
  if (!place) return;
  play(false);
  stroke = { gesture: newStroke(), isOn: event.button !== 2 && !isLit(current(), ...place), last: place };
  strokeTo(event);
};
grid.onpointermove = strokeTo;
grid.oncontextmenu = () => false;
for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (stroke = undefined));
grid.addEventListener("focusin", ({ target }) => {
  for (const dot of dots) dot.tabIndex = dot === target ? 0 : -1;
});
grid.onkeydown = (event) => {
  const step = ARROWS[event.key];
  const shortcut = event.ctrlKey || event.metaKey ? event.key : "";
  const [x, y] = placeOf(dots.indexOf(/** @type {HTMLButtonElement} */ (event.target)));
  if (step && event.shiftKey) change(shifted(current(), step));
  else if (step) dots[((y + step[1] + HEIGHT) % HEIGHT) * WIDTH + ((x + step[0] + WIDTH) % WIDTH)]?.focus();
  else if (shortcut === "c") copied = current();
  else if (shortcut === "v" && copied) change(copied);
  else return;
  event.preventDefault();
};

part("transforms").append(
  ...TOOLS.map(([text, title, tool]) =>
    make(
      "button",
      {
        type: "button",
        title,
        ariaLabel: title,
        className: text.length > 1 ? "wide" : "",
        onclick: () => change(tool(current())),
      },
      text,
    ),
  ),
);
const shown = () => store.view.display?.glyphs.find((glyph) => glyph.label === store.state.glyph);
name.onchange = () => edit([{ edit: "rename-glyph", label, name: name.value }]);
button("insert-glyph").onclick = () => insert(shown()?.markup ?? "");
button("copy-glyph").onclick = () => edit([{ edit: "add-glyph", name: label, dots: current() }]);
button("remove-glyph").onclick = () => edit([{ edit: "remove-glyph", label }]);
button("add-frame").onclick = () => {
  const copy = current();
  setFrames(frames.toSpliced(++frame, 0, copy));
};
button("remove-frame").onclick = () => setFrames(frames.toSpliced(frame, 1));
button("play").onclick = () => play(!player);
button("onion").onclick = () => {
  button("onion").ariaPressed = `${button("onion").ariaPressed !== "true"}`;
  draw();
};

watch(() => {
  const glyph = shown();
  part("editor").hidden = !glyph;
  if (!glyph || isBehind()) return;
  if (glyph.label !== label || document.activeElement !== name) name.value = glyph.label;
  if (glyph.label !== label) frame = 0;
  ({ label, frames } = glyph);
  frame = Math.min(frame, frames.length - 1);
  if (frames.length < 2) play(false);
  else draw();
});
