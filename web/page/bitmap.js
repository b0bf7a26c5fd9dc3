// A cell's dots.

/** @import { Dots } from "./types.js" */

export const WIDTH = 5;
export const HEIGHT = 8;
/** @type {Dots} */
export const BLANK = Array(HEIGHT).fill(0);

/** @type {Record<string, [number, number] | undefined>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {(dots: Dots | undefined, x: number, y: number) => boolean} */
export const isLit = (dots, x, y) => (((dots?.[y] ?? 0) >> (WIDTH - 1 - x)) & 1) === 1;

/** @param {(x: number, y: number) => boolean} isOn */
function drawn(isOn) {
  return BLANK.map((_, y) => [0, 1, 2, 3, 4].reduce((row, x) => (row << 1) | Number(isOn(x, y)), 0));
}

/** @type {(dots: Dots, x: number, y: number, isOn: boolean) => Dots} */
export const withDot = (dots, x, y, isOn) =>
  drawn((ownX, ownY) => (ownX === x && ownY === y ? isOn : isLit(dots, ownX, ownY)));

/**
 * Dots that leave at one side come in at the other, so nothing is lost.
 * @type {(dots: Dots, by: [number, number]) => Dots}
 */
export const shifted = (dots, [right, down]) =>
  drawn((x, y) => isLit(dots, (x - right + WIDTH) % WIDTH, (y - down + HEIGHT) % HEIGHT));

/** @param {Dots} dots */
export const mirrored = (dots) => drawn((x, y) => isLit(dots, WIDTH - 1 - x, y));

/**
 * The last row is the cursor's, so a glyph that leaves it free keeps it free.
 * @param {Dots} dots
 */
export const flipped = (dots) => (dots[HEIGHT - 1] ? dots.toReversed() : [...dots.slice(0, -1).reverse(), 0]);

/** @param {Dots} dots */
export const inverted = (dots) => drawn((x, y) => !isLit(dots, x, y));

/**
 * The points from one to the other, so that a fast stroke leaves no holes.
 * @type {(from: [number, number], to: [number, number]) => [number, number][]}
 */
export function line([x, y], [endX, endY]) {
  const steps = Math.max(Math.abs(endX - x), Math.abs(endY - y), 1);
  return Array.from({ length: steps + 1 }, (_, step) => [
    Math.round(x + ((endX - x) * step) / steps),
    Math.round(y + ((endY - y) * step) / steps),
  ]);
}
