import { basename, dirname, resolve } from "node:path";
import { InputError, validate } from "@drefc/files";
import { z } from "zod";
import { createModelledFleet } from "../dynamics/modelled-fleet.js";
import { FORMAT_VERSION, type Grid } from "../format/grid-schema.js";
import { parseGrid } from "../format/parse-grid.js";
import { buildEquipment, chooseIsland, type Equipment } from "./build-grid.js";
import { type DraftedTrip, draftEvents } from "./draft-events.js";
import { draftShedding } from "./draft-shedding.js";
import { createLedger, listFew } from "./ledger.js";
import { parseDyr } from "./parse-dyr.js";
import { parseRaw, type RawFile } from "./parse-raw.js";
import { readCase } from "./read-case.js";
import { readDynamics } from "./read-dynamics.js";
import { readTextFile } from "./read-text.js";
import { type Mismatch, settleCase } from "./settle-case.js";
import { typicalDynamics } from "./typical-dynamics.js";

/** How to read a PSS/E case. */
export interface PsseOptions {
  /** The lowest frequency allowed. */
  readonly limitHz: number;
  /** For a RAW file that states none. Default: 60, or 50 if the limit is under that. */
  readonly nominalHz?: number;
  /** What every load holds constant. Default: the case's own parts, with constant power as current for MW and impedance for Mvar. */
  readonly loadModel?: "impedance" | "current" | "power";
}

/** A grid made from a PSS/E case. Its `imported` says how each model was treated, and holds the warnings. */
export interface PsseImport {
  readonly grid: Grid;
  /** The revision of the RAW format. */
  readonly revision: number;
  /** The largest by which the stored solution fails to balance a bus. */
  readonly mismatch: Mismatch;
  readonly trips: readonly DraftedTrip[];
}

const optionsSchema = z.strictObject({
  limitHz: z.number().positive(),
  nominalHz: z.number().positive().optional(),
  loadModel: z.enum(["impedance", "current", "power"]).optional(),
});

/**
 * Makes a grid of a PSS/E case, with drafts of what that lacks: events, variations, sheddable load and meters.
 *
 * @param dyrPath Without one, every unit gets typical models, and a warning says so.
 * @throws InputError naming the file and the line at fault.
 */
export async function importPsse(
  rawPath: string,
  dyrPath: string | undefined,
  options: PsseOptions,
): Promise<PsseImport> {
  const { limitHz, loadModel, nominalHz: givenHz } = validate(optionsSchema, options, "options");
  const label = dyrPath === undefined ? rawPath : `${rawPath} with ${dyrPath}`;
  const ledger = createLedger();
  const raw = parseRaw(await readTextFile(rawPath));
  const records = dyrPath === undefined ? [] : parseDyr(await readTextFile(dyrPath));
  const nominalHz = givenHz ?? raw.nominalHz ?? (limitHz < 50 ? 50 : 60);
  if (limitHz >= nominalHz || limitHz < 0.9 * nominalHz) {
    throw new InputError(
      `The limit is ${limitHz} Hz, and ${rawPath} is a ${nominalHz} Hz case. Give a limit a little below that, or another nominal frequency.`,
    );
  }
  if (raw.stopsIn)
    ledger.warn(`${rawPath} stops in its ${raw.stopsIn} data, with no end marked. Check that it is whole.`);
  if (records.length === 0) {
    ledger.warn(
      "DO NOT RELY ON THIS GRID: THE CASE HAS NO DYNAMIC DATA. Every unit is a typical steam set, with H = 4 s and a droop of 5 %. Give a DYR file.",
    );
  }

  const read = readCase(raw, loadModel, ledger);
  const dynamics = records.length > 0 ? readDynamics(records, read, ledger) : typicalDynamics(read.units);
  const buses = chooseIsland(read, dynamics, label, ledger);
  const equipment = buildEquipment(read, dynamics, buses, ledger);
  const settled = settleCase(
    read,
    buses,
    parseGrid(outline(raw, nominalHz, limitHz, equipment), label),
    ledger,
  );
  const { widened } = createModelledFleet(settled.grid, settled.island);
  if (widened.length > 0) {
    ledger.warn(
      `These units start beyond a limit of one of their models, which is widened to admit them: ${listFew(widened)}.`,
    );
  }
  const { grid, trips } = draftEvents(settled.grid, settled.island, ledger);
  const drafted = draftShedding(grid, raw, read.loads, trips[0]?.lostMw ?? 0);
  return {
    grid: parseGrid({ ...drafted, imported: ledger.read() }, label),
    revision: raw.revision,
    mismatch: settled.mismatch,
    trips,
  };
}

function outline(raw: RawFile, nominalHz: number, limitHz: number, equipment: Equipment): unknown {
  const stem = basename(raw.path).replace(/\.[^.]*$/, "");
  return {
    formatVersion: FORMAT_VERSION,
    name: (/^(case)?\s*$/i.test(stem) ? basename(dirname(resolve(raw.path))) || "case" : stem).slice(0, 200),
    description: `From a PSS/E case. ${raw.title}`.trim(),
    nominalHz,
    limitHz,
    integrationSeconds: 0.1,
    breakerDelaySeconds: 0.2,
    ...equipment,
    scenarios: {
      // With a single machine, only a part of it can trip.
      events: [{ kind: "trip", unit: equipment.machines[0].name, share: [0.05, 0.15] }],
      vary: {
        load: [0.98, 1.02],
        dispatch: [0.97, 1.03],
        inertia: [0.9, 1.1],
        droop: [0.9, 1.1],
        governorTime: [0.85, 1.15],
      },
    },
  };
}
