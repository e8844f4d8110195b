// Rebuilds a row's mechanism and closes its loop, by the conventions of docs/mechanisms.md. The page holds too many designs to carry
// their motion, so it works out positions itself; the browser tests hold them against the library's.

import { column, inputSlides, label, outputSlides, pointOf } from "report/data.js";
import { RADIANS, angleOf, cross, distance, dot, nearest, polar, spanOf, step, subtract } from "report/geometry.js";

const MOST_TURNS = 12;

/** @typedef {{ pin: Point, couplerAngle: number, outputPin: Point, output: number, transmission: number }} Closure */

/**
 * The other leg of a right triangle. Rounding may put a dead point just out of reach, and it must still close.
 * @type {(hypotenuse: number, leg: number) => number}
 */
const otherLeg = (hypotenuse, leg) =>
  Math.abs(leg) > hypotenuse * (1 + 1e-9) ? NaN : Math.sqrt(Math.max(0, (hypotenuse - leg) * (hypotenuse + leg)));

/** @type {(a: number, b: number) => number} */
const angleBetween = (a, b) => Math.abs(nearest(a - b, 0));

/**
 * Gives the way to close a row's loop from the start of its coupler.
 * @type {(kind: string, row: number) => (pin: Point, input: number, assembly: number) => Closure}
 */
function closer(kind, row) {
  const [coupler, rocker, offset, inputSlide, slide] = [
    "coupler_length",
    "output_length",
    "offset",
    "input_slide_angle",
    "slide_angle",
  ].map((name) => column(name).at(row));
  const [inputPivot, pivot, guide] = ["input_pivot", "output_pivot", "guide"].map((name) => pointOf(name, row));
  switch (kind) {
    case "slider-crank":
    case "double-slider":
      return (pin, _, assembly) => {
        const height = cross(polar(1, slide), subtract(guide, pin));
        const tilt = angleOf([assembly * otherLeg(coupler, height), height]);
        const outputPin = step(pin, slide + tilt, coupler);
        const output = dot(subtract(outputPin, guide), polar(1, slide));
        return { pin, couplerAngle: slide + tilt, outputPin, output, transmission: angleBetween(tilt, 90) };
      };
    case "inverted-slider-crank":
    case "rapson-slide":
      return (pin, _, assembly) => {
        const tilt = angleOf([assembly * otherLeg(distance(pin, pivot), offset), offset]);
        const output = angleOf(subtract(pivot, pin)) - tilt;
        return {
          pin,
          couplerAngle: output,
          outputPin: step(pin, output, 0, offset),
          output,
          transmission: angleBetween(tilt, 90),
        };
      };
    case "scotch-yoke":
      return (pin) => {
        const output = cross(subtract(pin, guide), polar(1, inputSlide)) / Math.sin((inputSlide - slide) * RADIANS);
        return {
          pin,
          couplerAngle: inputSlide,
          outputPin: step(guide, slide, output),
          output,
          transmission: angleBetween(slide, inputSlide),
        };
      };
    case "oldham":
      return (_, input) => {
        const output = input + slide - inputSlide;
        const pin = step(
          inputPivot,
          input,
          cross(subtract(pivot, inputPivot), polar(1, output)) / Math.sin((slide - inputSlide) * RADIANS),
        );
        return { pin, couplerAngle: output, outputPin: pin, output, transmission: angleBetween(slide, inputSlide) };
      };
    default:
      return (pin, _, assembly) => {
        const diagonal = distance(pin, pivot);
        const along = (diagonal + ((coupler - rocker) * (coupler + rocker)) / diagonal) / 2;
        const couplerAngle = angleOf(subtract(pivot, pin)) + angleOf([along, assembly * otherLeg(coupler, along)]);
        const outputPin = step(pin, couplerAngle, coupler);
        const output = angleOf(subtract(outputPin, pivot));
        return { pin, couplerAngle, outputPin, output, transmission: angleBetween(couplerAngle, output) };
      };
  }
}

/** @type {(row: number) => Mechanism} */
export function mechanismOf(row) {
  /** @param {string} name */
  const value = (name) => column(name).at(row);
  const kind = label("mechanism", row);
  const close = closer(kind, row);
  const isGeared = kind === "geared-five-bar";
  const [crank, gear, gearAngle, gearRatio, u, v] = [
    "input_length",
    "gear_length",
    "gear_angle",
    "gear_ratio",
    "point_u",
    "point_v",
  ].map(value);
  const lengths = ["ground_length", "input_length", "gear_length", "coupler_length", "output_length"].map(value);
  let turns = 1;
  while (isGeared && turns < MOST_TURNS && Math.abs(nearest(turns * gearRatio, 0, 1)) > 1e-9) {
    turns++;
  }

  /** @type {Mechanism} */
  const mechanism = {
    kind,
    inputSlides: inputSlides(kind),
    outputSlides: outputSlides(kind),
    guidesPoint: !Number.isNaN(u),
    isChangePoint: label("grashof", row) === "change-point",
    inputPivot: pointOf("input_pivot", row),
    outputPivot: pointOf("output_pivot", row),
    guide: pointOf("guide", row),
    inputSlide: value("input_slide_angle"),
    slide: value("slide_angle"),
    gearRatio: isGeared ? gearRatio : NaN,
    input: value(inputSlides(kind) ? "input_position" : "input_angle"),
    output: value(outputSlides(kind) ? "output_position" : "output_angle"),
    assembly: value("assembly") < 0 ? -1 : 1,
    period: 360 * turns,
    size: spanOf([...lengths, Math.abs(value("offset")), Math.abs(value("input_position"))])[1],
    at(input, assembly) {
      const inputPin = mechanism.inputSlides
        ? step(mechanism.guide, mechanism.inputSlide, input)
        : step(mechanism.inputPivot, input, crank);
      const pin = isGeared ? step(inputPin, gearAngle + (1 + gearRatio) * (input - mechanism.input), gear) : inputPin;
      const loop = close(pin, input, assembly);
      const point = step(loop.pin, loop.couplerAngle, u || 0, v || 0);
      return Number.isFinite(loop.output) ? { ...loop, input, assembly, inputPin: isGeared ? inputPin : loop.pin, point } : null;
    },
  };
  return mechanism;
}
