// Numbers as people read them.

/**
 * @param {number} value
 * @param {number} least Anything smaller is written with an exponent.
 */
export function number(value, digits = 5, least = 1e-4) {
  if (!Number.isFinite(value)) {
    return "–";
  }
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return (size > 0 && (size < least || size >= 1e9) ? rounded.toExponential() : String(rounded)).replace(/^-/, "−");
}

/** @param {number} value */
export const count = (value) => value.toLocaleString("en");

/** @type {(value: number, noun: string) => string} */
export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** @type {(name: string, unit: string) => string} */
export const titled = (name, unit) => (unit ? `${name} (${unit})` : name);

/** @type {(column: Column, row: number, digits?: number) => string} */
export const cell = (column, row, digits) => column.labels?.[column.at(row)] ?? number(column.at(row), digits);
