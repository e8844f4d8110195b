// A pair of axes with a canvas for crowds of marks and SVG for the rest. Dragging or pinching zooms, and a double click resets.

import { byId, html, svg } from "report/dom.js";
import { number } from "report/format.js";
import { exists } from "report/geometry.js";

const MARGIN = { left: 62, right: 10, top: 8, bottom: 36 };
const LEAST_DRAG = 8;

/** @typedef {{ x: PlotAxis, y: PlotAxis, isToScale?: boolean, paint: () => void }} Figure */

/** @type {(axis: { isLog?: boolean }, value: number) => number} */
export const warp = (axis, value) => (axis.isLog ? Math.log10(Math.max(value, 1e-16)) : value);

/**
 * Round values within a span of an axis, about so many, each with its text.
 * @type {(axis: PlotAxis, span: Span, wanted: number) => [number, string][]}
 */
export function ticks(axis, [least, most], wanted) {
  if (axis.isLog && most - least > 0.7 && most - least < 3) {
    const decades = [0, 1, 2, 3].map((i) => 10 ** (Math.floor(least) + i));
    const multiples = most - least < wanted / 3.5 ? [1, 2, 5] : [1, 3];
    return decades
      .flatMap((decade) => multiples.map((by) => by * decade))
      .filter((value) => Math.log10(value) >= least && Math.log10(value) <= most)
      .map((value) => [Math.log10(value), number(value, 3, 1e-3)]);
  }

  const rough = (most - least) / Math.max(wanted, 4);
  const power = 10 ** Math.floor(Math.log10(rough));
  const rounds =
    rough > 12 && rough < 180 && axis.title.endsWith("(deg)") ? [15, 30, 45, 90, 180] : [1, 2, 5, 10].map((by) => by * power);
  const isWhole = axis.labels || (axis.isLog && most - least > 1.5);
  const pitch = Math.max(rounds.find((round) => round >= rough * 0.75) ?? rough, isWhole ? 1 : 0);
  const first = Math.ceil(least / pitch - 1e-9);
  return Array.from({ length: Math.min(Math.floor(most / pitch + 1e-9) - first + 1, 50) }, (_, i) => {
    const at = (first + i) * pitch;
    return [at, axis.labels ? (axis.labels[at] ?? "") : axis.isLog ? number(10 ** at, 3, 1e-3) : number(at, 10, 1e-3)];
  });
}

export class Plot {
  /** Drawn by the figure's paint, and emptied before it. */
  marks = svg("g");

  /** For what changes without the figure. */
  live = svg("g");

  /** @type {(pixel: Point) => void} */
  onPick = () => {};

  /** @type {(pixel: Point) => string[]} */
  describe = () => [];

