import {
  accumulate,
  add,
  both,
  divide,
  increase,
  load,
  loadBoth,
  max,
  minus,
  multiply,
  plus,
  repeat,
  scaleByBits,
  set,
  store,
  times,
  whereGreater,
  type Code,
  type Locals,
  type Routine,
  type Variable,
} from "./assembler.js";
import { BLOCK, NEGLIGIBLE, TILE, type Kernels } from "./kernels.js";

// Each routine does what its namesake in plain.ts does, for two samples at a time.

const range = (length: number): number[] => [...Array(length).keys()];
const pairs = (locals: Locals, length: number): Variable[] => range(length).map(() => locals.pair());
const clear = (variables: readonly Variable[]): Code => variables.map((variable) => set(variable, both(0)));

/** The position of sample i in row j. */
const entry = (rows: Variable, j: Variable, i: Variable): Code => plus(rows, times(j, BLOCK), i);

/** The light loops take this many pairs in each pass, so that counting costs little. */
const UNROLLED = 4;
const unroll = (step: (offset: number, n: number) => Code): Code =>
  range(UNROLLED).map((n) => step(2 * n, n));

const subtract: Routine = (locals, count, points, center, to) => {
  const [j, i, shift] = [locals.integer(), locals.integer(), locals.pair()];
  return repeat(
    j,
    count,
    1,
    set(shift, loadBoth(plus(center, j))),
    repeat(
      i,
      BLOCK,
      2 * UNROLLED,
      unroll((offset) => store(entry(to, j, i), minus(load(entry(points, j, i), offset), shift), offset)),
    ),
  );
};

const diagonalNorms: Routine = (locals, count, points, scales, to) => {
  const [j, i, scale, x] = [locals.integer(), locals.integer(), locals.pair(), locals.pair()];
  const totals = pairs(locals, UNROLLED);
  return repeat(
    i,
    BLOCK,
    2 * UNROLLED,
    clear(totals),
    repeat(
      j,
      count,
      1,
      set(scale, loadBoth(plus(scales, j))),
      unroll((offset, n) => [
        set(x, multiply(scale, load(entry(points, j, i), offset))),
        increase(totals[n], multiply(x, x)),
      ]),
    ),
    unroll((offset, n) => store(plus(to, i), totals[n], offset)),
  );
};

// The two matrix routines keep TILE × 2 sums in registers, and so do eight multiplications for six loads.

const triangularNorms: Routine = (locals, count, points, matrix, to) => {
  const [i, row, j, factor] = [locals.integer(), locals.integer(), locals.integer(), locals.pair()];
  const [xs, totals] = [pairs(locals, 2), pairs(locals, 2)];
  const sums = range(TILE).map(() => pairs(locals, 2));
  return repeat(
    i,
    BLOCK,
    4,
    clear(totals),
    repeat(
      row,
      count,
      TILE,
      sums.map(clear),
      repeat(
        j,
        plus(row, TILE),
        1,
        xs.map((x, n) => set(x, load(entry(points, j, i), 2 * n))),
        sums.map((own, r) => [
          set(factor, loadBoth(plus(matrix, times(plus(row, r), count), j))),
          own.map((sum, n) => increase(sum, multiply(factor, xs[n]))),
        ]),
      ),
      sums.map((own) => own.map((sum, n) => increase(totals[n], multiply(sum, sum)))),
    ),
    totals.map((total, n) => store(plus(to, i), total, 2 * n)),
  );
};

const addProducts: Routine = (locals, count, left, right, matrix) => {
  const [row, column, i, x] = [locals.integer(), locals.integer(), locals.integer(), locals.pair()];
  const ys = pairs(locals, 2);
  const sums = range(TILE).map(() => pairs(locals, 2));
  return repeat(
    row,
    count,
    TILE,
    repeat(
      column,
      plus(row, TILE),
      2,
      sums.map(clear),
      repeat(
        i,
        BLOCK,
        2,
        ys.map((y, n) => set(y, load(entry(right, column, i), n * BLOCK))),
        sums.map((own, r) => [
          set(x, load(entry(left, row, i), r * BLOCK)),
          own.map((sum, n) => increase(sum, multiply(x, ys[n]))),
        ]),
      ),
      sums.map((own, r) =>
        own.map((sum, n) => accumulate(plus(matrix, times(plus(row, r), count), column, n), sum)),
      ),
    ),
  );
};

/**
 * exp x for x ≤ 0, or 0 if it is negligible: 2ⁿ times Taylor's series in the remainder x − n log 2. The
 * relative error is below 1e-14.
 */
function exponential(locals: Locals, x: Variable): Code {
  const [rounded, rest] = pairs(locals, 2);
  // Adding this rounds to an integer, and leaves that integer in the lowest bits.
  const rounder = both(1.5 * 2 ** 52);
  const series = range(13)
    .map((power) => both(range(power).reduce((term, factor) => term / (factor + 1), 1)))
    .reduceRight((higher, coefficient) => add(multiply(higher, rest), coefficient));
  return [
    set(rounded, add(multiply(x, both(Math.LOG2E)), rounder)),
    set(rest, minus(x, multiply(minus(rounded, rounder), both(Math.LN2)))),
    whereGreater(x, both(NEGLIGIBLE), scaleByBits(series, rounded)),
  ];
}

const apportion: Routine = (locals, count, norms, peaks, weights, largest, totals) => {
  const [i, k] = [locals.integer(), locals.integer()];
  const [most, total, x] = pairs(locals, 3);
  const own = entry(norms, k, i);
  const term = minus(loadBoth(plus(peaks, k)), multiply(load(own), both(0.5)));
  return repeat(
    i,
    BLOCK,
    2,
    set(most, both(-Infinity)),
    repeat(k, count, 1, set(most, max(most, term))),
    clear([total]),
    repeat(
      k,
      count,
      1,
      set(x, minus(term, most)),
      set(x, exponential(locals, x)),
      store(own, x),
      increase(total, x),
    ),
    set(x, divide(load(plus(weights, i)), total)),
    repeat(k, count, 1, store(own, multiply(load(own), x))),
    store(plus(largest, i), most),
    store(plus(totals, i), total),
  );
};

const weigh: Routine = (locals, count, points, masses, to, sums, squares) => {
  const [j, i] = [locals.integer(), locals.integer()];
  const [x, weighted, sum, square] = pairs(locals, 4);
  return repeat(
    j,
    count,
    1,
    clear([sum, square]),
    repeat(
      i,
      BLOCK,
      2 * UNROLLED,
      unroll((offset) => [
        set(x, load(entry(points, j, i), offset)),
        set(weighted, multiply(x, load(plus(masses, i), offset))),
        store(entry(to, j, i), weighted, offset),
        increase(sum, weighted),
        increase(square, multiply(weighted, x)),
      ]),
    ),
    accumulate(plus(sums, j), sum),
    accumulate(plus(squares, j), square),
  );
};

/** The kernels as WebAssembly routines. */
export const ROUTINES: Record<Exclude<keyof Kernels, "reserve">, Routine> = {
  subtract,
  diagonalNorms,
  triangularNorms,
  apportion,
  weigh,
  addProducts,
};
