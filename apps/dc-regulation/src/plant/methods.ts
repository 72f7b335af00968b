import type { Measurement } from "@drefc/plant";
import { type Plan, prepareLiveRegulator, type RegulatorAction } from "../live/live-regulator.js";
import type { Regulator } from "../regulator.js";
import { createDroop } from "./droop.js";

/** The methods that an evaluation compares, in the order of its table. */
export const METHODS = ["drefc", "static", "paper", "robust", "droop", "none"] as const;

/** A way to control the links. */
export type Method = (typeof METHODS)[number];

/** A method's answer to one sample. Without `linkMw` the set points stay as they are. */
export interface Response {
  readonly linkMw?: number[];
  readonly action?: RegulatorAction;
  readonly plan?: Plan;
}

/** Prepares a method. Each call of the result starts it afresh, for one scenario. */
export function prepareMethod(regulator: Regulator, method: Method): () => (sample: Measurement) => Response {
  if (method === "none") return () => () => ({});
  if (method === "droop") {
    return () => {
      const droop = createDroop(regulator);
      return ({ frequencyHz }) => ({ linkMw: droop(frequencyHz) });
    };
  }
  const start = prepareLiveRegulator(regulator, method);
  return () => {
    const live = start();
    return (sample) => {
      const { actions, plan } = live.push(sample);
      const action = actions.at(0);
      return { linkMw: action && regulator.links.map(({ name }) => action.linkMw[name]), action, plan };
    };
  };
}
