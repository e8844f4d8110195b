// Plane vectors, with angles in degrees.

export const RADIANS = Math.PI / 180;

/** @type {(a: Point, b: Point) => Point} */
export const add = (a, b) => [a[0] + b[0], a[1] + b[1]];

/** @type {(a: Point, b: Point) => Point} */
export const subtract = (a, b) => [a[0] - b[0], a[1] - b[1]];

/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

/** @type {(a: Point, b: Point) => number} */
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @type {(length: number, angle: number) => Point} */
export const polar = (length, angle) => [length * Math.cos(angle * RADIANS), length * Math.sin(angle * RADIANS)];

/** @type {(vector: Point) => number} */
export const angleOf = (vector) => Math.atan2(vector[1], vector[0]) / RADIANS;

/**
 * The point some way along a direction from another, and some way to its left.
 * @type {(from: Point, angle: number, along: number, left?: number) => Point}
 */
export const step = (from, angle, along, left = 0) => add(from, add(polar(along, angle), polar(left, angle + 90)));

/**
 * An angle, give or take whole turns, within half a turn of another.
 * @type {(angle: number, to: number, turn?: number) => number}
 */
export const nearest = (angle, to, turn = 360) => angle + turn * Math.round((to - angle) / turn);

/** @type {(point: Point) => boolean} */
export const exists = (point) => Number.isFinite(point[0] + point[1]);

/**
 * Evenly spaced numbers, both ends included.
 * @type {(from: number, to: number, steps: number) => number[]}
 */
export const spaced = (from, to, steps) =>
  Array.from({ length: steps + 1 }, (_, i) => (i === steps ? to : from + ((to - from) * i) / steps));

/**
 * The least and greatest of the finite values.
 * @type {(values: number[]) => Span}
 */
export const spanOf = (values) =>
  values
    .filter(Number.isFinite)
    .reduce(
      ([least, most], value) => [Math.min(least, value), Math.max(most, value)],
      /** @type {Span} */ ([Infinity, -Infinity]),
    );

/**
 * The index of the item of least cost, or -1 if none has a finite one.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} cost
 */
export function indexOfLeast(items, cost) {
  let best = -1;
  let least = Infinity;
  items.forEach((item, index) => {
    const value = cost(item);
    if (value < least) {
      [best, least] = [index, value];
    }
  });
  return best;
}

/**
 * The last number, on the way from one to another, at which something still holds.
 * @type {(holds: (value: number) => boolean, from: number, to: number) => number}
 */
export function boundary(holds, from, to) {
  for (let i = 0; i < 52; i++) {
    const middle = (from + to) / 2;
    [from, to] = holds(middle) ? [middle, to] : [from, middle];
  }
  return from;
}
