import { type ExcitationScale, scaleExcitation } from "@drefc/dc-regulation";
import type { Scenario } from "@drefc/plant";
import type { Session } from "../run/session.js";

const SURVEYED_SCENARIOS = 24;

/** Sizes the excitation of DC training runs on the first few of their scenarios. */
export async function surveyPlant(session: Session, training: readonly Scenario[]): Promise<ExcitationScale> {
  const { values } = await session.run(
    "dc-survey",
    {},
    training.slice(0, SURVEYED_SCENARIOS),
    "Sizing the support",
  );
  return scaleExcitation(values);
}
