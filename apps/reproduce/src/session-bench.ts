import { join } from "node:path";
import { dcKind } from "@drefc/dc-regulation";
import { shedKind } from "@drefc/load-shedding";
import type { Session } from "@drefc/runner";
import { readStudy } from "@drefc/study";
import { type ControllerKind, createComparer, simulate } from "@drefc/workflow";
import type { Bench } from "./bench.js";
import { mapValues } from "./map-values.js";
import { regulatorTrialsTask } from "./regulation/trial.js";

/** Runs the experiments' scenarios in a session. Their recordings and studies go in folders under `out`. */
export function createBench(
  session: Session,
  { out, seed, extensible }: { readonly out: string; readonly seed: number; readonly extensible: boolean },
): Bench {
  return {
    description: session.description,
    extensible,
    announce: (message) => session.notify({ type: "notice", message }),
    async record(control, events, durationSeconds) {
      const kind: ControllerKind = { shed: shedKind, dc: dcKind }[control];
      const options = { out: join(out, control), events, seed, durationSeconds };
      return readStudy((await simulate(session, kind, options)).studyPath);
    },
    async compareMargins(controller, margins, scenarios) {
      const contenders = {
        ...mapValues(margins, (settings) => ({ method: "drefc", settings })),
        none: { method: "none" },
      };
      const run = await createComparer(session, shedKind, controller).outcomes(
        contenders,
        scenarios,
        "Shedding",
      );
      return { ...run, values: run.values.map((outcomes) => ({ outcomes, window: outcomes.drefc?.window })) };
    },
    compareRegulators: (regulators, scenarios) =>
      session.run(regulatorTrialsTask, regulators, scenarios, {
        label: "Regulating",
        runsEach: Object.keys(regulators).length,
      }),
  };
}
