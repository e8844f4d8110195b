// Two measures against each other, with the front of designs that no other beats on both.

import { allRows, category, column, costOf, data, isExact, passes, plottable, ranking } from "report/data.js";
import { DesignPlot, placeOf } from "report/design-plot.js";
import { byId, columnChoice } from "report/dom.js";
import { exists } from "report/geometry.js";
import { axisOf, colouringOf } from "report/scales.js";
import { lineKey } from "report/scenery.js";
import { onSelect, selected } from "report/selection.js";

/** @type {(series: Series, rows: number[]) => number[]} */
function frontOf(series, rows) {
  const { x, y } = series;
  let least = Infinity;
  return rows
    .filter((row) => exists(placeOf(series, row)))
    .sort((a, b) => costOf(x, a) - costOf(x, b) || costOf(y, a) - costOf(y, b))
    .filter((row) => costOf(y, row) < least && (least = costOf(y, row)) < Infinity);
}

export function startTradeOff() {
  const plot = new DesignPlot("trade-off");
  const numeric = plottable.filter(({ labels }) => !labels);
  const rows = allRows.some(passes) ? allRows.filter(passes) : allRows;
  const colouring = colouringOf(category, rows);
  const [x, y] = ["trade-x", "trade-y"].map((id) => columnChoice(id, numeric, show));
  const usual = [...data.rankings.map((by) => by.column), "error_max", "min_transmission_angle", "link_ratio"].map(column);
  [y.column, x.column = ranking] = new Set(
    [...usual, ...numeric].filter((one) => numeric.includes(one) && !(isExact && one.name === "error_max")),
  );
  plot.colouredBy = category;

  function mark() {
    plot.live.replaceChildren(
      ...["halo", "picked"].map((kind) => plot.circle(placeOf({ x: x.column, y: y.column }, selected), 7, kind)),
    );
  }

  function show() {
    const series = { x: x.column, y: y.column };
    const front = frontOf(series, rows).map((row) => placeOf(series, row));
    /** @param {Column} of */
    const aim = (of) => `${of.largerIsBetter ? "larger" : "smaller"} ${of.name}`;
    byId("trade-legend").replaceChildren(
      ...colouring.legend,
      lineKey("front", `front of those shown, for ${aim(series.x)} and ${aim(series.y)}`),
    );
    plot.show({
      x: axisOf(series.x, rows),
      y: axisOf(series.y, rows),
      paint() {
        plot.paintDots(series, rows, colouring, false);
        plot.marks.append(plot.line(front, "front"));
        mark();
      },
    });
  }

  byId("trade-panel").hidden = rows.length < 2;
  show();
  onSelect(mark);
}
