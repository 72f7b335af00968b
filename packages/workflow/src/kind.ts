import type { Plant, PlantDescription, Scenario, TracedRun } from "@drefc/plant";
import type { Part } from "@drefc/report";
import type { Task, TaskRun } from "@drefc/runner";
import type { readTrainingEvents, Study, TrainingEvents } from "@drefc/study";
import type { Choice, Family } from "./calibrator.js";
import type { LiveController, LiveOutcome, LiveRun } from "./live.js";
import type { Rival, Tuning, TuningTrials, Yardstick } from "./rival.js";
import type { SavedController, Terms } from "./saved.js";
import type { EvaluationTable, Trial } from "./trial.js";

/** The types that a kind brings. Extend it, and narrow those that matter. */
export interface KindTypes {
  readonly controller: SavedController;
  /** What a fit gives beside its controller and its warnings. */
  readonly fit: object;
  readonly plan: unknown;
  /** What `detail` adds to an outcome, and `conclude` to an evaluation. */
  readonly detail: object;
  readonly figures: object;
}

/** A controller as it was fitted, with the warnings about its recordings and its model. */
export type KindFit<T extends KindTypes = KindTypes> = T["fit"] & {
  readonly controller: T["controller"];
  readonly warnings: readonly string[];
};

/** A kind's own {@link Trial}. */
export type TrialOf<T extends KindTypes> = Trial<T["figures"], T["detail"], T["plan"]>;

/** What a kind may use to make its family. None of it runs the scenarios that will test that family. */
export interface Calibrating<T extends KindTypes> {
  /** Missing for a kind that is drafted. */
  readonly study?: Study;
  /** The scenarios of one round, which will test each candidate. */
  readonly events: number;
  /** Those of an evaluation by default, which the chosen controller should also pass. */
  readonly evaluationEvents: number;
  /** Runs a controller on some scenarios, the same at each call. `count` is at most, and by default, a round's. */
  rehearse(controller: T["controller"], count?: number): Promise<TaskRun<LiveOutcome & Partial<T["detail"]>>>;
  /** Runs the controller with other settings. The scenarios of the rehearsals are the first of these. */
  readonly trials: TuningTrials;
  /** Calibrates something else that the controller holds. */
  choose(family: Family<T["controller"]>): Promise<Choice<T["controller"]>>;
}

/** All that is particular to one kind of controller. */
export interface KindDefinition<T extends KindTypes = KindTypes> {
  /** Its name in `--control`, and in a heading. */
  readonly name: string;
  readonly title: string;
  /** The `import.meta.url` of the module that exports the kind. Threads import it. */
  readonly module: string;

  /** Which of a study's inputs it uses. */
  readonly inputs: Parameters<typeof readTrainingEvents>[1];
  /** Further fields for the study that `simulate` writes. */
  studyFields?(description: PlantDescription): object;
  /** Runs the first training scenarios beforehand, each in at most `runs` runs, to size the excitation. */
  readonly survey?: {
    readonly scenarios: number;
    readonly runs: number;
    run(plant: Plant, scenario: Scenario): Promise<unknown>;
    conclude(results: readonly unknown[]): unknown;
  };
  /** Runs one training event with exciting inputs. `scale` is the survey's conclusion, as JSON. */
  record?(plant: Plant, scenario: Scenario, scale?: unknown): Promise<TracedRun>;

  fit?(study: Study, training: TrainingEvents): KindFit<T>;
  /** In place of `record` and `fit`, for a kind that only searches for settings: those from which calibration starts. */
  draft?(description: PlantDescription, asked: Terms & { readonly confidence: number }): T["controller"];
  /** Further files for `design` to write, by name. */
  files?(controller: T["controller"]): Readonly<Record<string, string>>;
  /** Validates a saved controller. `label` names it in messages. */
  parse(document: unknown, label?: string): T["controller"];
  /** Doubts about a controller's margins. */
  warnings?(controller: T["controller"]): readonly string[];
  /** What `fit` prints: as JSON, and as labelled lines. */
  describe?(controller: T["controller"]): { figures: object; facts: (readonly [string, string])[] };

  /** Each call of the result starts the object that runs live, in calibration and evaluation too. */
  prepareLive(controller: T["controller"], settings?: unknown): () => LiveController<T["plan"]>;

  readonly family: {
    /** The most times that calibration runs its number of scenarios: for candidates, and for rehearsals. */
    readonly rounds: number;
    offer(
      controller: T["controller"],
      calibrating: Calibrating<T>,
    ): Family<T["controller"]> | Promise<Family<T["controller"]>>;
    /** For the probes of its `trials`. */
    readonly prepareProbe?: Tuning<T["controller"]>["prepareProbe"];
    /** Copies the record of the chosen controller into fields of its own. It must act as before. */
    note?(choice: Choice<T["controller"]>): T["controller"];
  };

  /** The methods beside `drefc` and `none`. */
  readonly rivals?: Readonly<Record<string, Rival<T["controller"]>>>;
  readonly yardsticks?: Readonly<Record<string, Yardstick<T["controller"]>>>;
  /** With these, a quarter of the scenarios run again under a shift: for them, `drefc` and `none`. */
  readonly shiftedRivals?: Readonly<Record<string, Rival<T["controller"]>>>;
  /** Whether an evaluation times its ticks. */
  readonly timed?: boolean;
  /** What to keep of a run of `drefc`, beside its outcome. */
  detail?(run: LiveRun<T["plan"]>): T["detail"];
  /** Fields to add to an evaluation, or to replace in it. */
  conclude?(controller: T["controller"], trial: Omit<Trial<object, T["detail"]>, "pictures">): T["figures"];
  /** What `evaluate` prints: the table of methods, and that of `shifted`. Default: plain ones. */
  tables?(evaluation: TrialOf<T>["evaluation"]): readonly EvaluationTable[];

  /** The rivals whose runs the pictures hold, beside `drefc` and `none`. */
  readonly pictured?: readonly string[];
  /** Its part of a report. Default: `standard`. */
  report?(
    controller: T["controller"],
    known: { fit?: T["fit"]; trial?: TrialOf<T>; standard: Part },
  ): Promise<Part>;
}

/** A kind, with the tasks through which threads and workers run it. */
export interface ControllerKind<T extends KindTypes = KindTypes> extends KindDefinition<T> {
  readonly tasks: Readonly<Record<"survey" | "record" | "compare" | "trace", Task>>;
}
