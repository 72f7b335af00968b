// kernels.wat is written for these three values.

/** How many samples the kernels take at a time: few enough to stay in the first-level cache. */
export const BLOCK = 64;

/** The matrix kernels work on this many rows at once, so their matrices are padded with zeros to a multiple. */
export const TILE = 4;

/** A term this far below the largest, in logarithms, is lost in the rounding of their sum. */
export const NEGLIGIBLE = -60;

/**
 * The inner loops of EM. They work on one heap of numbers, and every argument but `count` is a position in
 * it. A row is BLOCK consecutive numbers, one for each sample, and `count` rows follow one another.
 */
export interface Kernels {
  /** Gives the heap, with its first `size` numbers set to 0. Earlier heaps are no longer valid. */
  reserve(size: number): Float64Array;
  /** Row j of `to` becomes row j of `points` minus center[j]. */
  subtract(count: number, points: number, center: number, to: number): void;
  /** The row `to` becomes Σⱼ (scales[j] · row j of `points`)². */
  diagonalNorms(count: number, points: number, scales: number, to: number): void;
  /** The row `to` becomes ‖W x‖² for each point x, with W the lower triangular count × count `matrix`. */
  triangularNorms(count: number, points: number, matrix: number, to: number): void;
  /**
   * With tₖ = peaks[k] − ½ row k of `norms`: the row `largest` becomes max tₖ, the row `totals` becomes
   * Σ exp(tₖ − largest), and row k of `norms` becomes its share of that sum times the row `weights`.
   */
  apportion(
    count: number,
    norms: number,
    peaks: number,
    weights: number,
    largest: number,
    totals: number,
  ): void;
  /**
   * Row j of `to` becomes row j of `points` times the row `masses`. Its sum is added to sums[j], and its dot
   * product with row j of `points` to squares[j].
   */
  weigh(count: number, points: number, masses: number, to: number, sums: number, squares: number): void;
  /**
   * For j ≤ i, adds row i of `left` · row j of `right` to entry (i, j) of the count × count `matrix`. Entries
   * above the diagonal may change too.
   */
  addProducts(count: number, left: number, right: number, matrix: number): void;
}
