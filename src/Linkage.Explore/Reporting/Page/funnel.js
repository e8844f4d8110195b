// What was asked, and how many designs each filter left.

import { data, mechanisms } from "report/data.js";
import { byId, html } from "report/dom.js";
import { count, counted, number } from "report/format.js";

function describeTask() {
  const { kind, function: formula, items, poses, points } = data.tasks[0];
  const target = formula ? `y = ${formula}` : items ? counted(items, poses ? "pose" : points ? "point" : "position") : "";
  return [kind === "atlas" ? "Atlas" : `${kind[0].toUpperCase()}${kind.slice(1)} generation`, mechanisms.join(", "), target];
}

function advice() {
  const last = Object.entries(data.run.rejected).findLast(([, rejected]) => rejected > 0);
  return data.run.passed > 0
    ? []
    : last
      ? [`No design passed. Relax ${last[0]} in [filter]: it rejected the last ${count(last[1])}.`]
      : ["The task has no real linkage in these trials. Widen the axes, or use an approximate method."];
}

export function startFunnel() {
  const { trials, singular, designs, rejected, written, passed, notes, version } = data.run;

  /** @type {(name: string, left: number, lost: number) => HTMLElement} */
  const stage = (name, left, lost) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, name),
      html(
        "td",
        { class: "bars" },
        html(
          "div",
          {},
          ...[left, lost].map((amount) =>
            html("i", { style: `width: ${(100 * amount) / (designs || 1)}%; min-width: ${amount ? 2 : 0}px` }),
          ),
        ),
      ),
      html("td", { class: "lost" }, lost ? `−${count(lost)}` : ""),
      html("td", {}, count(left)),
      html("td", { class: "lost" }, designs ? `${number((100 * left) / designs, 3)}%` : ""),
    );

  let left = designs;
  byId("funnel").replaceChildren(
    stage("designs", designs, 0),
    ...Object.entries(rejected).map(([filter, lost]) => stage(filter, (left -= lost), lost)),
    ...(written < passed ? [stage("kept", written, passed - written)] : []),
  );

  document.title = `${data.name} · Linkage`;
  byId("name").textContent = data.name;
  byId("task").textContent = describeTask().filter(Boolean).join(" · ");
  byId("totals").textContent = [counted(trials, "trial"), singular && `${count(singular)} singular`, `${count(passed)} passed`]
    .filter(Boolean)
    .join(" · ");
  byId("notes").replaceChildren(...[...advice(), ...notes].map((note) => html("p", {}, note)));
  byId("job").textContent = data.job;
  byId("version").textContent = `Run with linkage ${version.split("+")[0]}.`;
}
