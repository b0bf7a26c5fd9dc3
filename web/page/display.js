// The display: a click puts the caret in a row, or paints dots across the cells.

/** @import { Dots } from "./types.js" */

import { ARROWS, BLANK, HEIGHT, isLit, line, WIDTH, withDot } from "./bitmap.js";
import { button, byId, part } from "./dom.js";
import { Layout, paint } from "./glass.js";
import { caret, putCaret, watchCaret } from "./rows.js";
import { edit, glass, isBehind, isIdle, newStroke, store, watch } from "./store.js";

const MARGIN = 2;
/** In CSS pixels to a mm. A finger needs larger dots to draw on, and the display then scrolls. */
const SCALES = { most: 16, touch: 14 };
const MARKS = { error: "#ff4d3d", warning: "#ffb020" };

const canvas = byId("glass", HTMLCanvasElement);
let isDrawing = false;
/** @type {Dots[][]} What is drawn, which runs ahead of the store during a stroke. */
let cells = [];
/** @type {[number, number]} The keyboard's dot. */
let cursor = [0, 0];
/** @type {{ gesture: string, isOn: boolean, last: [number, number] } | undefined} */
let stroke;

const layout = () => new Layout(glass(), cells, MARGIN);

function draw() {
  const own = layout();
  const isZoomed = isDrawing && matchMedia("(pointer: coarse)").matches;
  canvas.style.maxWidth = `${own.width * SCALES.most}px`;
  canvas.style.minWidth = isZoomed ? `${own.width * SCALES.touch}px` : "";
  const context = paint(canvas, own, cells, (Math.max(canvas.clientWidth, 1) * devicePixelRatio) / own.width);
  const [across, down] = own.module.dotPitch;
  /** @type {(x: number, y: number, width: number, height: number, colour: string) => void} */
  const outline = (x, y, width, height, colour) => {
    const [left, top] = own.corner(x, y);
    context.strokeStyle = colour;
    context.lineWidth = 0.22;
    context.strokeRect(left - 0.14, top - 0.14, width * across + 0.23, height * down + 0.23);
  };
  for (const { cells: marked, severity } of store.view.problems.toReversed()) {
    for (const [column, row] of marked.filter(([column]) => column < own.columns)) {
      outline(column * WIDTH, row * HEIGHT, WIDTH, HEIGHT, severity === "error" ? MARKS.error : MARKS.warning);
    }
  }
  const typing = caret();
  if (typing && typing.column < own.columns) {
    const [left, top] = own.corner(typing.column * WIDTH, typing.row * HEIGHT);
    context.fillStyle = own.module.colours[2];
    context.fillRect(left - 0.42, top, 0.2, HEIGHT * down);
  }
  if (isDrawing && canvas.matches(":focus-visible")) outline(...cursor, 1, 1, MARKS.warning);
}

/** @type {(dot: [number, number]) => boolean} */
const isLitAt = ([x, y]) => isLit(cells[Math.floor(y / HEIGHT)]?.[Math.floor(x / WIDTH)], x % WIDTH, y % HEIGHT);

/** @type {(dots: [number, number][], isOn: boolean, gesture?: string) => void} */
function set(dots, isOn, gesture) {
  const edits = new Map();
  for (const [x, y] of dots.filter((dot) => isLitAt(dot) !== isOn)) {
    const [column, row] = [Math.floor(x / WIDTH), Math.floor(y / HEIGHT)];
    const changed = withDot(cells[row]?.[column] ?? BLANK, x % WIDTH, y % HEIGHT, isOn);
    cells = cells.with(row, (cells[row] ?? []).with(column, changed));
    edits.set(`${column} ${row}`, { edit: "paint", column, row, dots: changed });
  }
  if (edits.size > 0) edit([...edits.values()], gesture);
  draw();
}

/** @param {PointerEvent} event */
function dotOf(event) {
  const [box, own] = [canvas.getBoundingClientRect(), layout()];
  return own.dotAt(
    ((event.clientX - box.left) * own.width) / box.width,
    ((event.clientY - box.top) * own.height) / box.height,
  );
}

/** @param {boolean} wanted */
function setMode(wanted) {
  isDrawing = wanted;
  button("mode-type").ariaPressed = `${!wanted}`;
  button("mode-draw").ariaPressed = `${wanted}`;
  canvas.classList.toggle("drawing", wanted);
  part("bezel").classList.toggle("drawing", wanted);
  part("glass-help").textContent = wanted
    ? "Drag over any cells, or use the arrow keys and space."
    : "Type in any language. {bell} is an icon.";
  draw();
}

button("mode-type").onclick = () => setMode(false);
button("mode-draw").onclick = () => setMode(true);

canvas.onpointerdown = (event) => {
  if (!isDrawing) return;
  cursor = dotOf(event);
  canvas.setPointerCapture(event.pointerId);
  stroke = { gesture: newStroke(), isOn: event.button !== 2 && !isLitAt(cursor), last: cursor };
  set([cursor], stroke.isOn, stroke.gesture);
};
canvas.onpointermove = (event) => {
  if (!stroke) return;
  cursor = dotOf(event);
  set(line(stroke.last, cursor), stroke.isOn, stroke.gesture);
  stroke.last = cursor;
};
canvas.onpointerup = canvas.onpointercancel = () => (stroke = undefined);
canvas.oncontextmenu = () => !isDrawing;
canvas.onclick = (event) => {
  const [x, y] = dotOf(/** @type {PointerEvent} */ (event));
  if (!isDrawing) putCaret(Math.floor(y / HEIGHT), Math.round(x / WIDTH));
};
canvas.onkeydown = (event) => {
  const [step, own] = [ARROWS[event.key], layout()];
  if (step) {
    const far = event.shiftKey ? [WIDTH, HEIGHT] : [1, 1];
    /** @type {(axis: 0 | 1, end: number) => number} */
    const moved = (axis, end) => Math.min(end - 1, Math.max(0, cursor[axis] + step[axis] * (far[axis] ?? 1)));
    cursor = [moved(0, own.columns * WIDTH), moved(1, own.rows * HEIGHT)];
  } else if (event.key === " " && isDrawing) {
    set([cursor], !isLitAt(cursor));
  } else if (event.key !== " ") {
    return;
  }
  event.preventDefault();
  setMode(true);
  const [x, y] = cursor;
  const cell = `Row ${Math.floor(y / HEIGHT) + 1}, column ${Math.floor(x / WIDTH) + 1}`;
  part("spoken").textContent =
    `${cell}, dot ${(x % WIDTH) + 1} across and ${(y % HEIGHT) + 1} down, ${isLitAt(cursor) ? "lit" : "unlit"}`;
};
canvas.onfocus = canvas.onblur = draw;
addEventListener("resize", draw);
// While the store is behind, its answer draws the caret too.
watchCaret(() => isIdle() && draw());
setMode(false);

watch(() => {
  const { display } = store.view;
  if (!display || (isDrawing && isBehind())) return;
  cells = display.cells;
  canvas.ariaLabel = `${display.size} display: ${display.rows.map((row) => row.text).join(" / ")}`;
  draw();
});
