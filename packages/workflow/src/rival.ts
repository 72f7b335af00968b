import type { Criteria, Outcome } from "@drefc/evaluation";
import type { Plant, Scenario } from "@drefc/plant";
import type { LiveController } from "./live.js";

/** Another way to control the same plant, run through a live object like the controller itself. */
export interface Rival<Controller> {
  readonly description: string;
  /** Each call of the result starts it afresh. `settings` is JSON from its tuning, and needs validating. */
  prepareLive(controller: Controller, settings?: unknown): () => LiveController;
  /** Whether it needs no model, as relays do. The best of these is the one that a verdict quotes. */
  readonly conventional?: boolean;
  readonly tuning?: Tuning<Controller>;
}

/** How a rival finds its settings, before an evaluation. */
export interface Tuning<Controller> {
  /** The most runs of the plant that `tune` takes, before an evaluation on `events` scenarios. */
  runs(confidence: number, events: number, criteria?: Criteria): number;
  tune(controller: Controller, trials: TuningTrials): Promise<unknown>;
  /** Prepares a run of the plant that `tune` may ask for. The request and the result are JSON. */
  prepareProbe?(
    controller: Controller,
    request: unknown,
  ): (plant: Plant, scenario: Scenario) => Promise<unknown>;
}

/** Runs calibration scenarios, given by their indices. A result leaves out those in which the plant failed. */
export interface TuningTrials {
  /** How many scenarios the evaluation has. */
  readonly events: number;
  /** Runs the rival with these settings. */
  tryOut(settings: unknown, scenarios: readonly number[]): Promise<ReadonlyMap<number, Outcome>>;
  /** Runs a probe. Rivals that ask for the very same share its runs. */
  probe(request: unknown, scenarios: readonly number[]): Promise<ReadonlyMap<number, unknown>>;
}

/** A figure to compare with that no live object could reach, since it runs the plant many times. */
export interface Yardstick<Controller> {
  readonly description: string;
  /** The most runs of the plant for one scenario. */
  readonly runs: number;
  /** The plant that it is given has the controller's own loads, links and step. */
  prepare(controller: Controller): (plant: Plant, scenario: Scenario) => Promise<Outcome>;
}
