import { Bench } from "tinybench";

/** The median and the 99th percentile of one call, after a warm-up. */
export function time(work: () => unknown, budgetMs: number = 500): { medianMs: number; p99Ms: number } {
  const bench = new Bench({
    time: budgetMs,
    iterations: 5,
    warmupTime: budgetMs / 2,
    warmupIterations: 2,
    throws: true,
  });
  const [{ result }] = bench.add("work", work, { async: false }).runSync();
  if (result.state !== "completed") throw new Error(`The benchmark ended as "${result.state}".`);
  return { medianMs: result.latency.p50, p99Ms: result.latency.p99 };
}
