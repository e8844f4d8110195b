// Sets a design against its task: its travel, its design positions and its error at each.

import { column, label, taskOf } from "report/data.js";
import { STEPS, cycleOf, drive, everyInput, follow, separation } from "report/drive.js";
import { evaluate } from "report/formula.js";
import { RADIANS, boundary, distance, indexOfLeast, nearest, spaced, spanOf } from "report/geometry.js";
import { mechanismOf } from "report/mechanism.js";

/** @typedef {(quantity: Quantity) => number} Resolve */
/** @typedef {(position: Position | null, goal: Goal) => number} Miss */

/** An error that crosses zero more often than this is rounding. */
const MOST_CROSSINGS = 12;

/** @type {(row: number) => Design} */
export function designOf(row) {
  const mechanism = mechanismOf(row);
  const task = taskOf(row);
  const defect = label("defect", row);
  const travel = column("input_travel").at(row);
  /** @type {Resolve} */
  const resolve = (quantity) => (typeof quantity === "string" ? column(quantity).at(row) : quantity);
  const assemblies =
    defect === "circuit" || defect === "branch" ? [mechanism.assembly, -mechanism.assembly] : [mechanism.assembly];
  const cycle = cycleOf(mechanism, travel < 0 ? -1 : 1);

  /** @type {Design} */
  const design = { mechanism, cycle, travel: null, stations: [], goals: [], bodyAngle: NaN, wanted: null, span: null };
  if (task.program) {
    meetFormula(design, task, resolve, assemblies);
  } else if (task.positions) {
    meetPositions(
      design,
      task.positions.map(({ input, output }) => [resolve(input), resolve(output)]),
      assemblies,
    );
  } else if (task.kind === "atlas") {
    design.travel = task.input_travel === undefined ? null : trackOver(mechanism, mechanism.input, mechanism.input + travel);
  } else {
    design.goals = (task.poses ?? task.points ?? []).map(([x, y, angle = NaN]) => ({
      place: [resolve(x), resolve(y)],
      angle: resolve(angle),
    }));
    const body = [column("body_angle").at(row), design.goals[0].angle].find(Number.isFinite) ?? NaN;
    design.bodyAngle = body - (mechanism.at(mechanism.input, mechanism.assembly)?.couplerAngle ?? NaN);
    design.travel = defect === "none" && travel ? trackOver(mechanism, mechanism.input, mechanism.input + travel) : null;
    meetGoals(design, task.timing?.map(resolve), assemblies);
  }
  return design;
}

/** @type {(mechanism: Mechanism, from: number, to: number) => Track | null} */
function trackOver(mechanism, from, to) {
  const frames = drive(mechanism, spaced(from, to, STEPS), mechanism.assembly);
  const last = frames[frames.length - 1];
  return frames.length < 2 ? null : { frames, isClosed: separation(frames[0], last) < 1e-6 * mechanism.size };
}

/**
 * The output less what is wanted of it.
 * @type {(mechanism: Mechanism, position: Position | null, wanted: number) => number}
 */
export const outputError = (mechanism, position, wanted) =>
  !position ? NaN : mechanism.outputSlides ? position.output - wanted : nearest(position.output - wanted, 0);

/**
 * Whatever the method, a formula's design positions are those at which the linkage is exact.
 * @type {(design: Design, task: Task, resolve: Resolve, assemblies: number[]) => void}
 */
function meetFormula(design, { program = [], parameters = {}, x = [], input_travel, output_travel }, resolve, assemblies) {
  const { mechanism } = design;
  const [first, last] = x.map(resolve);
  /** @param {number} at */
  const f = (at) => evaluate(program, (name) => (name === "x" ? at : resolve(parameters[name])));
  const travel = resolve(input_travel ?? last - first);
  const scale = output_travel === undefined ? 1 : resolve(output_travel) / (f(last) - f(first));
  /** @param {number} input */
  const wanted = (input) => {
    const fraction = (input - mechanism.input) / travel;
    const at = fraction > 1 - 1e-12 ? last : fraction < 1e-12 ? first : first + fraction * (last - first);
    return Math.abs(fraction - 0.5) > 0.5 + 1e-9 ? NaN : mechanism.output + scale * (f(at) - f(first));
  };

  const inputs = spaced(mechanism.input, mechanism.input + travel, STEPS);
  const exact = 1e-9 * (mechanism.outputSlides ? mechanism.size : 360);
  const crossings = assemblies.flatMap((assembly) => {
    /** @param {number} input */
    const error = (input) => outputError(mechanism, mechanism.at(input, assembly), wanted(input));
    const signs = inputs.map(error).map((value) => (Math.abs(value) < exact ? 0 : Math.sign(value)));
    return inputs
      .flatMap((input, i) =>
        signs[i] * signs[i + 1] < 0
          ? [boundary((at) => error(at) * signs[i] > 0, input, inputs[i + 1])]
          : signs[i] === 0 && signs[i - 1] !== 0
            ? [input]
            : [],
      )
      .flatMap((input) => (Math.abs(error(input)) < exact ? (mechanism.at(input, assembly) ?? []) : []));
  });

  Object.assign(design, { wanted, span: spanOf(inputs), travel: trackOver(mechanism, inputs[0], inputs[STEPS]) });
  design.stations = (crossings.length > MOST_CROSSINGS ? [] : crossings)
    .sort((a, b) => (a.input - b.input) * travel)
    .map((position, j) => stationAt(design, position, j, 0));
}

