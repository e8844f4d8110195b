// The selected design's output, error and transmission angle against its input, each with a cursor that follows the animation.

import { outputError } from "report/design.js";
import { byId } from "report/dom.js";
import { titled } from "report/format.js";
import { nearest, spaced, spanOf } from "report/geometry.js";
import { Plot, padded } from "report/plot.js";

/**
 * @typedef {object} Chart
 * @property {string} title
 * @property {(at: Position) => number} of The curve.
 * @property {Point[]} dots The design positions.
 * @property {Point[]} [target]
 * @property {Span} [range]
 * @property {number} [rule] The height of a line to judge by.
 */

const IDS = ["chart-output", "chart-error", "chart-transmission"];

/** @type {(design: Design, track: Track) => (Chart | null)[]} */
function chartsOf({ mechanism, stations, goals, bodyAngle, wanted, span }, { frames }) {
  const unit = mechanism.outputSlides ? "length" : "deg";
  const isMotion = !Number.isNaN(bodyAngle);
  /** @type {(height: (station: Station) => number) => Point[]} */
  const dots = (height) => stations.map((station) => [station.position.input, height(station)]);
  const turns = isMotion ? nearest(frames[0].couplerAngle + bodyAngle, goals[0].angle) - frames[0].couplerAngle : 0;
  /** @param {Position} at */
  const output = (at) => (isMotion ? at.couplerAngle + turns : at.output - (span ? mechanism.output : 0));
  const errors = spanOf(stations.map(({ error }) => error));
  const exact = 1e-6 * (span && !mechanism.outputSlides ? 1 : mechanism.size);
  return [
    {
      title: isMotion ? "body angle (deg)" : titled("output", unit),
      of: output,
      target: wanted && span ? spaced(...span, 100).map((input) => [input, wanted(input) - mechanism.output]) : [],
      dots: dots(({ position, error, label }) =>
        isMotion ? nearest(goals[Number(label) - 1].angle, output(position)) : output(position) - (span ? error : 0),
      ),
    },
    !span && goals.length === 0
      ? null
      : {
          title: titled("error", span ? unit : "length"),
          of: (at) => (wanted ? outputError(mechanism, at, wanted(at.input)) : NaN),
          dots: dots(({ error }) => error),
          range: !wanted && Math.max(-errors[0], errors[1]) < exact ? [-exact, exact] : undefined,
          rule: 0,
        },
    {
      title: "transmission (deg)",
      of: (at) => at.transmission,
      dots: dots(({ position }) => position.transmission),
      range: [0, 180],
      rule: 90,
    },
  ];
}

export class Charts {
  #plots = IDS.map((id) => new Plot(id));

  /** @type {((at: Position) => void)[]} */
  #cursors = [];

  /** @type {Position | null} */
  #at = null;

  /** @type {(design: Design, track: Track) => void} */
  show(design, track) {
    const { mechanism, stations, span } = design;
    const { frames } = track;
    const start = mechanism.input;
    const isFew = stations.length <= 30;
    const inputs = spanOf([...frames, ...stations.map(({ position }) => position)].map(({ input }) => input).concat(span ?? []));
    const x = {
      title: mechanism.inputSlides ? "input stroke (length)" : "input rotation (deg)",
      range: padded([inputs[0] - start, inputs[1] - start], 0.04),
    };
    /** @type {(point: Point) => Point} */
    const shifted = ([input, height]) => [input - start, height];

    this.#at = null;
    this.#cursors = chartsOf(design, track).flatMap((chart, k) => {
      const plot = this.#plots[k];
      byId(IDS[k]).hidden = !chart;
      if (!chart) {
        return [];
      }

      // The line is lifted over inputs that can't be reached.
      const { title, of, dots, target = [], rule = NaN } = chart;
      const widest = (inputs[1] - inputs[0]) / 50;
      const curve = frames.flatMap(
        (at, i) =>
          /** @type {Point[]} */ ([
            ...(Math.abs(at.input - frames[i - 1]?.input) > widest ? [[NaN, NaN]] : []),
            [at.input, of(at)],
          ]),
      );
      const range = chart.range ?? padded(spanOf([rule, ...[...curve, ...dots, ...target].map(([, height]) => height)]), 0.08);
      /** @param {Position} at */
      const cursor = (at) =>
        plot.live.replaceChildren(
          plot.line(
            range.map((height) => shifted([at.input, height])),
            "cursor",
          ),
          plot.circle(shifted([at.input, of(at)]), 3.5, "guided"),
        );
      plot.show({
        x,
        y: { title, range },
        paint: () => {
          plot.marks.append(
            plot.line(
              x.range.map((input) => [input, rule]),
              "rule",
            ),
            plot.line(curve.map(shifted), "curve"),
            plot.line(target.map(shifted), "target wanted"),
            ...dots.map((dot, j) =>
              plot.circle(shifted(dot), isFew ? 3 : 1.5, stations[j].isApart ? "apart" : isFew ? "target" : "crowd"),
            ),
          );
          if (this.#at) {
            cursor(this.#at);
          }
        },
      });
      return [cursor];
    });
  }

  /** @param {Position} at */
  follow(at) {
    this.#at = at;
    this.#cursors.forEach((cursor) => cursor(at));
  }
}
