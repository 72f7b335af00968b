import { dot, list, randomCost, type Random } from "./random.js";

/** What makes a planted programme hard. */
export interface Difficulty {
  /** Repeated, opposite, summed and nearly parallel rows, and multipliers of 0. */
  readonly degenerate?: boolean;
  /** Variables, rows and the cost in units far apart. */
  readonly badlyScaled?: boolean;
  readonly infeasible?: boolean;
  /** The Hessian spans twelve orders of magnitude, along the variables or across them, and prices reach 1e9. */
  readonly priced?: "along" | "across";
  /** Some rows are given with ceilings, or as equalities. */
  readonly twoSided?: boolean;
}

/** A programme, and its optimum unless it is infeasible. */
export interface Planted {
  readonly program: Record<"hessian" | "rows", number[][]> &
    Record<"linear" | "floors" | "ceilings" | "lower" | "upper", number[]> & {
      readonly equalities: { readonly rows: number[][]; readonly values: number[] };
    };
  readonly optimum: number[] | undefined;
  /** How far an answer is from the optimum, in the units that it had before scaling. */
  distance(solution: readonly number[]): number;
}

/** Every combination of difficulties in turn. One in five is infeasible. */
export function difficultyOf(count: number): Difficulty {
  return {
    degenerate: count % 2 === 1,
    badlyScaled: count % 4 >= 2,
    infeasible: count % 5 === 0,
    priced: ([undefined, "along", "across"] as const)[count % 3],
    twoSided: count % 7 < 3,
  };
}

function plantHessian(random: Random, size: number, { priced, badlyScaled }: Difficulty): number[][] {
  if (priced === undefined) return randomCost(random, size, badlyScaled ? random.decades(-5, 0) : 0.3);
  const curvatures = list(size, () => random.pick([1, 1e-12, random.decades(-12, 0)]));
  const pairs = (entry: (i: number, j: number) => number): number[][] =>
    list(size, (i) => list(size, (j) => entry(i, j)));
  if (priced === "along") {
    const coupling = random.chance(0.5) ? randomCost(random, size) : pairs((i, j) => Number(i === j));
    return pairs((i, j) => coupling[i][j] * Math.sqrt(curvatures[i] * curvatures[j]));
  }
  const mirror = list(size, random.normal);
  const axes = pairs((i, j) => Number(i === j) - (2 * mirror[i] * mirror[j]) / dot(mirror, mirror));
  return pairs((i, j) =>
    curvatures.reduce((sum, curvature, k) => sum + curvature * (axes[i][k] * axes[j][k]), 0),
  );
}

/** A programme built backwards from its optimum and multipliers, or from a proof that it is infeasible. */
export function plantProgram(random: Random, difficulty: Difficulty): Planted {
  const { degenerate, badlyScaled, infeasible, priced, twoSided } = difficulty;
  const size = random.integer(1, 8);
  const hessian = plantHessian(random, size, difficulty);
  const price = (): number => (priced ? random.decades(-3, 9) : random.uniform(0.1, 2));
  const optimum = list(size, () => (random.chance(0.15) ? 0 : random.normal()));
  const linear = hessian.map((row) => -dot(row, optimum));
  const rows: number[][] = [];
  const floors: number[] = [];
  const add = (row: number[], slack: number, multiplier: number = 0): void => {
    rows.push(row);
    floors.push(dot(row, optimum) - slack);
    row.forEach((value, column) => (linear[column] += multiplier * value));
  };
  const direction = (): number[] => list(size, () => (random.chance(0.2) ? 0 : random.normal()));

  const binding = list(random.integer(0, degenerate ? 2 * size : size), direction);
  for (const row of binding) add(row, 0, degenerate && random.chance(0.3) ? 0 : price());
  for (const row of degenerate ? binding : []) {
    const other = random.pick(binding);
    if (random.chance(0.4)) add([...row], 0);
    if (random.chance(0.2))
      add(
        row.map((value) => -value),
        0,
      );
    if (random.chance(0.3))
      add(
        row.map((value, column) => 3 * value + other[column]),
        0,
      );
    if (random.chance(0.2))
      add(
        row.map((value) => value + random.decades(-12, -4) * random.normal()),
        0,
      );
  }
  for (let count = random.integer(0, 25); count > 0; count--) add(direction(), random.decades(-4, 1));

  const lower = optimum.map((value) => (random.chance(0.5) ? -Infinity : value - random.uniform(0.1, 3)));
  const upper = optimum.map((value) => (random.chance(0.5) ? Infinity : value + random.uniform(0.1, 3)));
  optimum.forEach((value, column) => {
    if (!random.chance(0.25)) return;
    const sign = random.pick([1, -1]);
    (sign > 0 ? lower : upper)[column] = value;
    linear[column] += sign * price();
    if (degenerate && random.chance(0.5)) lower[column] = upper[column] = value;
  });

  if (infeasible) {
    // Rows that sum to zero, with floors that sum to more than zero.
    const parts = list(random.integer(1, size), () => list(size, random.normal));
    for (const row of parts) add(row, 0);
    add(
      list(size, (column) => -parts.reduce((sum, row) => sum + row[column], 0)),
      -random.decades(-4, 0),
    );
  }

  const scale = (span: number): number => (badlyScaled ? random.decades(-span, span) : 1);
  const units = list(size, () => scale(4));
  const rowScales = rows.map(() => scale(6));
  const costScale = scale(8);
  const program: Planted["program"] = {
    hessian: hessian.map((row, i) => row.map((value, j) => costScale * value * units[i] * units[j])),
    linear: linear.map((value, column) => costScale * value * units[column]),
    rows: [],
    floors: [],
    ceilings: [],
    equalities: { rows: [], values: [] },
    lower: lower.map((bound, column) => bound / units[column]),
    upper: upper.map((bound, column) => bound / units[column]),
  };
  for (const [i, row] of rows.entries()) {
    const sign = twoSided ? random.pick([1, -1]) : 1;
    const scaled = row.map((value, column) => sign * rowScales[i] * value * units[column]);
    const level = sign * rowScales[i] * floors[i];
    if (twoSided && i < binding.length && random.chance(0.4)) {
      program.equalities.rows.push(scaled);
      program.equalities.values.push(level);
      continue;
    }
    const farSide = twoSided && random.chance(0.5) ? level + sign * rowScales[i] * 11 : sign * Infinity;
    program.rows.push(scaled);
    program.floors.push(Math.min(level, farSide));
    program.ceilings.push(Math.max(level, farSide));
  }
  return {
    program,
    optimum: infeasible ? undefined : optimum.map((value, column) => value / units[column]),
    distance: (solution) =>
      Math.hypot(...solution.map((value, column) => value * units[column] - optimum[column])),
  };
}
