import { BINARY } from "./binary.js";
import type { Kernels } from "./kernels.js";

interface Exports extends Omit<Kernels, "reserve"> {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Exports };
};

const PAGE_BYTES = 65_536;

/**
 * The kernels in WebAssembly, whose vector instructions and unchecked loads make them several times as fast
 * as the best JavaScript. Undefined where the host lacks or forbids it.
 */
export function createSimdKernels(): Kernels | undefined {
  const bytes = Uint8Array.from(BINARY);
  let exports: Exports;
  try {
    exports = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch {
    return undefined;
  }
  const { memory, ...routines } = exports;
  let heap = new Float64Array(memory.buffer);
  return {
    ...routines,
    reserve(size) {
      if (heap.length < size) {
        memory.grow(Math.ceil((8 * size - heap.byteLength) / PAGE_BYTES));
        heap = new Float64Array(memory.buffer);
      }
      return heap.fill(0, 0, size);
    },
  };
}
