// Drives a mechanism in small steps.

import { add, boundary, distance, nearest, polar, spaced, subtract } from "report/geometry.js";

export const STEPS = 360;

/** @type {(a: Position, b: Position) => number} */
export const separation = (a, b) =>
  distance(a.inputPin, b.inputPin) + distance(a.pin, b.pin) + distance(a.outputPin, b.outputPin);

/**
 * The positions at some inputs, less those out of reach, with angles that run on without a jump.
 * At a change point it takes the assembly that continues the motion, so a parallelogram stays one.
 * @type {(mechanism: Mechanism, inputs: number[], assembly: number) => Position[]}
 */
export function drive(mechanism, inputs, assembly) {
  /** @type {Position[]} */
  const frames = [];
  for (const input of inputs) {
    const last = frames.at(-1);
    const before = frames.at(-2);
    let next = mechanism.at(input, last?.assembly ?? assembly);
    const other = next && mechanism.isChangePoint ? mechanism.at(input, -next.assembly) : null;
    if (next && other && last && before) {
      /** @type {(at: Position) => Point} */
      const tip = (at) => polar(1, at.couplerAngle);
      const expected = add(tip(last), subtract(tip(last), tip(before)));
      next = distance(tip(other), expected) < distance(tip(next), expected) ? other : next;
    }
    if (next) {
      frames.push(follow(mechanism, next, last));
    }
  }
  return frames;
}

/**
 * A position with whole turns added to its angles, to lie nearest another's or, with none, the output's start.
 * @type {(mechanism: Mechanism, next: Position, last?: Position) => Position}
 */
export const follow = (mechanism, next, last) => ({
  ...next,
  output: mechanism.outputSlides ? next.output : nearest(next.output, last?.output ?? (mechanism.output || 0)),
  couplerAngle: nearest(next.couplerAngle, last?.couplerAngle ?? 0),
});

/**
 * Inputs that cover all that the mechanism might reach. An endless guide is cut short.
 * @type {(mechanism: Mechanism) => number[]}
 */
export function everyInput({ kind, input, inputSlides, size, period }) {
  const reach = !inputSlides ? period / 2 : size * (kind === "rapson-slide" ? 1.5 : 6);
  return spaced(input - reach, input + reach, (4 * STEPS * period) / 360);
}

/**
 * The whole circuit through the first position, or through the nearest that closes; null if none does.
 * @param {Mechanism} mechanism
 * @param {number} direction Which way a crank turns.
 * @returns {Track | null}
 */
export function cycleOf(mechanism, direction) {
  const { assembly, period } = mechanism;
  const inputs = everyInput(mechanism);
  const pitch = inputs[1] - inputs[0];
  /** @param {number} input */
  const closes = (input) => mechanism.at(input, assembly) !== null;
  const start = inputs.filter(closes).sort((a, b) => Math.abs(a - mechanism.input) - Math.abs(b - mechanism.input))[0];
  if (start === undefined) {
    return null;
  }

  const farthest = mechanism.inputSlides ? inputs.length / 2 : inputs.length;
  const [low, high] = [-pitch, pitch].map((by) => {
    let steps = 0;
    while (steps < farthest && closes(start + (steps + 1) * by)) {
      steps++;
    }
    const input = start + steps * by;
    return steps < farthest ? { input: boundary(closes, input, input + by), isDead: true } : { input, isDead: false };
  });
  if (!mechanism.inputSlides && !low.isDead && !high.isDead) {
    const frames = drive(mechanism, spaced(start, start + direction * period, (STEPS * period) / 360), assembly);
    return { frames, isClosed: separation(frames[0], frames[frames.length - 1]) < 1e-6 * mechanism.size };
  }

  // The input slows to its dead points, as it would with the other links moving steadily, and comes back on the other assembly.
  const stroke = spaced(0, Math.PI, STEPS / 2).map((phase) => low.input + ((high.input - low.input) * (1 - Math.cos(phase))) / 2);
  const out = drive(mechanism, stroke, assembly);
  const isClosed = low.isDead && high.isDead && !mechanism.isChangePoint;
  for (const back of isClosed ? drive(mechanism, stroke.toReversed(), -assembly) : []) {
    out.push(follow(mechanism, back, out.at(-1)));
  }
  return { frames: out, isClosed };
}
