// Finds the step to which a column was rounded. Equal values alone do not show rounding: one repeated value among
// continuous ones is a real point mass, and a bootstrap repeats values too.

/** Ties are first sought among this many values, so that continuous data are never sorted whole. */
const SCREENED = 2048;
/** Values closer than this share of the column's range differ only by floating-point error. */
const SAME = 1e-6;
/** A gap is a whole number of steps if it is within this share of a step of one. */
const ON_GRID = 0.03;

/** A distinct value, and how many samples have it. */
interface Level {
  readonly value: number;
  count: number;
}

function hasTies(column: Float64Array): boolean {
  const stride = Math.ceil(column.length / SCREENED);
  const some = new Float64Array(Math.ceil(column.length / stride));
  for (let i = 0; i < some.length; i++) some[i] = column[i * stride];
  some.sort();
  for (let i = 1; i < some.length; i++) if (some[i] === some[i - 1]) return true;
  return false;
}

function levelsOf(column: Float64Array, counts: Float64Array | undefined): Level[] {
  const tally = new Map<number, number>();
  column.forEach((value, i) => tally.set(value, (tally.get(value) ?? 0) + (counts?.[i] ?? 1)));
  const values = Float64Array.from(tally.keys()).sort();
  // The quartiles of the levels give a range that no outlier can stretch.
  const same = SAME * (values[(3 * values.length) >> 2] - values[values.length >> 2]);
  const levels: Level[] = [];
  for (const value of values) {
    const [last, count] = [levels.at(-1), tally.get(value) as number];
    if (last && value - last.value <= same) last.count += count;
    else levels.push({ value, count });
  }
  return levels;
}

function gapsOf(levels: readonly Level[]): Float64Array {
  return Float64Array.from(levels.slice(1), ({ value }, i) => value - levels[i].value).sort();
}

/** The step of an even grid on which most levels lie, or 0. A few may lie off it, as imputed values do. */
function gridStep(levels: readonly Level[]): number {
  const gaps = gapsOf(levels);
  for (const step of [gaps[(gaps.length - 1) >> 1], gaps[(gaps.length - 1) >> 2], gaps[0]]) {
    const whole = gaps.filter(
      (gap) => gap > step / 2 && Math.abs(gap / step - Math.round(gap / step)) <= ON_GRID,
    );
    const finer = gaps.filter((gap) => gap < (1 - ON_GRID) * step);
    if (whole.length >= 0.7 * gaps.length && finer.length <= 0.2 * gaps.length) return step;
  }
  return 0;
}

/** The step to which a column was rounded, or 0 if it shows none. `counts` says how often each sample occurred. */
export function findResolution(column: Float64Array, counts: Float64Array | undefined): number {
  if (!counts?.some((count) => count > 1) && !hasTies(column)) return 0;
  const levels = levelsOf(column, counts);
  if (levels.length < 2) return 0;
  // Two values may as well be two classes, which a smaller step keeps apart.
  if (levels.length === 2) return (levels[1].value - levels[0].value) / 2;
  const repeated = levels.filter(({ count }) => count > 1);
  // The second try finds a grid that only some of the samples were rounded to.
  const step = gridStep(levels) || (repeated.length >= 5 ? gridStep(repeated) : 0);
  if (step > 0) return step;
  // Rounded values that were then transformed, say by a logarithm, lie on an uneven grid.
  const common = levels.filter(({ count }) => count >= 5);
  return common.length >= 5 && common.length >= levels.length / 4 ? gapsOf(common)[common.length >> 1] : 0;
}
