import { InputError } from "@drefc/files";
import type { RecordedEvent } from "@drefc/study";
import type { Decider, ModelDecision } from "./decider.js";
import { shortWindowFault, windowOf } from "./window.js";

/** Decides on a recorded event, from its samples up to the moment of decision and no later one. */
export function decideRecorded(decider: Decider, event: RecordedEvent): ModelDecision {
  const fault = shortWindowFault(event, decider.windowSamples);
  if (fault) throw new InputError(fault);
  return decider.decide(windowOf(event, decider.windowSamples));
}