  /** @type {Figure | null} */
  #figure = null;
  /** @type {[Span, Span] | null} */
  #zoom = null;
  /** @type {[Span, Span]} */
  #view = [
    [0, 1],
    [0, 1],
  ];
  #width = 0;
  #height = 0;
  #host;
  #canvas = /** @type {HTMLCanvasElement} */ (html("canvas"));
  #axes = svg("g", { class: "axes" });
  #band = svg("path", { class: "band" });
  #area = svg("svg", { x: MARGIN.left, y: MARGIN.top }, this.marks, this.live, this.#band);

  context = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d"));

  /** @param {string} id */
  constructor(id) {
    this.#host = byId(id);
    this.#host.append(this.#canvas, svg("svg", {}, this.#axes, this.#area));
    this.#listen();
    new ResizeObserver(() => this.redraw()).observe(this.#host);
  }

  /** @param {Figure} figure */
  show(figure) {
    [this.#figure, this.#zoom] = [figure, null];
    this.redraw();
  }

  /**
   * Where a point is, in pixels from the top left of the area inside the axes.
   * @type {(point: Point) => Point}
   */
  pixel([x, y]) {
    const figure = /** @type {Figure} */ (this.#figure);
    const [[left, right], [bottom, top]] = this.#view;
    return [
      ((warp(figure.x, x) - left) / (right - left)) * this.#width,
      ((top - warp(figure.y, y)) / (top - bottom)) * this.#height,
    ];
  }

  /**
   * A line through points, broken at any that is null.
   * @type {(points: Point[], kind: string, ending?: string) => Element}
   */
  line(points, kind, ending = "") {
    const steps = points.map((point, i) =>
      !exists(point) ? "" : `${i > 0 && exists(points[i - 1]) ? "L" : "M"}${this.pixel(point).map((at) => at.toFixed(3))}`,
    );
    return svg("path", { class: kind, d: points.some(exists) ? steps.join("") + ending : "" });
  }

  /** @type {(point: Point, radius: number, kind: string) => Element} */
  circle(point, radius, kind) {
    const [cx, cy] = this.pixel(point);
    return exists([cx, cy]) ? svg("circle", { class: kind, cx, cy, r: radius }) : svg("g");
  }

  /**
   * A group with its origin at a point and its x axis along a direction, for a shape measured in pixels.
   * @type {(point: Point, angle: number, ...shapes: Element[]) => Element}
   */
  placed(point, angle, ...shapes) {
    return exists(point) ? svg("g", { transform: `translate(${this.pixel(point)}) rotate(${-angle})` }, ...shapes) : svg("g");
  }

  redraw() {
    const figure = this.#figure;
    const ratio = window.devicePixelRatio;
    const width = (this.#width = this.#host.clientWidth - MARGIN.left - MARGIN.right);
    const height = (this.#height = this.#host.clientHeight - MARGIN.top - MARGIN.bottom);
    if (!figure || width <= 0 || height <= 0) {
      return;
    }

    const spans = this.#zoom ?? [figure.x, figure.y].map((axis) => axis.range.map((end) => warp(axis, end)));
    const [across, up] = spans.map(([least, most]) => most - least);
    const perPixel = Math.max(across / width, up / height);
    const [x, y] = spans.map(([least, most], i) => {
      const half = figure.isToScale ? (perPixel * (i ? height : width)) / 2 : (most - least) / 2;
      return /** @type {Span} */ ([(least + most) / 2 - half, (least + most) / 2 + half]);
    });
    this.#view = [x, y];

    Object.assign(this.#canvas, { width: width * ratio, height: height * ratio });
    Object.assign(this.#canvas.style, {
      left: `${MARGIN.left}px`,
      top: `${MARGIN.top}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
    this.context.scale(ratio, ratio);
    this.#area.setAttribute("width", `${width}`);
    this.#area.setAttribute("height", `${height}`);
    this.#drawAxes(figure);
    this.marks.replaceChildren();
    this.live.replaceChildren();
    figure.paint();
  }

  /** @param {Figure} figure */
  #drawAxes({ x, y }) {
    const [[left, right], [bottom, top]] = this.#view;
    const width = this.#width;
    const height = this.#height;
    this.#axes.setAttribute("transform", `translate(${MARGIN.left},${MARGIN.top})`);
    this.#axes.replaceChildren(
      svg("rect", { width, height }),
      ...ticks(x, [left, right], width / 75).flatMap(([value, text]) => {
        const at = ((value - left) / (right - left)) * width;
        return [svg("path", { d: `M${at},0v${height + 4}` }), svg("text", { x: at, y: height + 16 }, text)];
      }),
      ...ticks(y, [bottom, top], height / 45).flatMap(([value, text]) => {
        const at = ((top - value) / (top - bottom)) * height;
        return [
          svg("path", { d: `M-4,${at}h${width + 4}` }),
          svg("text", { class: text.length > 6 ? "left long" : "left", x: -6, y: at + 4 }, text),
        ];
      }),
      svg("text", { class: "title", x: width / 2, y: height + 32 }, x.title),
      svg("text", { class: "title", transform: `translate(${11 - MARGIN.left},${height / 2}) rotate(-90)` }, y.title),
    );
  }

  #listen() {
    const host = this.#host;
    const tip = byId("tip");
    /** @type {(event: MouseEvent) => Point} */
    const pixelOf = (event) => {
      const box = host.getBoundingClientRect();
      return [event.clientX - box.left - MARGIN.left, event.clientY - box.top - MARGIN.top];
    };
    /** @type {(from: Point, to: Point) => void} */
    const band = (from, to) => this.#band.setAttribute("d", `M${from}H${to[0]}V${to[1]}H${from[0]}Z`);

    /** @type {Point | null} */
    let start = null;
    host.addEventListener("pointerdown", (event) => {
      start = event.button === 0 ? pixelOf(event) : null;
      host.setPointerCapture(event.pointerId);
    });
    host.addEventListener("pointermove", (event) => {
      const lines = start ? [] : this.describe(pixelOf(event));
      band(start ?? [0, 0], start ? pixelOf(event) : [0, 0]);
      tip.hidden = lines.length === 0;
      tip.replaceChildren(...lines.map((line) => html("div", {}, line)));
      Object.assign(tip.style, {
        left: `${event.clientX + 14}px`,
        top: `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight)}px`,
      });
    });
    host.addEventListener("pointerup", (event) => {
      const from = start;
      const to = pixelOf(event);
      start = null;
      band([0, 0], [0, 0]);
      if (from && Math.min(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])) > LEAST_DRAG) {
        this.#zoomTo(from, to);
      } else if (from) {
        this.onPick(to);
      }
    });
    host.addEventListener("pointerleave", () => {
      [start, tip.hidden] = [null, true];
    });
    host.addEventListener(
      "wheel",
      (event) => {
        if (event.ctrlKey) {
          event.preventDefault();
          const [x, y] = pixelOf(event);
          const scale = Math.exp(Math.max(-0.3, Math.min(0.3, event.deltaY / 100)));
          this.#zoomTo([x - scale * x, y - scale * y], [x + scale * (this.#width - x), y + scale * (this.#height - y)]);
        }
      },
      { passive: false },
    );
    host.addEventListener("dblclick", () => this.#figure && this.show(this.#figure));
  }

  /** @type {(from: Point, to: Point) => void} */
  #zoomTo(from, to) {
    const [[left, right], [bottom, top]] = this.#view;
    const [x0, x1] = [from[0], to[0]].map((at) => left + (at / this.#width) * (right - left));
    const [y0, y1] = [from[1], to[1]].map((at) => top - (at / this.#height) * (top - bottom));
    this.#zoom = [
      [Math.min(x0, x1), Math.max(x0, x1)],
      [Math.min(y0, y1), Math.max(y0, y1)],
    ];
    this.redraw();
  }
}

/**
 * A span with room at its ends. One of no width, or of no values, gets some.
 * @type {(span: Span, share?: number) => Span}
 */
export function padded([least, most], share = 0.05) {
  const room = most - least > 1e-12 * Math.abs(most) ? (most - least) * share : Math.abs(most) / 10 || 1;
  return least <= most ? [least - room, most + room] : [0, 1];
}
