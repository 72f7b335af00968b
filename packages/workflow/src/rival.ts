import type { Outcome } from "@drefc/evaluation";
import type { Plant, Scenario } from "@drefc/plant";
import type { LiveController } from "./live.js";

/** Another way to control the same plant, run through a live object like the controller itself. */
export interface Rival<Controller> {
  readonly description: string;
  /** Each call of the result starts it afresh. `settings` is JSON from its tuning, and needs validating. */
  prepareLive(controller: Controller, settings?: unknown): () => LiveController;
  readonly tuning?: {
    /** The most runs of the plant that `tune` takes. */
    runs(confidence: number): number;
    /**
     * Finds its settings. `tryOut` runs each of some settings on the first `count` calibration scenarios, and
     * gives the outcomes of each, without the scenarios in which the plant failed.
     */
    tune(
      controller: Controller,
      tryOut: (settings: readonly unknown[], count: number) => Promise<readonly (readonly Outcome[])[]>,
    ): Promise<unknown>;
  };
}

/** A figure to compare with that no live object could reach, since it runs the plant many times. */
export interface Yardstick<Controller> {
  readonly description: string;
  /** The most runs of the plant for one scenario. */
  readonly runs: number;
  /** The plant that it is given has the controller's own loads, links and step. */
  prepare(controller: Controller): (plant: Plant, scenario: Scenario) => Promise<Outcome>;
}
