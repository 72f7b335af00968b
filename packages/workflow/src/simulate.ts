import { existsSync } from "node:fs";
import { join } from "node:path";
import { type FailedScenario, requirementOf } from "@drefc/evaluation";
import { checkWritable, InputError, readJsonFile, writeFileAtomic } from "@drefc/files";
import { listScenarios } from "@drefc/plant";
import { formatCsvRow, MOST_EPISODE_SAMPLES } from "@drefc/recordings";
import type { Session, Task } from "@drefc/runner";
import { parseStudy } from "@drefc/study";
import { needsNoRecordings } from "./fit.js";
import { checkDuration } from "./judge-run.js";
import type { ControllerKind, KindTypes } from "./kind.js";
import { type DesignOptions, readOptions } from "./options.js";
import { draftStudy, type Recording, RECORDINGS_FILE } from "./recording.js";

/** What to simulate, and where to put it. */
export interface SimulationOptions extends Pick<
  DesignOptions,
  "out" | "seed" | "confidence" | "criteria" | "relays"
> {
  /** Default: 300. */
  readonly events?: number;
  /** The length of each. Default: the plant's own; only a grid is sure to run for longer. */
  readonly durationSeconds?: number;
}

/** What came of a simulation. Each event asked for is recorded, collapsed or failed. */
export interface Simulation {
  readonly studyPath: string;
  readonly recordingsPath: string;
  readonly recorded: number;
  /** Runs that the plant ended early. They have no nadir to learn from, and are not in the recordings. */
  readonly collapsed: readonly { readonly seed: number; readonly reason: string }[];
  readonly failed: readonly FailedScenario[];
}

/** The most runs of the plant that a simulation takes. */
export function simulationRuns(
  { survey, draft }: Pick<ControllerKind, "survey" | "draft">,
  events: number = 300,
): number {
  if (draft) return 0;
  return events + (survey ? Math.min(events, survey.scenarios) * survey.runs : 0);
}

/** Simulates training events with exciting inputs, and writes them with a study that is ready for `fit`. */
export async function simulate<T extends KindTypes>(
  session: Session,
  kind: ControllerKind<T>,
  options: SimulationOptions,
): Promise<Simulation> {
  const keys = ["out", "events", "seed", "confidence", "durationSeconds", "criteria", "relays"] as const;
  const { out, events = 300, seed = 1, confidence = 0.95, durationSeconds } = readOptions(options, keys);
  if (!kind.record) throw needsNoRecordings(kind);
  const { criteria, relays } = options;
  const description = { ...session.description, ...(durationSeconds && { durationSeconds }) };
  const requirement = criteria && requirementOf(criteria, description);
  checkDuration(description, options);
  const { study, header } = draftStudy(kind, description, { confidence, seed, ...requirement, relays });
  parseStudy(study, `The study for the plant "${session.description.name}"`);
  const [recordingsPath, studyPath] = [join(out, RECORDINGS_FILE), join(out, "study.json")];
  checkSize(events, description.durationSeconds, description.stepSeconds);
  await checkWritable(recordingsPath, studyPath);
  await spareOwnStudy(studyPath);

  const training = listScenarios("training", seed, events);
  const { values, scenarios, failed } = await session.plan(simulationRuns(kind, events), async () => {
    const { survey, tasks } = kind;
    const limitHz = requirement?.limitHz;
    const about = { label: "Sizing the inputs", runsEach: survey?.runs };
    const scale = survey?.conclude(
      (await session.run(tasks.survey, { limitHz }, training.slice(0, survey.scenarios), about)).values,
    );
    return session.run(tasks.record as Task<Recording>, { scale, limitHz, durationSeconds }, training, {
      label: "Simulating",
    });
  });
  const collapsed = values.flatMap((value, index) =>
    "collapse" in value ? { seed: scenarios[index].seed, reason: value.collapse } : [],
  );
  const recorded = values.length - collapsed.length;
  if (recorded === 0) {
    const first = failed.at(0)?.message ?? collapsed[0].reason;
    throw new InputError(
      `No event was recorded: ${collapsed.length} collapsed and ${failed.length} failed. ` +
        `Mend the plant, or make its events milder. The first cause: ${first}`,
    );
  }

  function* lines(): Generator<string> {
    yield formatCsvRow(header);
    for (const [index, value] of values.entries()) {
      if ("rows" in value)
        yield value.rows.map((row) => formatCsvRow([scenarios[index].seed, ...row])).join("");
    }
  }

  await writeFileAtomic(recordingsPath, lines());
  await writeFileAtomic(studyPath, `${JSON.stringify(study, null, 2)}\n`);
  const reasons = [...new Set(collapsed.map(({ reason }) => reason))].slice(0, 3).join("; ");
  const losses = { [`collapsed (${reasons})`]: collapsed.length, "gave no result": failed.length };
  for (const [what, count] of Object.entries(losses).filter(([, lost]) => lost > 0)) {
    const message = `${count} of ${events} scenarios ${what}, so a fit will not learn from them.`;
    session.notify({ type: "warning", topic: "warnings", message });
  }
  return { studyPath, recordingsPath, recorded, collapsed, failed };
}

/** Refuses more events than a fit could read, before they are simulated. */
function checkSize(events: number, durationSeconds: number, stepSeconds: number): void {
  // A study keeps at most 150 s of an event, in steps of at least 0.1 s.
  const most = Math.floor(
    MOST_EPISODE_SAMPLES / (1 + Math.min(150, durationSeconds) / Math.max(0.1, stepSeconds)),
  );
  if (events <= most) return;
  throw new InputError(
    `${events} training events are more than a fit can read, which is ${most} of ${durationSeconds} s. Give fewer.`,
  );
}

async function spareOwnStudy(studyPath: string): Promise<void> {
  if (!existsSync(studyPath)) return;
  const study: unknown = await readJsonFile(studyPath).catch(() => undefined);
  if (String(Object(study).recordings) !== RECORDINGS_FILE)
    throw new InputError(
      `${studyPath} is not a simulated study, and would be overwritten. Choose another --out.`,
    );
}
