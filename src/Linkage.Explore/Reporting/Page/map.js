// The map of the design space: over any two columns, or over the plane of the pivots.

import { axisColumns, column, data, isExact, plottable, ranking, rowsFrom, verdict } from "report/data.js";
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
const dotRows = rowsFrom(0, data.scattered > 0 ? data.stored + data.scattered : data.rows);

/** @type {(name: string) => Series} */
const planeOf = (name) => ({ x: column(`${name}_x`), y: column(`${name}_y`) });

/** @type {(series: Series) => boolean} */
const isPlane = ({ x, y }) => /_(pivot|pin)_x$/.test(x.name) && y.name === x.name.replace(/x$/, "y");

/** @type {(series: Series) => Cut | undefined} */
const cutOf = ({ x, y }) => data.slices.flatMap((slice) => (slice.x.axis === x.name && slice.y.axis === y.name ? [{ slice, isTurned: false }]
  : slice.x.axis === y.name && slice.y.axis === x.name ? [{ slice, isTurned: true }] : []))[0];

/** @type {(cut: Cut) => Span[]} */
const extentOf = ({ slice, isTurned }) => (isTurned ? [slice.y, slice.x] : [slice.x, slice.y]).map(({ levels }) => spanOf(edgesOf(levels)));

/**
 * The slices that can show some series side by side. Two that overlap can't.
 * @type {(view: Series[]) => Cut[]}
 */
function cutsOf(view) {
  const cuts = view.flatMap((series) => cutOf(series) ?? []), [one, other] = cuts.map(extentOf);
  /** @param {number} k */
  const overlap = (k) => (Math.min(one[k][1], other[k][1]) - Math.max(one[k][0], other[k][0])) / (one[k][1] - one[k][0]);
  return cuts.length < view.length || (other && overlap(0) > 0.1 && overlap(1) > 0.1) ? [] : cuts;
}

/** @returns {[string, Series[]][]} */
function presets() {
  const [first, second = ranking] = data.slices.length > 0
    ? [data.slices[0].x, data.slices[0].y].map(({ axis }) => axisColumns.get(axis))
    : axisColumns.values();
  /** @param {string} joint */
  const planes = (joint) => [`input_${joint}`, `output_${joint}`].map(planeOf).filter(({ x, y }) => x.varies || y.varies || data.rows === 1);
  /** @type {[string, Series[]][]} */
  const all = [["Axes", first ? [{ x: first, y: second }] : []], ["Fixed pivots", planes("pivot")], ["Moving pivots", planes("pin")]];
  return all.filter(([, view]) => view.length > 0);
}

/** @type {(cuts: Cut[]) => string} */
function caption(cuts) {
  const cells = cuts.map(({ slice }) => `${slice.x.levels.length} × ${slice.y.levels.length}`).join(" and ");
  const more = data.isAutomatic && data.evaluated < Math.min(data.run.trials, 2000) && data.stored < data.run.designs;
  const what = cuts.length > 0
    ? `${cells} cells, evaluated again without filters${isOnePlane ? "" : `, with the other axes as in trial ${data.anchor}`}. Blank cells have no linkage.`
    : data.stored === data.run.designs ? `All ${counted(data.stored, "design")}.`
      : data.evaluated > 0 ? `${count(data.stored)} designs from the results, and ${count(dotRows.length - data.stored)} from all over the space, evaluated again without filters.`
        : `${counted(data.stored, "design")} from the results. These trials are too costly to evaluate again here, so rejected designs are missing.`;
  return `${what}${more ? " The command “linkage report” spends longer on the map." : ""} Click to pick a design, drag to zoom, and double-click to zoom out.`;
}

export function startMap() {
  const plot = new DesignPlot("map"), options = presets(), sliced = inputById("map-slice"), fades = inputById("map-fade");
  const sideBySide = options.find(([, series]) => series.length === 2 && cutsOf(series).length === 2);
  const onCurves = curves.some(({ kind }) => kind === "centres") && data.slices.length === 0 && options.find(([name]) => name === "Fixed pivots");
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
  colour.column = data.run.passed === 0 ? verdict : view[0].y === ranking || !ranking.varies || (isExact && /error/.test(ranking.name)) ? column("grashof") : ranking;
  byId("map-views").replaceChildren(...buttons);
  [sliced, fades].forEach((box) => box.addEventListener("change", show));

  function mark() {
    const design = view.every(isPlane) ? shown : null, first = design?.stations[0]?.position ?? design?.cycle?.frames[0];
    plot.live.replaceChildren(
      ...(design && first ? [...drawSkeleton(plot, design.mechanism, first, "halo"), ...drawSkeleton(plot, design.mechanism, first, "outline")] : []),
      ...drawGoals(plot, design?.goals ?? []),
      ...view.flatMap((series) => ["halo", "picked"].map((kind) => plot.circle(placeOf(series, selected), 7, kind))),
    );
  }

  function show() {
    const available = cutsOf(view), cuts = sliced.checked ? available : [], isToScale = view.every(isPlane);
    const rows = cuts.length > 0 ? cuts.flatMap(({ slice }) => rowsFrom(slice.firstRow, slice.firstRow + cellsOf(slice).length)) : dotRows;
    const colouring = colouringOf(colour.column, rows);

    /** @type {(side: "x" | "y", k: number) => PlotAxis} */
    function axisFor(side, k) {
      const axes = view.map((series) => axisOf(series[side], rows)), title = view.length > 1 ? `${side} (length)` : axes[0].title;
      const ends = cuts.length > 0 ? cuts.flatMap((cut) => extentOf(cut)[k]) : axes.flatMap(({ range }) => range);
      const others = isToScale ? [...(shown?.goals ?? []).map(({ place }) => place[k]), ...["input_pivot", "output_pivot"].map((name) => planeOf(name)[side].at(0))] : [];
      return cuts.length > 0 || isToScale ? { title, range: padded(spanOf([...ends, ...others]), isToScale ? 0.03 : 0) } : axes[0];
    }

    [x.column, y.column, plot.colouredBy] = [view[0].x, view[0].y, colour.column];
    buttons.forEach((element, i) => element.setAttribute("aria-pressed", `${options[i][1] === view}`));
    byId("map-columns").hidden = view.length > 1;
    byId("map-slice-label").hidden = available.length === 0 || isOnePlane;
    byId("map-caption").textContent = caption(cuts);
    byId("map-legend").replaceChildren(
      ...colouring.legend,
      ...(cuts.length > 0 ? [html("span", { class: "key" }, html("i", { class: "passing" }), "passes")] : []),
      ...(isToScale ? [lineKey("outline", "selected design"), ...curveKeys()] : []),
    );
    plot.show({
      x: axisFor("x", 0),
      y: axisFor("y", 1),
      isToScale,
      paint() {
        view.forEach((series, i) => (cuts[i]
          ? plot.paintCells(series, cuts[i].slice, cuts[i].isTurned, colouring, fades.checked)
          : plot.paintDots(series, rows, colouring, fades.checked)));
        plot.marks.append(...(isToScale ? drawCurves(plot) : []));
        mark();
      },
    });
  }

  fades.checked = data.run.passed > 0;
  show();
  onSelect(mark);
}
