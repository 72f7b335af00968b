import { BLOCK, TILE, type Kernels } from "./kernels/kernels.js";
import { createPlainKernels } from "./kernels/plain.js";
import { createSimdKernels } from "./kernels/simd.js";

/** Where one component's parameters and running sums lie in the heap. */
export interface ComponentSlots {
  readonly mean: number;
  /** The inverse of the Cholesky factor: a padded matrix, or only its diagonal. */
  readonly whitener: number;
  /** The point about which the moments are summed. */
  readonly origin: number;
  /** Σ mass · (deviations from the origin, 1, weight). */
  readonly sums: number;
  /** Σ mass · deviations². */
  readonly squares: number;
  /** Σ mass · deviations deviationsᵀ, a padded matrix. */
  readonly products: number;
}

/** A zeroed heap, laid out for one E-step. Each number is a position in it, and means what it does in `Kernels`. */
export interface Workspace {
  readonly kernels: Kernels;
  readonly heap: Float64Array;
  /** The dimension, padded for the matrix kernels. */
  readonly padded: number;
  readonly points: number;
  readonly deviations: number;
  readonly weighted: number;
  /** A row of ones, which `weights` follows. */
  readonly ones: number;
  readonly weights: number;
  readonly largest: number;
  readonly totals: number;
  /** One row for each component: first its squared distances, then its masses. */
  readonly masses: number;
  readonly peaks: number;
  readonly slots: readonly ComponentSlots[];
}

let kernels: Kernels | undefined;

/** Lays out the shared heap. The last workspace is then no longer valid. */
export function reserveWorkspace(components: number, dimension: number, correlated: boolean): Workspace {
  const padded = TILE * Math.ceil(dimension / TILE);
  let size = 0;
  const take = (length: number): number => (size += length) - length;
  const rows = (count: number): number => take(count * BLOCK);
  kernels ??= createSimdKernels() ?? createPlainKernels();
  return {
    kernels,
    padded,
    points: rows(dimension),
    deviations: rows(padded),
    weighted: rows(padded),
    ones: rows(1),
    weights: rows(1),
    largest: rows(1),
    totals: rows(1),
    masses: rows(components),
    peaks: take(components),
    slots: Array.from({ length: components }, () => ({
      mean: take(dimension),
      whitener: take(correlated ? padded * padded : dimension),
      origin: take(dimension),
      sums: take(dimension + 2),
      squares: take(dimension + 2),
      products: take(correlated ? padded * padded : 0),
    })),
    heap: kernels.reserve(size),
  };
}
