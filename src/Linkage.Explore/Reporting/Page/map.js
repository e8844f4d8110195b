// The map of the design space: over any two columns, or over the plane of the pivots.

import {
  allRows,
  axisColumns,
  category,
  column,
  data,
  isExact,
  passes,
  plottable,
  ranking,
  rowsFrom,
  verdict,
} from "report/data.js";
import { DesignPlot, cellsOf, edgesOf, placeOf } from "report/design-plot.js";
import { button, byId, columnChoice, html, inputById } from "report/dom.js";
import { count, counted } from "report/format.js";
import { spanOf } from "report/geometry.js";
import { padded } from "report/plot.js";
import { axisOf, colouringOf } from "report/scales.js";
import { curveKeys, curves, drawCurves, drawGoals, lineKey } from "report/scenery.js";
import { onSelect, selected } from "report/selection.js";
import { drawSkeleton } from "report/sketch.js";
import { shown } from "report/stage.js";

/** @typedef {{ slice: EncodedSlice, isTurned: boolean }} Cut */

const isOnePlane = data.slices.length === 1 && data.scattered === 0 && data.axes.length === 2;

/** Pivots on a centre-point curve run off to infinity, so their plane is framed on the best designs. */
const isOnCurves = data.slices.length === 0 && curves.some(({ kind }) => kind === "centres");

const dotRows = rowsFrom(0, data.scattered > 0 ? data.stored + data.scattered : data.rows);

/** @type {(name: string) => Series} */
const planeOf = (name) => ({ x: column(`${name}_x`), y: column(`${name}_y`) });

/** @type {(series: Series) => boolean} */
const isPlane = ({ x, y }) => /_(pivot|pin)_x$/.test(x.name) && y.name === x.name.replace(/x$/, "y");

/** @type {(series: Series) => Cut | undefined} */
const cutOf = ({ x, y }) =>
  data.slices.flatMap((slice) =>
    slice.x.axis === x.name && slice.y.axis === y.name
      ? [{ slice, isTurned: false }]
      : slice.x.axis === y.name && slice.y.axis === x.name
        ? [{ slice, isTurned: true }]
        : [],
  )[0];

/** @type {(cut: Cut) => Span[]} */
const extentOf = ({ slice, isTurned }) =>
  (isTurned ? [slice.y, slice.x] : [slice.x, slice.y]).map(({ levels }) => spanOf(edgesOf(levels)));

/**
 * The slices that can show some series side by side. Two that overlap can't.
 * @type {(view: Series[]) => Cut[]}
 */
function cutsOf(view) {
  const cuts = view.flatMap((series) => cutOf(series) ?? []);
  const [one, other] = cuts.map(extentOf);
  /** @param {number} k */
  const overlap = (k) => (Math.min(one[k][1], other[k][1]) - Math.max(one[k][0], other[k][0])) / (one[k][1] - one[k][0]);
  return cuts.length < view.length || (other && overlap(0) > 0.1 && overlap(1) > 0.1) ? [] : cuts;
}

/** @returns {[string, Series[]][]} */
function presets() {
  const [first, second = ranking] =
    data.slices.length > 0
      ? [data.slices[0].x, data.slices[0].y].map(({ axis }) => axisColumns.get(axis))
      : [...axisColumns.values()].filter(({ varies }) => varies);
  /** @param {string} joint */
  const planes = (joint) =>
    [`input_${joint}`, `output_${joint}`].map(planeOf).filter(({ x, y }) => x.varies || y.varies || data.rows === 1);
  /** @type {[string, Series[]][]} */
  const all = [
    ["Axes", first ? [{ x: first, y: second }] : []],
    ["Fixed pivots", planes("pivot")],
    ["Moving pivots", planes("pin")],
  ];
  return all.filter(([, view]) => view.length > 0);
}

/** @type {(cuts: Cut[]) => string} */
function sourceOf(cuts) {
  if (cuts.length > 0) {
    const cells = cuts.map(({ slice }) => `${slice.x.levels.length} × ${slice.y.levels.length}`).join(" and ");
    const others = isOnePlane ? "" : `, with the other axes as in trial ${data.anchor}`;
    return `${cells} cells, evaluated again without filters${others}. Blank cells have no linkage.`;
  }

  const stored = `${counted(data.stored, "design")} from the results`;
  const again = count(dotRows.length - data.stored);
  return data.stored === data.run.designs
    ? "Every design of the run."
    : data.evaluated > 0
      ? `${stored}, and ${again} from all over the space, evaluated again without filters.`
      : `${stored}. These trials are too costly to evaluate again here, so rejected designs are missing.`;
}

/** @type {(cuts: Cut[]) => string} */
function caption(cuts) {
  const isCoarse = data.isAutomatic && data.evaluated < Math.min(data.run.trials, 2000) && data.stored < data.run.designs;
  const hint = isCoarse ? " The command “linkage report” spends longer on the map." : "";
  return `${sourceOf(cuts)}${hint} Click to pick a design. Drag, or scroll with Ctrl, to zoom; double-click to reset.`;
}

