// Animates the selected design against its target.

import { Charts } from "report/charts.js";
import { designOf } from "report/design.js";
import { button, byId, inputById } from "report/dom.js";
import { cycleOf, separation } from "report/drive.js";
import { showFacts } from "report/facts.js";
import { number } from "report/format.js";
import { distance, indexOfLeast, spaced, spanOf, step } from "report/geometry.js";
import { Plot, padded } from "report/plot.js";
import { MOST_NUMBERED, curves, drawBody, drawCurves, drawGoals, drawNumber, lineKey } from "report/scenery.js";
import { onSelect } from "report/selection.js";
import { drawSkeleton, jointsOf, sketcher } from "report/sketch.js";

const FRAMES_PER_SECOND = 100;
const MOST_GHOSTS = 9;

/**
 * The selected design.
 * @type {Design | null}
 */
export let shown = null;

/**
 * Where a pointer on the input or the output stands at a value: on a dial round its pivot, or on its guide.
 * @type {(mechanism: Mechanism, side: "input" | "output", at: Position) => (value: number) => Point}
 */
function dialOf(mechanism, side, at) {
  const [slides, slide, pivot, pin] =
    side === "input"
      ? [mechanism.inputSlides, mechanism.inputSlide, mechanism.inputPivot, at.inputPin]
      : [mechanism.outputSlides, mechanism.slide, mechanism.outputPivot, at.outputPin];
  const radius =
    /oldham/.test(mechanism.kind) || (side === "output" && /inverted|rapson/.test(mechanism.kind))
      ? mechanism.size / 3
      : distance(pivot, pin);
  return (value) => (slides ? step(mechanism.guide, slide, value) : step(pivot, value, radius));
}

/**
 * A function task's target: the input's travel, and where the input and the output should stand together.
 * @type {(plot: Plot, design: Design, at: Position) => Element[]}
 */
function drawDials(plot, { mechanism, stations, span, wanted }, at) {
  const input = dialOf(mechanism, "input", at);
  const output = dialOf(mechanism, "output", at);
  const inputs = span ? spaced(...span, 120) : [];
  return !span
    ? []
    : [
        plot.line(inputs.map(input), "dial"),
        plot.line(wanted ? inputs.map(wanted).map(output) : [], "dial"),
        ...stations.flatMap(({ position, error, label }) =>
          [input(position.input), output(position.output - error)].flatMap((place) =>
            stations.length > MOST_NUMBERED
              ? [plot.circle(place, 2, "crowd")]
              : [plot.circle(place, 4, "target"), drawNumber(plot, place, label)],
          ),
        ),
      ];
}

class Stage {
  #plot = new Plot("stage");
  #charts = new Charts();
  #scrub = inputById("scrub");
  #isPlaying = !matchMedia("(prefers-reduced-motion: reduce)").matches;

  /** @type {Track | null} */
  #track = null;

  /** Counts frames. Past the last, an open track is on its way back. */
  #phase = 0;

  /** @type {Position | null} */
  #at = null;

  /** @type {(at: Position) => Element[]} */
  #draw = () => [];

  constructor() {
    byId("play").addEventListener("click", () => this.#play(!this.#isPlaying));
    this.#scrub.addEventListener("input", () => {
      this.#play(false);
      this.#seek(Number(this.#scrub.value));
    });
    byId("show-cycle").addEventListener("change", () => this.show());
    ["show-positions", "show-trace", "show-curves"].forEach((id) =>
      byId(id).addEventListener("change", () => this.#plot.redraw()),
    );
    byId("show-curves-label").hidden = curves.length === 0;
    this.#play(this.#isPlaying);

    let before = 0;
    /** @param {number} now */
    const tick = (now) => {
      if (this.#isPlaying) {
        this.#seek(this.#phase + (Math.min(now - before, 100) * FRAMES_PER_SECOND) / 1000);
      }
      before = now;
      requestAnimationFrame(tick);
    };
    requestAnimationFrame(tick);
  }

