/** A quick job is repeated for this long in each round. */
const TURN_MS = 10;
/** Processor time may be counted in ticks this long, so it says nothing of a shorter run. */
const PROCESSOR_TICK_MS = 16;

/**
 * The fastest run of each job. The jobs take turns, so that all meet the same compiler and the same load, and the
 * fastest run is the one that other processes disturbed least. A benchmark library would run each job in one go.
 */
export function fastestMilliseconds(jobs: readonly (() => unknown)[], rounds: number): number[] {
  const fastestMs = jobs.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    jobs.forEach((job, index) => {
      const endMs = performance.now() + TURN_MS;
      do fastestMs[index] = Math.min(fastestMs[index], timeOnce(job));
      while (performance.now() < endMs);
    });
  }
  return fastestMs;
}

/** On a busy machine no long run goes undisturbed, so its processor time stands in where that is less. */
function timeOnce(job: () => unknown): number {
  const before = process.cpuUsage();
  const startMs = performance.now();
  job();
  const wallMs = performance.now() - startMs;
  const { user, system } = process.cpuUsage(before);
  return Math.min(wallMs, Math.max((user + system) / 1000, PROCESSOR_TICK_MS));
}
