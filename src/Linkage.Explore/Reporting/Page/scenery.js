// What stands still in the plane: the target, the loci of pivots, the region, and a motion task's dyad curves.

import { data, decode, rowsFrom } from "report/data.js";
import { html, svg } from "report/dom.js";
import { distance, exists, spanOf } from "report/geometry.js";

/** @import { Plot } from "report/plot.js" */
/** @typedef {{ kind: string, name: string, points: Point[], isDotted: boolean }} Curve */

export const MOST_NUMBERED = 24;

/** @type {(corners: Point[]) => Point[]} */
const boxOf = ([[x0, y0], [x1, y1]]) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
];

/** @returns {Curve[]} */
function loci() {
  return data.axes
    .filter(({ name }) => /_(pivot|pin)(_x)?$/.test(name))
    .flatMap(({ name, isLocus, isContinuous, points }) => {
      const partner = data.axes.find((axis) => name.endsWith("_x") && axis.name === name.replace(/x$/, "y"));
      const [x, y] = [points, partner?.points ?? []].map((values) => spanOf(values.map(([value]) => value)));
      const curve = { kind: "locus", name: "swept locus", isDotted: isLocus && !isContinuous };
      return isLocus
        ? [{ ...curve, points }]
        : partner
          ? [
              {
                ...curve,
                points: boxOf([
                  [x[0], y[0]],
                  [x[1], y[1]],
                ]),
              },
            ]
          : [];
    });
}

/** @returns {Curve[]} */
function dyadCurves() {
  const [curve, branch, pivotX, pivotY, pinX, pinY] = (data.dyads ?? []).map(decode);
  const rows = rowsFrom(0, data.dyadRows ?? 0);

  /** @param {number} row */
  const isLink = (row) => exists([pivotX.at(row), pinX.at(row)]);

  /** @type {(kind: string, name: string, label: string, x: Column, y: Column) => Curve[]} */
  function trace(kind, name, label, x, y) {
    const own = rows.filter((row) => curve.labels?.[curve.at(row)] === label && isLink(row) !== kind.endsWith("special"));
    const isDotted = label === "isolated";
    const places = own.map((row) => /** @type {Point} */ ([x.at(row), y.at(row)]));
    /** @param {number} i */
    const stride = (i) => (places[i - 1] && places[i] ? distance(places[i - 1], places[i]) : Infinity);

    // The line is lifted between branches, and where a branch leaps through infinity.
    const points = places.flatMap((place, i) => {
      const leaps = stride(i) > 8 * Math.min(stride(i - 2), stride(i + 2)) || branch.at(own[i]) !== branch.at(own[i - 1]);
      return leaps && !isDotted ? [/** @type {Point} */ ([NaN, NaN]), place] : [place];
    });
    return points.some(exists) ? [{ kind, name, points, isDotted }] : [];
  }

  return rows.length === 0
    ? []
    : [
        ...trace("centres", "centre-point curve", "burmester", pivotX, pivotY),
        ...trace("circles", "circle-point curve", "burmester", pinX, pinY),
        ...trace("centres special", "concurrency points", "concurrency-circle", pivotX, pivotY),
        ...trace("circles special", "slider points", "slider-circle", pinX, pinY),
        ...trace("centres special", "concurrency point", "isolated", pivotX, pivotY),
        ...trace("circles special", "slider point", "isolated", pinX, pinY),

        // With axes, these are the links of one trial among many.
        ...(data.axes.length > 0
          ? []
          : [
              ...trace("centres", "centre points", "isolated", pivotX, pivotY),
              ...trace("circles", "circle points", "isolated", pinX, pinY),
            ]),
      ];
}

export const curves = [
  ...loci(),
  ...(data.region ? [{ kind: "region", name: "region", points: boxOf(data.region), isDotted: false }] : []),
  ...dyadCurves(),
];

/** @param {Plot} plot */
export const drawCurves = (plot) =>
  curves.flatMap(({ kind, points, isDotted }) =>
    isDotted ? points.map((point) => plot.circle(point, 3.5, kind)) : [plot.line(points, kind)],
  );

/**
 * A legend's entry for a kind of line or dot.
 * @type {(kind: string, name: string, isDotted?: boolean) => HTMLElement}
 */
export const lineKey = (kind, name, isDotted = false) =>
  html(
    "span",
    { class: "key" },
    svg("svg", {}, isDotted ? svg("circle", { class: kind, cx: 10, cy: 6, r: 3.5 }) : svg("path", { class: kind, d: "M2,6H18" })),
    name,
  );

export const curveKeys = () =>
  [...new Map(curves.map((curve) => [curve.name, curve])).values()].map(({ kind, name, isDotted }) =>
    lineKey(kind, name, isDotted),
  );

/**
 * A body's direction, as an arrow from its guided point.
 * @type {(plot: Plot, place: Point, angle: number, kind: string) => Element}
 */
export const drawBody = (plot, place, angle, kind) =>
  plot.placed(place, angle, svg("path", { class: kind, d: "M0,-13V0H34m-7,-4l7,4l-7,4" }));

/** @type {(plot: Plot, place: Point, text: string) => Element} */
export const drawNumber = (plot, place, text) => plot.placed(place, 0, svg("text", { class: "numbered", x: -11, y: -7 }, text));

/** @type {(plot: Plot, goals: Goal[]) => Element[]} */
export function drawGoals(plot, goals) {
  const isFew = goals.length <= MOST_NUMBERED;
  return goals.flatMap(({ place, angle }, j) => [
    ...(Number.isNaN(angle) || goals.length > 200 ? [] : [drawBody(plot, place, angle, "target")]),
    isFew ? plot.circle(place, 4, "target") : plot.circle(place, 2, "crowd"),
    ...(isFew ? [drawNumber(plot, place, `${j + 1}`)] : []),
  ]);
}
