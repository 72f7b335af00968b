import { printWarnings } from "../output.js";
import { simulateStudy } from "../simulate-study.js";
import type { Session } from "../run/session.js";
import { readStudy, type Study } from "@drefc/study";

/** How much one controller's demonstration runs, and where it puts its files. */
export interface DemoPlan {
  readonly folder: string;
  readonly seed: number;
  readonly trainingEvents: number;
  readonly events: number;
}

/** Says on standard error what the demonstration does next. */
export function announce(step: string): void {
  console.error(step);
}

/** Simulates one controller's training events, and reads back their study as a user's would be read. */
export async function simulateTraining(
  session: Session,
  control: "shed" | "dc",
  plan: DemoPlan,
): Promise<Study> {
  const { folder, seed, trainingEvents } = plan;
  announce(`  simulating ${trainingEvents} training events`);
  const { studyPath, recorded } = await simulateStudy(session, {
    out: folder,
    control,
    events: trainingEvents,
    seed,
  });
  if (recorded < trainingEvents)
    printWarnings([
      `Only ${recorded} of ${trainingEvents} training events were recorded: the others collapsed or failed.`,
    ]);
  return readStudy(studyPath);
}
