import type { RunEvent } from "./options.js";

/** Before this, the pace is mostly that of compiling the code. */
const SETTLING_SECONDS = 2;
/** An estimate is given again when the time left is this many times more or less than it said, and over a minute off. */
const [SURPRISE, SURPRISE_SECONDS] = [2, 60];

/** Counts the runs of the plant that are still to come, and tells how long they should take. */
export interface Budget {
  /** Announces that `work` takes at most this many runs, unless it is a part of other planned work. */
  plan<Value>(runs: number, work: () => Promise<Value>): Promise<Value>;
  /** Begins a task, of whose scenarios `width` run at once. Call the result as each is done. */
  begin(task: { runsEach: number; saved: number; width: number }): () => void;
}

/** Makes a {@link Budget}. */
export function createBudget(notify: (event: RunEvent) => void): Budget {
  let runsLeft: number | undefined;
  let expectedEndSeconds: number | undefined;
  const now = (): number => performance.now() / 1000;

  function estimate(seconds: number): void {
    const said = Math.max(0, (expectedEndSeconds ?? Infinity) - now());
    const [less, more] = [Math.min(said, seconds), Math.max(said, seconds)];
    if (more < SURPRISE * less || more - less < SURPRISE_SECONDS) return;
    expectedEndSeconds = now() + seconds;
    notify({ type: "estimate", seconds });
  }

  return {
    async plan(runs, work) {
      const afterwards = runsLeft === undefined ? undefined : runsLeft - runs;
      if (runsLeft === undefined) {
        [runsLeft, expectedEndSeconds] = [runs, undefined];
        notify({ type: "plan", runs });
      }
      return work().finally(() => (runsLeft = afterwards));
    },
    begin({ runsEach, saved, width }) {
      // The pace is taken over ever longer spans, so that a slow start is soon forgotten.
      let [startSeconds, spanSeconds, done] = [now(), SETTLING_SECONDS, 0];
      if (runsLeft !== undefined) runsLeft -= saved * runsEach;
      return () => {
        if (runsLeft === undefined) return;
        runsLeft -= runsEach;
        const seconds = now() - startSeconds;
        if (++done < width || seconds < spanSeconds) return;
        if (runsLeft > 0) estimate((seconds * runsLeft) / (done * runsEach));
        [startSeconds, spanSeconds, done] = [now(), 2 * spanSeconds, 0];
      };
    },
  };
}