export function startMap() {
  const plot = new DesignPlot("map");
  const options = presets();
  const sliced = inputById("map-slice");
  const fades = inputById("map-fade");
  const sideBySide = options.find(([, series]) => series.length === 2 && cutsOf(series).length === 2);
  const onCurves = isOnCurves && options.find(([name]) => name === "Fixed pivots");
  let view = (sideBySide || onCurves || options[0])?.[1] ?? [{ x: plottable[0], y: ranking }];

  /** @param {Series[]} series */
  function look(series) {
    view = series;
    show();
  }

  const [x, y] = ["map-x", "map-y"].map((id) => columnChoice(id, plottable, () => look([{ x: x.column, y: y.column }])));
  const usual = [verdict, ...["grashof", "defect", "min_transmission_angle", ...(isExact ? [] : ["error_max"])].map(column)];
  const colour = columnChoice("map-colour", [...new Set([...usual, ...plottable])], show);
  const buttons = options.map(([name, series]) => button(name, () => look(series)));
  const isTelling = view[0].y !== ranking && ranking.varies && !(isExact && /error/.test(ranking.name));
  colour.column = data.run.passed === 0 ? verdict : isTelling ? ranking : category;
  byId("map-views").replaceChildren(...buttons);
  [sliced, fades].forEach((box) => box.addEventListener("change", show));

  function mark() {
    const design = view.every(isPlane) ? shown : null;
    const first = design?.stations[0]?.position ?? design?.cycle?.frames[0];
    plot.live.replaceChildren(
      ...(design && first
        ? [...drawSkeleton(plot, design.mechanism, first, "halo"), ...drawSkeleton(plot, design.mechanism, first, "outline")]
        : []),
      ...drawGoals(plot, design?.goals ?? []),
      ...view.flatMap((series) => ["halo", "picked"].map((kind) => plot.circle(placeOf(series, selected), 7, kind))),
    );
  }

  function show() {
    const available = cutsOf(view);
    const cuts = sliced.checked ? available : [];
    const isToScale = view.every(isPlane);
    const rows =
      cuts.length > 0 ? cuts.flatMap(({ slice }) => rowsFrom(slice.firstRow, slice.firstRow + cellsOf(slice).length)) : dotRows;
    const colouring = colouringOf(colour.column, rows);

    /** @type {(side: "x" | "y", k: number) => PlotAxis} */
    function axisFor(side, k) {
      const axes = view.map((series) => axisOf(series[side], isToScale && isOnCurves ? rows.slice(0, 50) : rows));
      const title = view.length > 1 ? `${side} (length)` : axes[0].title;
      const ends = cuts.length > 0 ? cuts.flatMap((cut) => extentOf(cut)[k]) : axes.flatMap(({ range }) => range);
      const joints = ["input_pivot", "input_pin", "output_pin", "output_pivot"].map((name) => planeOf(name)[side].at(selected));
      const others = isToScale ? [...(shown?.goals ?? []).map(({ place }) => place[k]), ...joints] : [];
      const margin = !isToScale ? 0 : isOnCurves ? 0.12 : 0.03;
      return cuts.length > 0 || isToScale ? { title, range: padded(spanOf([...ends, ...others]), margin) } : axes[0];
    }

    [x.column, y.column, plot.colouredBy] = [view[0].x, view[0].y, colour.column];
    buttons.forEach((element, i) => element.setAttribute("aria-pressed", `${options[i][1] === view}`));
    byId("map-columns").hidden = view.length > 1;
    byId("map-slice-label").hidden = available.length === 0 || isOnePlane;
    byId("map-caption").textContent = caption(cuts);
    byId("map-legend").replaceChildren(
      ...colouring.legend,
      ...(cuts.length === 0 && view.length > 1 ? [html("span", { class: "key" }, "● input’s, ■ output’s")] : []),
      ...(cuts.length > 0 ? [html("span", { class: "key" }, html("i", { class: "passing" }), "passes")] : []),
      ...(isToScale ? [lineKey("outline", "selected design"), ...curveKeys()] : []),
    );
    plot.show({
      x: axisFor("x", 0),
      y: axisFor("y", 1),
      isToScale,
      paint() {
        view.forEach((series, i) =>
          cuts[i]
            ? plot.paintCells(series, cuts[i].slice, cuts[i].isTurned, colouring, fades.checked)
            : plot.paintDots(series, rows, colouring, fades.checked, i > 0),
        );
        plot.marks.append(...(isToScale ? drawCurves(plot) : []));
        mark();
      },
    });
  }

  fades.checked = data.run.passed > 0;
  byId("map-fade-label").hidden = allRows.every(passes);
  show();
  onSelect(mark);
}
