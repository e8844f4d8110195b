// The run's designs, by row and column.

import { byId } from "report/dom.js";
import { distance, indexOfLeast } from "report/geometry.js";

/** @type {ReportData} */
export const data = JSON.parse(byId("data").textContent ?? "");

/** @param {string} base64 */
export function bytes(base64) {
  const text = atob(base64);
  const array = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    array[i] = text.charCodeAt(i);
  }
  return array.buffer;
}

/** @type {(encoded: EncodedColumn) => Column} */
export function decode({ int8, int64, float32, float64, ...described }) {
  const values = int8
    ? Float32Array.from(new Int8Array(bytes(int8)), (small) => (small === -128 ? NaN : small))
    : int64
      ? Float64Array.from(new BigInt64Array(bytes(int64)), Number)
      : float32
        ? new Float32Array(bytes(float32))
        : new Float64Array(bytes(float64 ?? ""));
  const varies = values.some(
    (other) => Math.abs(other - values[0]) > 1e-12 * Math.abs(other) || isNaN(other) !== isNaN(values[0]),
  );
  return { ...described, varies, at: (row) => values[values.length > 1 ? row : 0] ?? NaN };
}

const byName = new Map(data.columns.map((encoded) => [encoded.name, decode(encoded)]));
const trials = new BigInt64Array(bytes(data.columns[0].int64 ?? ""));

/**
 * A column that the run lacks is null throughout.
 * @type {(name: string) => Column}
 */
export const column = (name) =>
  byName.get(name) ?? { name, unit: "", meaning: "", largerIsBetter: false, varies: false, at: () => NaN };

/** @type {(name: string, row: number) => string} */
export const label = (name, row) => column(name).labels?.[column(name).at(row)] ?? "";

/** @type {(name: string, row: number) => Point} */
export const pointOf = (name, row) => [column(`${name}_x`).at(row), column(`${name}_y`).at(row)];

/** @type {(from: number, to: number) => number[]} */
export const rowsFrom = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);

export const allRows = rowsFrom(0, data.rows);
export const verdict = { ...column("_verdict"), name: "filter" };
export const ranking = column(data.rankings[0].column);

/** What best tells designs apart by kind. A geared five-bar has no Grashof type. */
export const category = [column("mechanism"), column("grashof")].find(({ varies }) => varies) ?? verdict;

/** @param {number} row */
export const passes = (row) => verdict.at(row) === 0;

/** @param {number} row */
export const taskOf = (row) => data.tasks[column("_task").at(row)] ?? data.tasks[0];

/**
 * Empty for a point between the trials of a Sobol sample.
 * @param {number} row
 */
export function idOf(row) {
  const trial = trials[trials.length > 1 ? row : 0];
  const solution = column("solution").at(row);
  return trial < 0 ? "" : solution ? `${trial}.${solution}` : `${trial}`;
}

/** @param {number} row */
export const titleOf = (row) => (idOf(row) ? `Design ${idOf(row)}` : "A design between the trials");

/**
 * A value as a cost: smaller is better, and null is worst.
 * @type {(of: Column, row: number) => number}
 */
export const costOf = (of, row) => (Number.isNaN(of.at(row)) ? Number.MAX_VALUE : of.largerIsBetter ? -of.at(row) : of.at(row));

/** @type {(kind: string) => boolean} */
export const inputSlides = (kind) => ["slider-driven-crank", "double-slider", "rapson-slide"].includes(kind);

/** @type {(kind: string) => boolean} */
export const outputSlides = (kind) => ["slider-crank", "double-slider", "scotch-yoke"].includes(kind);

export const mechanisms = [...new Set(allRows.map((row) => label("mechanism", row)))];

/**
 * Some units follow from the mechanism or from an axis's name.
 * @param {string} name
 */
function unitOf(name) {
  const isFunction = data.tasks[0].kind === "function";
  /** @param {(kind: string) => boolean} slides */
  const unit = (slides) => (mechanisms.every(slides) ? "length" : mechanisms.some(slides) ? "deg or length" : "deg");
  /** @type {[RegExp, string][]} */
  const units = [
    [/^input_(start|travel|range)$|^timing_|^positions_\d+_input$/, unit(inputSlides)],
    [/^output_(start|travel)$|^swing$|^positions_\d+_output$/, unit(outputSlides)],
    [/^error_(max|rms|with_tolerance)$/, isFunction ? unit(outputSlides) : "length"],
    [/^tolerance_/, isFunction ? unit(outputSlides) : ""],
    [/_(angle|start)$/, "deg"],
    [/_(x|y|length)$/, "length"],
  ];
  return units.find(([pattern]) => pattern.test(name))?.[1] ?? "";
}

for (const found of byName.values()) {
  found.unit ||= unitOf(found.name);
  found.largerIsBetter = data.rankings.find((by) => by.column === found.name)?.largerIsBetter ?? found.largerIsBetter;
}

/**
 * An axis as one number: its column or, for a locus, the fraction of the way along.
 * @type {Map<string, Column>}
 */
export const axisColumns = new Map(
  data.axes.map(({ name, isLocus, isContinuous, points }) => {
    /** @param {number} row */
    function along(row) {
      const point = pointOf(name, row);
      const index = indexOfLeast(points, (other) => distance(other, point));
      return index < 0 ? NaN : isContinuous ? index / (points.length - 1) : (index + 0.5) / points.length;
    }

    /** @type {number[]} */
    const known = [];
    /** @type {Column} */
    const locus = { ...column(name), unit: "fraction of its locus", varies: true, at: (row) => (known[row] ??= along(row)) };
    return [name, isLocus ? locus : column(name)];
  }),
);

/** The results' own columns that have a value in some row, without the ID. */
export const columns = [...byName.values()].filter(
  ({ name, varies, at }) => !["trial", "solution", "_verdict", "_task"].includes(name) && (varies || !Number.isNaN(at(0))),
);

/** The columns worth plotting, axes first. */
export const plottable = [
  ...new Set([...axisColumns.values(), ...columns.filter(({ varies }) => varies || data.rows === 1), ranking]),
];

/** Whether the designs without a defect meet their target to rounding, so that error tells none apart. */
export const isExact = allRows.every((row) => label("defect", row) !== "none" || !(column("error_max").at(row) > 1e-6));
