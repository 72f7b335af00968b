import { XSadd } from "ml-xsadd";

const STREAMS = ["quantiles", "shedding", "regulation", "timing"] as const;

/** Uniform numbers strictly between 0 and 1. Each experiment has its own stream, so none disturbs another. */
export function createUniform(seed: number, stream: (typeof STREAMS)[number]): () => number {
  const salt = Math.imul(
    1 + STREAMS.indexOf(stream) + STREAMS.length * Math.floor(seed / 2 ** 32),
    0x9e3779b1,
  );
  const generator = new XSadd((seed ^ salt) >>> 0);
  return () => (generator.getUint32() + 0.5) / 2 ** 32;
}
