// A plot of many designs, as dots or as the cells of a slice, in which pointing names one and a click selects it.

import { bytes, costOf, passes, ranking, titleOf, verdict } from "report/data.js";
import { cell } from "report/format.js";
import { distance, exists, indexOfLeast } from "report/geometry.js";
import { Plot } from "report/plot.js";
import { select } from "report/selection.js";

const FADED = 0.33;
const REACH = 12;

/** @typedef {{ row: number, at: Point, series: Series, box?: Point[] }} Hit */

/**
 * Rows that share a label are spread about it, each always to the same place.
 * @type {(series: Series, row: number) => Point}
 */
export const placeOf = ({ x, y }, row) => [
  x.at(row) + (x.labels ? 0.6 * ((row * 0.7548777) % 1) - 0.3 : 0),
  y.at(row) + (y.labels ? 0.6 * ((row * 0.5698403) % 1) - 0.3 : 0),
];

/**
 * The edges of the cells round some levels.
 * @type {(levels: number[]) => number[]}
 */
export function edgesOf(levels) {
  const sorted = [...new Set(levels)].sort((a, b) => a - b);
  const last = sorted.length - 1;
  const padding = last > 0 ? [2 * sorted[0] - sorted[1], 2 * sorted[last] - sorted[last - 1]] : [sorted[0] - 1, sorted[0] + 1];
  return [...sorted, padding[1]].map((level, i) => (level + (sorted[i - 1] ?? padding[0])) / 2);
}

/** @param {EncodedSlice} slice */
export const cellsOf = (slice) => Array.from(new Int32Array(bytes(slice.cells)));

export class DesignPlot extends Plot {
  /** @type {Hit[]} */
  #hits = [];

  /** @type {Column} */
  colouredBy = ranking;

  /** @param {string} id */
  constructor(id) {
    super(id);
    /** @param {Point} pixel */
    this.onPick = (pixel) => {
      const hit = this.#hitAt(pixel);
      if (hit) {
        select(hit.row);
      }
    };
    /** @param {Point} pixel */
    this.describe = (pixel) => {
      const hit = this.#hitAt(pixel);
      return !hit
        ? []
        : [
            titleOf(hit.row),
            ...[...new Set([hit.series.x, hit.series.y, this.colouredBy, ranking, verdict])].map(
              (shown) => `${shown.name}: ${cell(shown, hit.row)}`,
            ),
          ];
    };
  }

  redraw() {
    this.#hits = [];
    super.redraw();
  }

  /**
   * Rejected designs go underneath, and the best on top.
   * @type {(series: Series, rows: number[], colouring: Colouring, fades: boolean, isSquare?: boolean) => void}
   */
  paintDots(series, rows, colouring, fades, isSquare = false) {
    // Many designs share a pivot. Only the one on top can be seen or picked.
    const order = rows.toSorted((a, b) => Number(passes(a)) - Number(passes(b)) || costOf(ranking, b) - costOf(ranking, a));
    const hits = order.map((row) => ({ row, series, at: this.pixel(placeOf(series, row)) })).filter(({ at }) => exists(at));
    const onTop = new Map(hits.map((hit) => [hit.at.map(Math.round).join(), hit]));
    const { context } = this;
    const radius = onTop.size > 5000 ? 2 : onTop.size > 300 ? 2.6 : 4;
    for (const hit of hits.filter((other) => onTop.get(other.at.map(Math.round).join()) === other)) {
      const isFaded = fades && !passes(hit.row);
      this.#hits.push(hit);
      Object.assign(context, { fillStyle: colouring.of(hit.row), globalAlpha: isFaded ? FADED : 1 });
      context.beginPath();
      const size = isFaded ? 0.75 * radius : radius;
      context.roundRect(hit.at[0] - size, hit.at[1] - size, 2 * size, 2 * size, isSquare ? 0 : size);
      context.fill();
    }
  }

  /**
   * Fills a slice's cells, and outlines those that pass.
   * @type {(series: Series, slice: EncodedSlice, isTurned: boolean, colouring: Colouring, fades: boolean) => void}
   */
  paintCells(series, slice, isTurned, colouring, fades) {
    const { context } = this;
    const ratio = window.devicePixelRatio;
    const outline = new Path2D();
    const [across, up] = isTurned ? [slice.y.levels, slice.x.levels] : [slice.x.levels, slice.y.levels];
    const xs = edgesOf(across);
    const ys = edgesOf(up);
    const [columnOf, lineOf] = [across, up].map((levels, k) =>
      levels.map((level) => (k ? ys : xs).findLastIndex((edge) => edge < level)),
    );
    const places = cellsOf(slice).map((index) => {
      const first = index % slice.x.levels.length;
      const second = Math.floor(index / slice.x.levels.length);
      return isTurned ? [columnOf[second], lineOf[first]] : [columnOf[first], lineOf[second]];
    });
    const passing = new Set(places.flatMap(([i, j], k) => (passes(slice.firstRow + k) ? [i + j * xs.length] : [])));

    places.forEach(([i, j], k) => {
      // Whole pixels, or seams show between the cells.
      const [left, top, right, bottom] = [...this.pixel([xs[i], ys[j + 1]]), ...this.pixel([xs[i + 1], ys[j]])].map(
        (at) => Math.round(at * ratio) / ratio,
      );
      const row = slice.firstRow + k;
      const index = i + j * xs.length;
      this.#hits.push({
        row,
        series,
        at: [(left + right) / 2, (top + bottom) / 2],
        box: [
          [left, top],
          [right, bottom],
        ],
      });
      Object.assign(context, { fillStyle: colouring.of(row), globalAlpha: fades && !passes(row) ? FADED : 1 });
      context.fillRect(left, top, right - left, bottom - top);
      const sides = [
        [-1, left, top, left, bottom],
        [1, right, top, right, bottom],
        [xs.length, left, top, right, top],
        [-xs.length, left, bottom, right, bottom],
      ];
      for (const [beyond, x0, y0, x1, y1] of passes(row) ? sides : []) {
        if (!passing.has(index + beyond)) {
          outline.moveTo(x0, y0);
          outline.lineTo(x1, y1);
        }
      }
    });
    Object.assign(context, { strokeStyle: "#1b2330", lineWidth: 0.8, globalAlpha: 0.8 });
    context.stroke(outline);
  }

  /**
   * The cell under a pixel, or the nearest dot.
   * @type {(pixel: Point) => Hit | undefined}
   */
  #hitAt(pixel) {
    const [x, y] = pixel;
    const hits = this.#hits;
    return hits[
      indexOfLeast(hits, ({ at, box, row }) => {
        const isInside = box && x >= box[0][0] && x <= box[1][0] && y >= box[0][1] && y <= box[1][1];
        const away = distance(at, pixel);
        return isInside ? 0 : !box && away < REACH ? away + (passes(row) ? 0 : 2) : Infinity;
      })
    ];
  }
}
