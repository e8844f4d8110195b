// The range and the colours that suit a column. The palettes are Okabe and Ito's and viridis, both made for colour-blind readers.

import { data, verdict } from "report/data.js";
import { html } from "report/dom.js";
import { titled } from "report/format.js";
import { spanOf } from "report/geometry.js";
import { padded, ticks, warp } from "report/plot.js";

const CATEGORIES = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#333333"];

/** Blue passes. Green would seem to, so it comes last. */
const VERDICTS = [0, 1, 5, 3, 6, 7, 4, 2].map((index) => CATEGORIES[index]);

const VIRIDIS = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];
const NO_VALUE = "#b4b9c0";

const RAMP = Array.from({ length: 256 }, (_, i) => {
  const at = (i / 256) * (VIRIDIS.length - 1);
  const below = Math.floor(at);
  return `rgb(${VIRIDIS[below].map((channel, k) => Math.round(channel + (at - below) * (VIRIDIS[below + 1][k] - channel)))})`;
});

/** @type {(sorted: Float64Array, share: number) => number} */
const quantile = (sorted, share) => sorted[Math.round(share * (sorted.length - 1))];

/**
 * The span of some values without their far outliers: near a singular trial a length or a pivot runs off to infinity.
 * @type {(values: number[]) => Span}
 */
function bulkOf(values) {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const low = quantile(sorted, 0.15);
  const high = quantile(sorted, 0.85);
  return spanOf(
    sorted.length < 20 || low === high
      ? values
      : values.filter((value) => Math.abs(value - (low + high) / 2) <= 2 * (high - low)),
  );
}

/**
 * An axis that holds the best designs and the bulk of some rows. What spans powers of ten, as errors do, is on a log scale.
 * @type {(column: Column, rows: number[]) => PlotAxis}
 */
export function axisOf({ name, unit, labels, at }, rows) {
  const title = titled(name, unit);
  const values = rows.map(at);
  const [least, most] = spanOf(values);
  if (labels) {
    return { title, labels, range: least <= most ? [least - 0.5, most + 0.5] : [0, 1] };
  }

  const isAxis = data.axes.some((axis) => axis.name === name);
  const best = rows.filter((row) => row < Math.min(data.best, 20)).map(at);
  const isLog = /error|condition|link_ratio/.test(name) && least >= 0 && most > 30 * least && most > 1e-12;
  const [warped, kept] = [values, best].map((some) => some.map((value) => warp({ isLog }, value)));
  const [from, to] = padded(isAxis ? spanOf(warped) : spanOf([...bulkOf(warped), ...kept]), 0.03);
  return { title, isLog, range: isLog ? [10 ** from, 10 ** to] : [from, to] };
}

/** @type {(colour: string, text: string) => HTMLElement} */
const key = (colour, text) => html("span", { class: "key" }, html("i", { style: `background: ${colour}` }), text);

/**
 * Colours for a column over some rows. On a ramp, the better end is the dark one.
 * @type {(column: Column, rows: number[]) => Colouring}
 */
export function colouringOf(column, rows) {
  const { labels, at, largerIsBetter } = column;
  const present = new Set(rows.map(at));
  const nulls = present.has(NaN) ? [key(NO_VALUE, "no value")] : [];
  if (labels) {
    /** @param {number} index */
    const colour = (index) => (column === verdict ? VERDICTS : CATEGORIES)[index % CATEGORIES.length] ?? NO_VALUE;
    return {
      of: (row) => colour(at(row)),
      legend: [...labels.flatMap((text, i) => (present.has(i) ? [key(colour(i), text)] : [])), ...nulls],
    };
  }

  const axis = axisOf(column, rows);
  const [least, most] = axis.range.map((end) => warp(axis, end));
  const ramp = largerIsBetter ? RAMP.toReversed() : RAMP;
  const bar = html(
    "span",
    { class: "ramp", style: `background: linear-gradient(to right, ${ramp.filter((_, i) => i % 17 === 0)})` },
    ...ticks(axis, [least, most], 4).map(([value, text]) =>
      html("b", { style: `left: ${(100 * (value - least)) / (most - least)}%` }, text),
    ),
  );
  return {
    of: (row) => ramp[Math.min(255, Math.max(0, Math.floor((256 * (warp(axis, at(row)) - least)) / (most - least))))] ?? NO_VALUE,
    legend: [html("span", { class: "key" }, axis.title), bar, ...nulls],
  };
}
