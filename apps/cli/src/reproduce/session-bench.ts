import { join } from "node:path";
import type { Bench } from "@drefc/reproduce";
import { readStudy } from "@drefc/study";
import type { RunOptions } from "../run/run-options.js";
import type { Session, TaskRun } from "../run/session.js";
import { simulateStudy } from "../simulate-study.js";

/** Runs the experiments' scenarios in a session. Their recordings and studies go in folders under `out`. */
export function createBench(
  session: Session,
  { out, seed, grid, plant, queue }: RunOptions & { out: string; seed: number },
): Bench {
  return {
    description: session.description,
    // A grid runs for as long as it is asked to. A user's simulator, here or behind a queue, makes no such promise.
    extensible: grid !== undefined || (plant ?? queue) === undefined,
    announce: (step) => console.error(step),
    async record(control, events, durationSeconds) {
      const { studyPath } = await simulateStudy(lengthened(session, durationSeconds), {
        out: join(out, control),
        control,
        events,
        seed,
      });
      return readStudy(studyPath);
    },
    compareMargins: (controller, margins, scenarios) =>
      session.run("shed-evaluate", { controller, margins, yardsticks: false }, scenarios, "Shedding"),
    compareRegulators: (regulators, scenarios) =>
      session.run("reproduce-dc", regulators, scenarios, "Regulating"),
  };
}

/** The same session, but the events that it records last this long. */
function lengthened(session: Session, durationSeconds: number): Session {
  return {
    description: session.description,
    run: (task, payload, scenarios, label) =>
      task === "simulate"
        ? (session.run(
            "reproduce-record",
            { simulation: payload, durationSeconds },
            scenarios,
            label,
          ) as Promise<TaskRun<never>>)
        : session.run(task, payload, scenarios, label),
  };
}
