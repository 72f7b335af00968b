import { checkPlant, prepareRelays, type Scenario } from "@drefc/plant";
import type { Session, TaskRun } from "@drefc/runner";
import { checkDuration } from "./judge-run.js";
import type { ControllerKind, KindTypes, TrialOf } from "./kind.js";
import { type Contenders, methodsOf } from "./methods.js";
import { plantNeedsOf, type Terms } from "./saved.js";
import type { Picture } from "./trial.js";

/** Runs methods on scenarios of your choice. Every method meets the same event and the same noise. */
export interface Comparer<T extends KindTypes> {
  outcomes(
    contenders: Contenders,
    scenarios: readonly Scenario[],
    label: string,
  ): Promise<TaskRun<TrialOf<T>["scenarios"][number]["outcomes"]>>;
  /** Gives whole runs, which are large. A yardstick has none. */
  runs(
    contenders: Contenders,
    scenarios: readonly Scenario[],
    label: string,
  ): Promise<TaskRun<Picture<T["plan"]>["runs"]>>;
}

/** Makes a {@link Comparer}, which judges by the controller's own terms or by these. What does not suit the session's plant is refused. */
export function createComparer<T extends KindTypes>(
  session: Session,
  kind: ControllerKind<T>,
  controller: T["controller"],
  terms?: Terms,
): Comparer<T> {
  checkPlant(session.description, plantNeedsOf(controller));
  checkDuration(session.description, terms ?? controller);
  if (terms?.relays) prepareRelays(session.description, terms.relays);
  const through =
    (task: "compare" | "trace") =>
    (contenders: Contenders, scenarios: readonly Scenario[], label: string) => {
      const methods = Object.values(contenders).map(({ method }) => method);
      const about = { label, runsEach: countRuns(kind, methods) };
      return session.run(kind.tasks[task], { controller, terms, contenders }, scenarios, about) as Promise<
        TaskRun<never>
      >;
    };
  return { outcomes: through("compare"), runs: through("trace") };
}

/** The most runs of the plant that these methods take for one scenario. */
export function countRuns<T extends KindTypes>(kind: ControllerKind<T>, methods: readonly string[]): number {
  const known = methodsOf(kind);
  return methods.reduce((sum, method) => sum + (known[method]?.runs ?? 1), 0);
}
