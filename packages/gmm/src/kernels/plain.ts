import { BLOCK, NEGLIGIBLE, type Kernels } from "./kernels.js";

/** The kernels in plain JavaScript, for hosts that lack or forbid WebAssembly. */
export function createPlainKernels(): Kernels {
  let heap = new Float64Array(0);

  function dot(first: number, second: number): number {
    let total = 0;
    for (let i = 0; i < BLOCK; i++) total += heap[first + i] * heap[second + i];
    return total;
  }

  return {
    reserve(size) {
      if (heap.length < size) heap = new Float64Array(size);
      return heap.fill(0, 0, size);
    },
    subtract(count, points, center, to) {
      for (let j = 0; j < count; j++) {
        for (let at = j * BLOCK; at < (j + 1) * BLOCK; at++)
          heap[to + at] = heap[points + at] - heap[center + j];
      }
    },
    diagonalNorms(count, points, scales, to) {
      for (let i = 0; i < BLOCK; i++) {
        let total = 0;
        for (let j = 0; j < count; j++) total += (heap[scales + j] * heap[points + j * BLOCK + i]) ** 2;
        heap[to + i] = total;
      }
    },
    triangularNorms(count, points, matrix, to) {
      for (let i = 0; i < BLOCK; i++) {
        let total = 0;
        for (let row = 0; row < count; row++) {
          let entry = 0;
          for (let j = 0; j <= row; j++)
            entry += heap[matrix + row * count + j] * heap[points + j * BLOCK + i];
          total += entry * entry;
        }
        heap[to + i] = total;
      }
    },
    apportion(count, norms, peaks, weights, largest, totals) {
      for (let i = 0; i < BLOCK; i++) {
        let most = -Infinity;
        for (let k = 0; k < count; k++)
          most = Math.max(most, heap[peaks + k] - heap[norms + k * BLOCK + i] / 2);
        let total = 0;
        for (let k = 0; k < count; k++) {
          const gap = heap[peaks + k] - heap[norms + k * BLOCK + i] / 2 - most;
          total += heap[norms + k * BLOCK + i] = gap > NEGLIGIBLE ? Math.exp(gap) : 0;
        }
        for (let k = 0; k < count; k++) heap[norms + k * BLOCK + i] *= heap[weights + i] / total;
        heap[largest + i] = most;
        heap[totals + i] = total;
      }
    },
    weigh(count, points, masses, to, sums, squares) {
      for (let j = 0; j < count; j++) {
        const row = j * BLOCK;
        for (let i = 0; i < BLOCK; i++) heap[to + row + i] = heap[points + row + i] * heap[masses + i];
        heap[sums + j] += dot(points + row, masses);
        heap[squares + j] += dot(points + row, to + row);
      }
    },
    addProducts(count, left, right, matrix) {
      for (let i = 0; i < count; i++) {
        for (let j = 0; j <= i; j++) heap[matrix + i * count + j] += dot(left + i * BLOCK, right + j * BLOCK);
      }
    },
  };
}
