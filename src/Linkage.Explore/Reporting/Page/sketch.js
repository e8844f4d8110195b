// Draws a mechanism in one position.

import { svg } from "report/dom.js";
import { angleOf, distance, dot, exists, polar, spanOf, step, subtract } from "report/geometry.js";

/** @import { Plot } from "report/plot.js" */

/**
 * A block on a rail, which belongs to a link and runs through one of its points.
 * @typedef {{ role: string, anchor: Point, angle: number, block: Point }} Slide
 */

/** @type {(mechanism: Mechanism, at: Position) => Slide[]} */
function slidesOf({ kind, inputSlides, outputSlides, inputPivot, outputPivot, guide, inputSlide, slide }, at) {
  return [
    inputSlides && { role: "ground", anchor: guide, angle: inputSlide, block: at.pin },
    outputSlides && { role: "ground", anchor: guide, angle: slide, block: at.outputPin },
    kind === "scotch-yoke" && { role: "output", anchor: at.outputPin, angle: inputSlide, block: at.pin },
    kind === "oldham" && { role: "coupler", anchor: at.pin, angle: at.input, block: inputPivot },
    ["oldham", "inverted-slider-crank", "rapson-slide"].includes(kind) && {
      role: "coupler",
      anchor: at.outputPin,
      angle: at.output,
      block: outputPivot,
    },
  ].filter((found) => found !== false);
}

/**
 * Each bar's role and ends.
 * @type {(mechanism: Mechanism, at: Position) => [string, Point, Point][]}
 */
function barsOf({ kind, inputPivot, outputPivot }, at) {
  /** @type {[string, Point, Point][]} */
  const bars = [];
  if (["four-bar", "slider-driven-crank", "geared-five-bar"].includes(kind)) {
    bars.push(["output", outputPivot, at.outputPin]);
  }
  if (exists(inputPivot) && kind !== "oldham") {
    bars.push(["input", inputPivot, at.inputPin]);
  }
  if (kind === "geared-five-bar") {
    bars.push(["gear", at.inputPin, at.pin]);
  }
  return kind === "scotch-yoke" ? bars : [...bars, ["coupler", at.pin, at.outputPin]];
}

/** @type {(mechanism: Mechanism, at: Position) => Point[]} */
export const jointsOf = (mechanism, at) => [
  mechanism.inputPivot,
  mechanism.outputPivot,
  at.inputPin,
  at.pin,
  at.outputPin,
  at.point,
];

/** @type {(plot: Plot, mechanism: Mechanism, at: Position, kind: string) => Element[]} */
export const drawSkeleton = (plot, mechanism, at, kind) => [
  ...barsOf(mechanism, at).map(([, from, to]) => plot.line([from, to], kind)),
  ...slidesOf(mechanism, at).map(({ anchor, block, role }) => plot.line(role === "ground" ? [] : [anchor, block], kind)),
  ...(mechanism.guidesPoint ? [plot.line([at.pin, at.point, at.outputPin], kind)] : []),
];

/**
 * Pitch circles touch at any ratio but -1, and grow without bound near it: there two pulleys stand for a belt.
 * @type {(plot: Plot, mechanism: Mechanism, at: Position) => Element[]}
 */
function drawGears(plot, { inputPivot, gearRatio }, at) {
  const sum = Math.abs(1 + gearRatio);
  const radius = distance(plot.pixel(inputPivot), plot.pixel(at.inputPin)) * (sum < 0.25 ? 0.25 : 1 / sum);
  return [
    plot.circle(inputPivot, radius * Math.abs(gearRatio), "pitch ground"),
    plot.placed(at.inputPin, angleOf(subtract(at.pin, at.inputPin)), svg("circle", { class: "pitch gear", r: radius })),
  ];
}

/**
 * Gives the way to draw a mechanism whose rails are long enough for all of some positions.
 * @type {(plot: Plot, mechanism: Mechanism, positions: Position[]) => (at: Position) => Element[]}
 */
export function sketcher(plot, mechanism, positions) {
  const strokes = positions.map((at) =>
    slidesOf(mechanism, at).map(({ anchor, angle, block }) => dot(subtract(block, anchor), polar(1, angle))),
  );
  const rails = slidesOf(mechanism, positions[0]).map(({ role }, k) =>
    spanOf([...strokes.map((stroke) => stroke[k]), role === "ground" ? NaN : 0]),
  );
  const pivots = [mechanism.inputPivot, mechanism.outputPivot];
  return (at) => {
    const slides = slidesOf(mechanism, at);
    const pixel = 1 / distance(plot.pixel(at.pin), plot.pixel(step(at.pin, 0, 1)));
    const pins =
      mechanism.kind === "oldham"
        ? []
        : [at.inputPin, at.pin, ...(/inverted|rapson|yoke/.test(mechanism.kind) ? [] : [at.outputPin])];
    return [
      ...pivots.map((pivot) =>
        plot.placed(
          pivot,
          0,
          svg("path", { class: "mount", d: "M0,0L9,15H-9ZM-14,15H14m-22,0l-4,5m10,-5l-4,5m10,-5l-4,5m10,-5l-4,5" }),
        ),
      ),
      ...(Number.isNaN(mechanism.gearRatio) ? [] : drawGears(plot, mechanism, at)),
      ...(mechanism.guidesPoint ? [plot.line([at.pin, at.point, at.outputPin], "plate", "Z")] : []),
      ...slides.map(({ role, anchor, angle }, k) =>
        plot.line([step(anchor, angle, rails[k][0] - 22 * pixel), step(anchor, angle, rails[k][1] + 22 * pixel)], `rail ${role}`),
      ),
      ...slides.map(({ block, angle }) =>
        plot.placed(block, angle, svg("rect", { class: "block", x: -14, y: -8, width: 28, height: 16, rx: 2 })),
      ),
      ...barsOf(mechanism, at).map(([role, from, to]) => plot.line([from, to], `bar ${role}`)),
      ...[...pivots, ...pins].map((joint) => plot.circle(joint, 4, "joint")),
      ...(mechanism.guidesPoint ? [plot.circle(at.point, 4, "guided")] : []),
    ];
  };
}
