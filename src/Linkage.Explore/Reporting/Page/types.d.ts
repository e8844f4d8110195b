// The data that Report.cs writes, and the shapes that the scripts share. Angles are in degrees, and NaN is null.

type Point = [number, number];
type Span = [number, number];

/** A constant, or the name of the column that holds each design's value. */
type Quantity = number | string;

/** One of the four arrays is present, in base 64. An array of one value stands for a constant column. */
interface EncodedColumn {
  name: string;
  unit: string;
  meaning: string;
  largerIsBetter: boolean;
  labels?: string[];
  int8?: string;
  int64?: string;
  float32?: string;
  float64?: string;
}

interface Task {
  kind: "function" | "motion" | "path" | "atlas";
  function?: string;
  program?: (number | string)[];
  parameters?: Record<string, Quantity>;
  x?: Quantity[];
  input_travel?: Quantity;
  output_travel?: Quantity;
  positions?: { input: Quantity; output: Quantity }[];
  poses?: Quantity[][];
  points?: Quantity[][];
  timing?: Quantity[];
  /** How many positions, poses or points the job has, of which these may be a sample. */
  items?: number;
}

interface EncodedSlice {
  x: { axis: string; levels: number[] };
  y: { axis: string; levels: number[] };
  firstRow: number;
  /** 32-bit integers in base 64: the cell of each row from the first on, counted along x first. */
  cells: string;
}

/** The rows are the best, the rest of those stored, those scattered over the space, and then the slices. */
interface ReportData {
  name: string;
  job: string;
  run: {
    trials: number;
    singular: number;
    designs: number;
    passed: number;
    written: number;
    rejected: Record<string, number>;
    notes: string[];
    version: string;
  };
  /** The job's ranking, and then its Pareto objectives. */
  rankings: { column: string; largerIsBetter: boolean }[];
  isAutomatic: boolean;
  rows: number;
  best: number;
  stored: number;
  scattered: number;
  evaluated: number;
  axes: { name: string; isLocus: boolean; isContinuous: boolean; points: Point[] }[];
  anchor: string;
  slices: EncodedSlice[];
  region?: Point[];
  dyadRows?: number;
  dyads?: EncodedColumn[];
  tasks: Task[];
  columns: EncodedColumn[];
}

interface Column {
  name: string;
  unit: string;
  meaning: string;
  largerIsBetter: boolean;
  labels?: string[];
  varies: boolean;
  at(row: number): number;
}

interface Position {
  input: number;
  output: number;
  assembly: number;
  inputPin: Point;
  /** Where the coupler starts: the input pin, or a geared five-bar's gear pin. */
  pin: Point;
  outputPin: Point;
  point: Point;
  couplerAngle: number;
  transmission: number;
}

/** What a mechanism lacks is NaN. */
interface Mechanism {
  kind: string;
  inputSlides: boolean;
  outputSlides: boolean;
  guidesPoint: boolean;
  isChangePoint: boolean;
  inputPivot: Point;
  outputPivot: Point;
  guide: Point;
  inputSlide: number;
  slide: number;
  gearRatio: number;
  /** The input and output at rotation 0, and the assembly at the first design position. */
  input: number;
  output: number;
  assembly: number;
  /** The turn of the input after which the motion repeats. */
  period: number;
  size: number;
  at(input: number, assembly: number): Position | null;
}

/** Positions to play in order. A closed track goes round, and an open one to and fro. */
interface Track {
  frames: Position[];
  isClosed: boolean;
}

/** A design position, as the linkage meets it. */
interface Station {
  label: string;
  position: Position;
  error: number;
  /** Whether the linkage must be taken apart to get here. */
  isApart: boolean;
}

/** A place that the guided point should reach, with the body's direction if that matters. */
interface Goal {
  place: Point;
  angle: number;
}

/** One design set against its task. */
interface Design {
  mechanism: Mechanism;
  travel: Track | null;
  cycle: Track | null;
  stations: Station[];
  goals: Goal[];
  /** The body's direction less the coupler's, or NaN. */
  bodyAngle: number;
  /** The output that a formula asks for at an input. */
  wanted: ((input: number) => number) | null;
  /** The inputs that a function task spans. */
  span: Span | null;
}

interface PlotAxis {
  title: string;
  range: Span;
  isLog?: boolean;
  labels?: string[];
}

/** A pair of columns to plot. */
interface Series {
  x: Column;
  y: Column;
}

interface Colouring {
  of(row: number): string;
  legend: Node[];
}
