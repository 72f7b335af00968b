import { existsSync } from "node:fs";
import { access, constants, mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { FailedScenario } from "@drefc/evaluation";
import { explainFileError, InputError, readJsonFile, writeFileAtomic } from "@drefc/files";
import { listScenarios, type PlantDescription } from "@drefc/plant";
import { formatCsvRow } from "@drefc/recordings";
import { parseStudy } from "@drefc/study";
import { surveyPlant } from "./dc/survey-plant.js";
import type { Session } from "./run/session.js";

const RECORDINGS_FILE = "simulated.csv";
const FIXED_COLUMNS = { event: "event", time: "time_s", frequency: "frequency_hz" };

/** A regulator can correct itself, so it starts sooner than the one decision to shed. */
const DC_ACT_AFTER_SECONDS = 0.3;

/** What to simulate, and where to put it. */
export interface SimulationOptions {
  readonly out: string;
  readonly control: "shed" | "dc";
  readonly events: number;
  readonly seed: number;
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

/** Simulates training events with exciting inputs, and writes them with a study that is ready for `fit`. */
export async function simulateStudy(session: Session, options: SimulationOptions): Promise<Simulation> {
  const { out, control, events, seed } = options;
  const { study, header } = draftStudy(session.description, options);
  parseStudy(study, `The study for the plant "${session.description.name}"`);
  const [recordingsPath, studyPath] = [join(out, RECORDINGS_FILE), join(out, "study.json")];
  await prepareFolder(out, studyPath);
  const training = listScenarios("training", seed, events);
  const scale = control === "dc" ? await surveyPlant(session, training) : undefined;
  const { values, scenarios, failed } = await session.run(
    "simulate",
    { control, scale },
    training,
    "Simulating",
  );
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
  return { studyPath, recordingsPath, recorded, collapsed, failed };
}

/** Finds a bad folder before the run, which may take hours, and spares a study of the user's own recordings. */
async function prepareFolder(folder: string, studyPath: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw explainFileError(error, "write", folder);
  }
  if (!existsSync(studyPath)) return;
  const { recordings } = Object(await readJsonFile(studyPath).catch(() => undefined)) as {
    recordings?: unknown;
  };
  if (String(recordings) !== RECORDINGS_FILE) {
    throw new InputError(
      `${studyPath} is not a simulated study, and would be overwritten. Choose another --out.`,
    );
  }
}

function draftStudy(
  { name, nominalHz, limitHz, stepSeconds, voltages, loads, links }: PlantDescription,
  { control, seed }: SimulationOptions,
): { study: object; header: string[] } {
  const inputs = (control === "shed" ? loads : links).map((input) => ({
    ...input,
    column: `${control}_${input.name}_mw`,
  }));
  if (inputs.length === 0) {
    const [missing, other] = control === "shed" ? ["load to shed", "dc"] : ["HVDC link", "shed"];
    throw new InputError(`The plant "${name}" has no ${missing}. Add one, or give --control ${other}.`);
  }
  const study = {
    formatVersion: 1,
    recordings: [RECORDINGS_FILE],
    // A controller finds its voltages in a plant by these names.
    columns: { ...FIXED_COLUMNS, voltages },
    units: { frequency: "Hz", voltage: "pu" },
    stepSeconds,
    nominalHz,
    limitHz,
    confidence: 0.95,
    seed,
    ...(control === "shed"
      ? { resources: inputs }
      : { actAfterSeconds: DC_ACT_AFTER_SECONDS, links: inputs }),
  };
  return {
    study,
    header: [...Object.values(FIXED_COLUMNS), ...voltages, ...inputs.map(({ column }) => column)],
  };
}
