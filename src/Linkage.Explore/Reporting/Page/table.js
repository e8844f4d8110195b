// The designs from the results, a page at a time, sorted by any column.

import { allRows, column, columns, costOf, data, idOf, isExact, ranking, rowsFrom, verdict } from "report/data.js";
import { button, byId, html, inputById } from "report/dom.js";
import { cell, count } from "report/format.js";
import { onSelect, select, selected } from "report/selection.js";

const PAGE = 12;
const MOST_AXES = 4;

/** Where no design passed, those that got furthest through the filters. */
export const listed =
  data.stored > 0
    ? rowsFrom(0, data.stored).sort((a, b) => costOf(ranking, a) - costOf(ranking, b))
    : allRows.toSorted((a, b) => verdict.at(b) - verdict.at(a) || costOf(ranking, a) - costOf(ranking, b)).slice(0, 1000);

function highlights() {
  const axes = data.axes.flatMap(({ name, isLocus }) => (isLocus ? [`${name}_x`, `${name}_y`] : [name]));
  const names = [
    ...data.rankings.map((by) => by.column),
    ...(isExact ? [] : ["error_max"]),
    "min_transmission_angle",
    "link_ratio",
    "grashof",
    ...["mechanism", "defect"].filter((name) => listed.some((row) => column(name).at(row) !== column(name).at(listed[0]))),
    ...(axes.length <= MOST_AXES ? axes : []),
    "ground_length",
    "input_length",
    "coupler_length",
    "output_length",
  ];
  return [...new Set(names)].map(column).filter((one) => columns.includes(one));
}

export function startTable() {
  const everything = inputById("table-all");
  const rows = [...listed];
  let by = ranking;
  let isDescending = ranking.largerIsBetter;
  let first = 0;

  /** @param {Column} chosen */
  function sort(chosen) {
    [by, isDescending, first] = [chosen, chosen === by ? !isDescending : chosen.largerIsBetter, 0];
    const order = { ...by, largerIsBetter: isDescending };
    rows.sort((a, b) => costOf(order, a) - costOf(order, b) || a - b);
    show();
  }

  /** @type {(of: Column, title?: string) => HTMLElement} */
  function header(of, title = of.name) {
    const sorted = of !== by ? "none" : isDescending ? "descending" : "ascending";
    const control = button(title.replaceAll("_", "_\u200b"), () => sort(of), { title: of.meaning, "data-column": of.name });
    return html("th", { scope: "col", "aria-sort": sorted, class: of.labels ? "text" : "" }, control, html("small", {}, of.unit));
  }

  /** @type {(row: number, shown: Column[]) => HTMLElement} */
  function line(row, shown) {
    const element = html(
      "tr",
      { tabindex: 0, "data-row": row },
      html("td", {}, idOf(row) || "–"),
      ...shown.map((of) => html("td", { class: of.labels ? "text" : "" }, cell(of, row))),
    );
    element.addEventListener("click", () => select(row));
    element.addEventListener("keydown", (event) => event.key === "Enter" && select(row));
    return element;
  }

  function mark() {
    byId("table")
      .querySelectorAll("tbody tr")
      .forEach((tr) => tr.setAttribute("aria-selected", `${tr.getAttribute("data-row") === `${selected}`}`));
  }

  function show() {
    const shown = [...(data.stored > 0 ? [] : [verdict]), ...(everything.checked ? columns : highlights())];
    const last = Math.min(first + PAGE, rows.length);
    byId("table").replaceChildren(
      html("thead", {}, html("tr", {}, header(column("trial"), "design"), ...shown.map((of) => header(of)))),
      html("tbody", {}, ...rows.slice(first, last).map((row) => line(row, shown))),
    );
    byId("table-place").textContent = `${count(first + 1)}–${count(last)} of ${count(rows.length)}`;
    [inputById("table-back").disabled, inputById("table-next").disabled] = [first === 0, last === rows.length];
    mark();
  }

  /** @param {number} pages */
  const turn = (pages) => () => {
    first += pages * PAGE;
    show();
  };

  const sample = data.stored > data.best ? ", and an even sample," : "";
  byId("table-caption").textContent =
    data.stored === 0
      ? "No design passed. These, from the map, came nearest."
      : data.stored === data.run.written
        ? "Every row of the results."
        : `The best ${count(data.best)} by ${ranking.name}${sample} of ${count(data.run.written)} rows.`;
  byId("table-back").addEventListener("click", turn(-1));
  byId("table-next").addEventListener("click", turn(1));
  everything.addEventListener("change", show);
  show();
  onSelect(mark);
}