  show() {
    const design = /** @type {Design} */ (shown);
    const { mechanism, stations, goals, travel, cycle } = design;
    const track = (this.#track = (inputById("show-cycle").checked ? cycle : travel) ?? cycle ?? travel);
    byId("player").hidden = !track;
    if (!track) {
      return;
    }

    const positions = [...track.frames, ...stations.map(({ position }) => position)];
    const points = [...positions.flatMap((at) => jointsOf(mechanism, at)), ...goals.map(({ place }) => place)];
    const [x, y] = [0, 1].map((k) => ({
      title: `${"xy"[k]} (length)`,
      range: padded(spanOf(points.map((point) => point[k])), 0.1),
    }));
    this.#draw = sketcher(this.#plot, mechanism, positions);
    this.#scrub.max = `${track.frames.length - 1}`;
    byId("show-cycle-label").hidden = !travel;
    byId("stations").replaceChildren(
      ...(stations.length > MOST_NUMBERED ? [] : stations).map((station) =>
        button(station.label, () => this.#stopAt(station.position), { "aria-label": `Design position ${station.label}` }),
      ),
    );
    byId("stage-legend").replaceChildren(
      ...["input", ...(Number.isNaN(mechanism.gearRatio) ? [] : ["gear"]), "coupler", "output"].map((role) =>
        lineKey(`bar ${role}`, role),
      ),
      ...(stations.length > 0 ? [lineKey("target", design.wanted ? "exact" : "target", true)] : []),
      ...(mechanism.guidesPoint && stations.some(({ isApart }) => isApart) ? [lineKey("trace apart", "other circuit")] : []),
    );

    this.#at = null;
    this.#charts.show(design, track);
    this.#plot.show({ x, y, isToScale: true, paint: () => this.#paint(design, track) });
    this.#seek(0);
  }

  /** @type {(design: Design, track: Track) => void} */
  #paint(design, { frames }) {
    const plot = this.#plot;
    const { mechanism, stations, cycle } = design;
    const [hasCurves, hasTrace, hasGhosts] = ["show-curves", "show-trace", "show-positions"].map((id) => inputById(id).checked);
    /** @type {(positions: Position[], kind: string) => Element[]} */
    const trace = (positions, kind) =>
      (mechanism.guidesPoint
        ? [positions.map((at) => at.point)]
        : [positions.map((at) => at.pin), positions.map((at) => at.outputPin)]
      ).map((points) => plot.line(points, kind));
    const apart = stations.find(({ isApart }) => isApart)?.position;
    const elsewhere =
      apart && mechanism.guidesPoint && cycleOf({ ...mechanism, input: apart.input, assembly: apart.assembly }, 1);
    plot.marks.append(
      ...(hasTrace && elsewhere ? trace(elsewhere.frames, "trace apart") : []),
      ...(hasCurves ? drawCurves(plot) : []),
      ...(hasGhosts && stations.length <= MOST_GHOSTS
        ? stations.flatMap(({ position }) => drawSkeleton(plot, mechanism, position, "ghost"))
        : []),
      ...(hasTrace
        ? [...trace(cycle?.frames ?? [], "trace beyond"), ...trace(mechanism.guidesPoint ? frames : [], "trace")]
        : []),
      ...drawDials(plot, design, frames[0]),
      ...drawGoals(plot, design.goals),
    );
    if (this.#at) {
      this.#move(this.#at);
    }
  }

  /** @param {boolean} isPlaying */
  #play(isPlaying) {
    this.#isPlaying = isPlaying;
    byId("play").textContent = isPlaying ? "Pause" : "Play";
  }

  /** @param {number} phase */
  #seek(phase) {
    if (this.#track) {
      const { frames, isClosed } = this.#track;
      const last = frames.length - 1;
      this.#phase = phase > last && isClosed ? phase % last : phase % (2 * last);
      this.#scrub.value = `${Math.round(last - Math.abs(last - this.#phase))}`;
      this.#move(frames[Number(this.#scrub.value)]);
    }
  }

  /**
   * A design position need not be on the track: with a circuit defect, it isn't.
   * @param {Position} position
   */
  #stopAt(position) {
    this.#play(false);
    this.#seek(indexOfLeast(this.#track?.frames ?? [], (frame) => separation(frame, position)));
    this.#move(position);
  }

  /** @param {Position} at */
  #move(at) {
    const plot = this.#plot;
    const { mechanism, bodyAngle, wanted } = /** @type {Design} */ (shown);
    this.#at = at;
    plot.live.replaceChildren(
      ...this.#draw(at),
      ...(Number.isNaN(bodyAngle) ? [] : [drawBody(plot, at.point, at.couplerAngle + bodyAngle, "body")]),
      ...(wanted ? [plot.circle(dialOf(mechanism, "output", at)(wanted(at.input)), 8, "target ring")] : []),
    );
    this.#charts.follow(at);
    byId("readout").textContent =
      `input ${mechanism.inputSlides ? number(at.input, 4) : `${at.input.toFixed(1).replace("-", "−")}°`}`;
  }
}

export function startStage() {
  const stage = new Stage();
  onSelect((row) => {
    shown = designOf(row);
    showFacts(row, Boolean(shown.cycle ?? shown.travel));
    stage.show();
  });
}
