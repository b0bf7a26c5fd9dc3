// Draws cells as a module's glass shows them.

/** @import { Dots, Module } from "./types.js" */

import { HEIGHT, isLit, WIDTH } from "./bitmap.js";

/** Where things are on a piece of glass, in mm. */
export class Layout {
  /**
   * @param {Module} module
   * @param {Dots[][]} cells
   * @param {number} margin
   */
  constructor(module, cells, margin) {
    this.module = module;
    this.margin = margin;
    this.columns = Math.max(1, ...cells.map((row) => row.length));
    this.rows = Math.max(1, cells.length);
    const [right, bottom] = this.corner(this.columns * WIDTH - 1, this.rows * HEIGHT - 1);
    this.width = right + module.dot[0] + margin;
    this.height = bottom + module.dot[1] + margin;
  }

  /**
   * The top left of a dot, where dots count on through all the cells.
   * @type {(x: number, y: number) => [number, number]}
   */
  corner(x, y) {
    const { cellPitch, dotPitch } = this.module;
    return [
      this.margin + Math.floor(x / WIDTH) * cellPitch[0] + (x % WIDTH) * dotPitch[0],
      this.margin + Math.floor(y / HEIGHT) * cellPitch[1] + (y % HEIGHT) * dotPitch[1],
    ];
  }

  /**
   * The dot that is nearest to a point.
   * @type {(x: number, y: number) => [number, number]}
   */
  dotAt(x, y) {
    /** @type {(place: number, axis: 0 | 1, dots: number, cells: number) => number} */
    const along = (place, axis, dots, cells) => {
      const { cellPitch, dotPitch } = this.module;
      const gap = cellPitch[axis] - dots * dotPitch[axis];
      const cell = Math.min(cells - 1, Math.max(0, Math.floor((place - this.margin + gap / 2) / cellPitch[axis])));
      const dot = Math.floor((place - this.margin - cell * cellPitch[axis]) / dotPitch[axis]);
      return cell * dots + Math.min(dots - 1, Math.max(0, dot));
    };
    return [along(x, 0, WIDTH, this.columns), along(y, 1, HEIGHT, this.rows)];
  }
}

/**
 * Gives the context, which then draws in mm.
 * @param {HTMLCanvasElement} canvas
 * @param {Layout} layout
 * @param {Dots[][]} cells
 * @param {number} scale Pixels to a mm.
 */
export function paint(canvas, layout, cells, scale) {
  const [width, height] = [Math.round(layout.width * scale), Math.round(layout.height * scale)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  // Kept off the GPU, a canvas this small is drawn sooner.
  const context = /** @type {CanvasRenderingContext2D} */ (
    canvas.getContext("2d", { alpha: false, willReadFrequently: true })
  );
  const { colours, dot } = layout.module;
  context.setTransform(scale, 0, 0, scale, 0, 0);
  context.fillStyle = colours[0];
  context.fillRect(0, 0, layout.width + 1, layout.height + 1);
  for (const wanted of [false, true]) {
    context.fillStyle = colours[wanted ? 2 : 1];
    for (const corner of corners(layout, cells, wanted)) context.fillRect(...corner, ...dot);
  }
  return context;
}

/**
 * A small picture of some cells. It is no canvas, since a browser composites each of those on every frame.
 * @param {Module} module
 * @param {Dots[][]} cells
 */
export function swatch(module, cells, scale = 8) {
  const layout = new Layout(module, cells, 0.6);
  /** @type {(tag: string, attributes: Record<string, string | number>) => SVGElement} */
  const element = (tag, attributes) => {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
    return made;
  };
  const [width, height] = module.dot;
  const squares = (/** @type {boolean} */ areLit) =>
    corners(layout, cells, areLit)
      .map(([x, y]) => `M${x} ${y}h${width}v${height}h-${width}z`)
      .join("");
  const viewBox = `0 0 ${layout.width} ${layout.height}`;
  const picture = element("svg", { class: "cells", "aria-hidden": "true", viewBox, height: layout.height * scale });
  picture.style.background = module.colours[0];
  picture.append(
    element("path", { fill: module.colours[1], d: squares(false) }),
    element("path", { fill: module.colours[2], d: squares(true) }),
  );
  return picture;
}

/**
 * The top left of each lit dot, or of each unlit one.
 * @type {(layout: Layout, cells: Dots[][], areLit: boolean) => [number, number][]}
 */
function corners(layout, cells, areLit) {
  const found = [];
  for (let y = 0; y < layout.rows * HEIGHT; y++) {
    for (let x = 0; x < layout.columns * WIDTH; x++) {
      const dots = cells[Math.floor(y / HEIGHT)]?.[Math.floor(x / WIDTH)];
      if (isLit(dots, x % WIDTH, y % HEIGHT) === areLit) found.push(layout.corner(x, y));
    }
  }
  return found;
}