/** @type {(design: Design, pairs: Point[], assemblies: number[]) => void} */
function meetPositions(design, pairs, assemblies) {
  const { mechanism } = design;
  const span = spanOf(pairs.map(([input]) => mechanism.input + input));
  const [from, to] = pairs[0][0] <= pairs[pairs.length - 1][0] ? span : span.toReversed();
  Object.assign(design, { span, travel: trackOver(mechanism, from, to) });
  design.stations = pairs.flatMap(([input, output], j) => {
    const options = assemblies.map((assembly) => mechanism.at(mechanism.input + input, assembly));
    const wanted = mechanism.output + output;
    const position = options[indexOfLeast(options, (option) => Math.abs(outputError(mechanism, option, wanted)))];
    return position ? [stationAt(design, position, j, outputError(mechanism, position, wanted))] : [];
  });
}

/** @type {(design: Design, timing: number[] | undefined, assemblies: number[]) => void} */
function meetGoals(design, timing, assemblies) {
  const { mechanism, goals, bodyAngle, travel } = design;
  const radius = spanOf(goals.map(({ place }) => distance(place, goals[0].place)))[1] || mechanism.size;
  /** @type {Miss} */
  const miss = (position, { place, angle }) =>
    !position
      ? Infinity
      : distance(position.point, place) ** 2 +
        (radius * RADIANS * nearest(position.couplerAngle + bodyAngle - angle, 0) || 0) ** 2;

  /** @type {(Position | null)[][]} */
  let options;
  if (timing) {
    options = timing.map((turn) => assemblies.map((assembly) => mechanism.at(mechanism.input + turn - timing[0], assembly)));
  } else if (travel) {
    const pitch = travel.frames[1].input - travel.frames[0].input;
    options = inOrder(travel.frames, goals, miss).map((frame, j) => [polish(mechanism, frame, pitch, goals[j], miss)]);
  } else {
    const inputs = everyInput(mechanism);
    const circuits = assemblies.map((assembly) => inputs.flatMap((input) => mechanism.at(input, assembly) ?? []));
    options = goals.map((goal) =>
      circuits.flatMap((frames) => {
        const misses = frames.map((frame) => miss(frame, goal));
        return frames
          .filter((_, i) => !(misses[i - 1] < misses[i] || misses[i + 1] <= misses[i]))
          .map((frame) => polish(mechanism, frame, inputs[1] - inputs[0], goal, miss));
      }),
    );
  }

  design.stations = goals.flatMap((goal, j) => {
    const position = options[j][indexOfLeast(options[j], (option) => miss(option, goal))];
    const station = position && stationAt(design, position, j, distance(position.point, goal.place));

    // What can't be reached is missed by as much as the linkage, as assembled, stays away from it.
    const away = () => spanOf(design.cycle?.frames.map(({ point }) => distance(point, goal.place)) ?? [])[0];
    return !station ? [] : [station.isApart ? { ...station, error: away() } : station];
  });
}

/**
 * A frame for each goal, never going back, with the least miss in all. The nearest alone would go astray where a path crosses itself.
 * @type {(frames: Position[], goals: Goal[], miss: Miss) => Position[]}
 */
function inOrder(frames, goals, miss) {
  let totals = frames.map(() => 0);
  const cameFrom = goals.map((goal) => {
    let best = 0;
    const from = totals.map((total, i) => (best = total < totals[best] ? i : best));
    totals = frames.map((frame, i) => totals[from[i]] + miss(frame, goal));
    return Uint16Array.from(from);
  });

  let index = Math.max(
    0,
    indexOfLeast(totals, (total) => total),
  );
  return cameFrom
    .toReversed()
    .map((from) => {
      const frame = frames[index];
      index = from[index];
      return frame;
    })
    .reverse();
}

/**
 * The position of least miss within a step of a frame, by ternary search.
 * @type {(mechanism: Mechanism, frame: Position, pitch: number, goal: Goal, miss: Miss) => Position}
 */
function polish(mechanism, frame, pitch, goal, miss) {
  /** @param {number} input */
  const at = (input) => mechanism.at(input, frame.assembly);
  let from = frame.input - pitch;
  let to = frame.input + pitch;
  for (let i = 0; i < 70; i++) {
    const near = from + (to - from) / 3;
    const far = to - (to - from) / 3;
    [from, to] = miss(at(near), goal) < miss(at(far), goal) ? [from, far] : [near, to];
  }
  return miss(at(from), goal) < miss(frame, goal) ? (at(from) ?? frame) : frame;
}

/**
 * Whether a position lies on a track: no further from some frame than that is from the next.
 * @type {(frames: Position[], position: Position) => boolean}
 */
const isOn = (frames, position) =>
  frames.some((frame, i) => separation(frame, position) <= separation(frame, frames[i + 1] ?? frames[i - 1]));

/**
 * Its angles take their whole turns from the frame nearest it, so that it lies on the curves of the charts.
 * @type {(design: Design, position: Position, index: number, error: number) => Station}
 */
function stationAt({ mechanism, travel, cycle, span }, position, index, error) {
  const isApart = ![travel, cycle].some((track) => isOn(track?.frames ?? [], position));
  const frames = (travel ?? cycle)?.frames ?? [];
  const [least, most] = spanOf(frames.map(({ input }) => input));
  const isFree = !travel && !span && !mechanism.inputSlides;
  const input = isFree ? nearest(position.input, (least + most) / 2 - 1e-3, mechanism.period) : position.input;
  const beside =
    frames[indexOfLeast(frames, (frame) => Math.abs(frame.input - input) + (frame.assembly === position.assembly ? 0 : 1e3))];
  return { label: `${index + 1}`, position: { ...follow(mechanism, position, beside), input }, error, isApart };
}
