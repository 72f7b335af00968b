/** A quick job is repeated for this long in each round. */
const TURN_MS = 10;

/**
 * The fastest run of each job. The jobs take turns, so that all meet the same compiler and the same load, and the
 * fastest run is the one that other processes disturbed least. A benchmark library would run each job in one go.
 */
export function fastestMilliseconds(jobs: readonly (() => unknown)[], rounds: number): number[] {
  const fastestMs = jobs.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    jobs.forEach((job, index) => {
      const endMs = performance.now() + TURN_MS;
      for (let startMs = performance.now(); startMs < endMs; startMs = performance.now()) {
        job();
        fastestMs[index] = Math.min(fastestMs[index], performance.now() - startMs);
      }
    });
  }
  return fastestMs;
}
