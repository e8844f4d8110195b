// The selected design in words and numbers.

import { column, columns, data, idOf, isExact, label, passes, rowsFrom, titleOf, verdict } from "report/data.js";
import { byId, html } from "report/dom.js";
import { cell } from "report/format.js";

/** @type {Record<string, string>} */
const DEFECTS = {
  circuit: "Circuit defect: it must be taken apart to reach every position.",
  branch: "Branch defect: a dead point of the input lies between its positions.",
  order: "Order defect: neither direction of the input meets the positions in order.",
  reach: "Reach defect: the input can't cover its whole travel.",
};

const headlines = new Set([
  "ground_length",
  "input_length",
  "gear_length",
  "coupler_length",
  "output_length",
  "offset",
  "gear_ratio",
  "min_transmission_angle",
  ...(isExact ? [] : ["error_max"]),
  ...data.rankings.map((by) => by.column),
]);
const written = new Set(rowsFrom(0, data.stored).map(idOf));

/** @type {(of: Column, row: number, isBrief: boolean) => HTMLElement} */
function fact(of, row, isBrief) {
  const name = isBrief ? of.name.replace(/_length$|_angle$/, "").replaceAll("_", " ") : of.name;
  const value = cell(of, row, isBrief ? 5 : 7) + (of.unit === "deg" && !Number.isNaN(of.at(row)) ? "°" : "");
  return html("div", { title: of.meaning }, html("dt", {}, name), html("dd", {}, value));
}

/** @type {(row: number, closes: boolean) => void} */
export function showFacts(row, closes) {
  const id = idOf(row);
  const isWritten = written.has(id) || (id !== "" && passes(row) && data.run.written === data.run.passed);
  const standing = !passes(row) ? `rejected by ${cell(verdict, row)}` : row < data.best ? `rank ${row + 1}` : "passes";
  byId("design").textContent = titleOf(row);
  byId("badges").replaceChildren(
    html("span", { class: passes(row) ? "good" : "bad" }, standing),
    ...[label("mechanism", row), label("grashof", row)].filter(Boolean).map((text) => html("span", {}, text)),
  );
  byId("warning").textContent = closes
    ? (DEFECTS[label("defect", row)] ?? "")
    : "These lengths can't close at any input, so there is nothing to draw.";
  byId("facts").replaceChildren(
    ...[...headlines]
      .map(column)
      .filter(({ at }) => !Number.isNaN(at(row)))
      .map((of) => fact(of, row, true)),
  );
  byId("all-facts").replaceChildren(...columns.map((of) => fact(of, row, false)));
  byId("export").textContent = isWritten
    ? `linkage export DIR --design ${id} --format dxf`
    : passes(row)
      ? "To export a design that the run didn't keep, run the job with its axes fixed at these values."
      : "";
}
