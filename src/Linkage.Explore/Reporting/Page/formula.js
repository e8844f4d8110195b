// Evaluates a job's formula, which arrives parsed. The operations are those of Jobs/Formulas/Operation.cs.

import { RADIANS } from "report/geometry.js";

const { sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh, exp, log, log2, log10, sqrt, cbrt, abs } =
  Math;

/**
 * An operation takes as many numbers as its function declares.
 * @type {Record<string, (...values: number[]) => number>}
 */
const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  negate: (a) => -a,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  atan2,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  exp,
  log2,
  log10,
  sqrt,
  cbrt,
  abs,
  ln: log,
  min: Math.min,
  max: Math.max,
  pow: Math.pow,
  sind: (a) => sin(a * RADIANS),
  cosd: (a) => cos(a * RADIANS),
  tand: (a) => tan(a * RADIANS),
  asind: (a) => asin(a) / RADIANS,
  acosd: (a) => acos(a) / RADIANS,
  atand: (a) => atan(a) / RADIANS,
  atan2d: (y, x) => atan2(y, x) / RADIANS,
};
OPERATIONS.log = OPERATIONS.ln;

/**
 * @param {(number | string)[]} program In postfix order: a number, a variable's name after $, or an operation's name.
 * @param {(name: string) => number} variable
 */
export function evaluate(program, variable) {
  /** @type {number[]} */
  const stack = [];
  for (const item of program) {
    if (typeof item === "number" || item.startsWith("$")) {
      stack.push(typeof item === "number" ? item : variable(item.slice(1)));
    } else {
      stack.push(OPERATIONS[item](...stack.splice(-OPERATIONS[item].length)));
    }
  }
  return stack[0];
}
