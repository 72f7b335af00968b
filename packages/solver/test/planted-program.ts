import { dot, list, randomCost } from "./random.js";

/**
 * A programme built backwards from its optimum and multipliers, or from a proof that it is infeasible.
 * `distance` measures an answer from the optimum in the units that it had before scaling.
 */
export function plantProgram(random, { degenerate, badlyScaled, infeasible }) {
  const size = random.integer(1, 8);
  const hessian = randomCost(random, size, badlyScaled ? random.decades(-5, 0) : 0.3);
  const optimum = list(size, () => (random.chance(0.15) ? 0 : random.normal()));
  const linear = hessian.map((row) => -dot(row, optimum));
  const rows = [];
  const floors = [];
  const add = (row, slack, multiplier = 0) => {
    rows.push(row);
    floors.push(dot(row, optimum) - slack);
    row.forEach((value, column) => (linear[column] += multiplier * value));
  };
  const direction = () => list(size, () => (random.chance(0.2) ? 0 : random.normal()));

  const binding = list(random.integer(0, degenerate ? 2 * size : size), direction);
  for (const row of binding) add(row, 0, degenerate && random.chance(0.3) ? 0 : random.uniform(0.1, 2));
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
    linear[column] += sign * random.uniform(0.1, 2);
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

  const scale = (span) => (badlyScaled ? random.decades(-span, span) : 1);
  const units = list(size, () => scale(4));
  const rowScales = rows.map(() => scale(6));
  const costScale = scale(8);
  return {
    program: {
      hessian: hessian.map((row, i) => row.map((value, j) => costScale * value * units[i] * units[j])),
      linear: linear.map((value, column) => costScale * value * units[column]),
      rows: rows.map((row, i) => row.map((value, column) => rowScales[i] * value * units[column])),
      floors: floors.map((floor, i) => rowScales[i] * floor),
      lower: lower.map((bound, column) => bound / units[column]),
      upper: upper.map((bound, column) => bound / units[column]),
    },
    distance: (solution) =>
      Math.hypot(...solution.map((value, column) => value * units[column] - optimum[column])),
  };
}
