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
  begin(task: Record<"runsEach" | "total" | "saved" | "width", number>): () => void;
}

/**
 * Makes a {@link Budget}. One task's runs may cost many times as much as another's, and many planned runs are never
 * needed. So the pace of a task counts for its own runs, and the later ones get that of all the work so far if it is quicker.
 */
export function createBudget(notify: (event: RunEvent) => void): Budget {
  let runsLeft: number | undefined;
  let expectedEndSeconds: number | undefined;
  /** The time in tasks, and the planned runs that are done or dropped. */
  let past = { seconds: 0, runs: 0 };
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
        [runsLeft, expectedEndSeconds, past] = [runs, undefined, { seconds: 0, runs: 0 }];
        notify({ type: "plan", runs });
      }
      return work().finally(() => {
        past.runs += Math.max(0, (runsLeft ?? 0) - (afterwards ?? 0));
        runsLeft = afterwards;
      });
    },
    begin({ runsEach, total, saved, width }) {
      // The pace is taken over ever longer spans, so that a slow start is soon forgotten.
      let [startSeconds, spanSeconds, done] = [now(), SETTLING_SECONDS, 0];
      let [latestSeconds, ownLeft] = [startSeconds, (total - saved) * runsEach];
      if (runsLeft !== undefined) runsLeft -= saved * runsEach;
      return () => {
        if (runsLeft === undefined) return;
        runsLeft -= runsEach;
        ownLeft -= runsEach;
        past = { seconds: past.seconds + now() - latestSeconds, runs: past.runs + runsEach };
        latestSeconds = now();
        const seconds = latestSeconds - startSeconds;
        if (++done < width || seconds < spanSeconds) return;
        const pace = seconds / (done * runsEach);
        const laterRuns = Math.max(0, runsLeft - ownLeft);
        if (runsLeft > 0) estimate(ownLeft * pace + laterRuns * Math.min(pace, past.seconds / past.runs));
        [startSeconds, spanSeconds, done] = [now(), 2 * spanSeconds, 0];
      };
    },
  };
}
