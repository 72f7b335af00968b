import { checkFormatVersion, InputError, validate } from "@drefc/files";
import { FORMAT_VERSION, type Grid, gridSchema } from "./grid-schema.js";
import { modelFaults } from "./model-faults.js";
import { topologyFaults } from "./topology-faults.js";
import { valueFaults } from "./value-faults.js";

/**
 * Validates a grid document and fills in its defaults. It reads no file, and accepts its own result again.
 *
 * @param label What to call the document in a message, usually its path.
 * @throws InputError naming the faulty field.
 */
export function parseGrid(document: unknown, label: string = "grid"): Grid {
  checkFormatVersion(document, FORMAT_VERSION, label);
  if (pointsToCase(document)) {
    throw new InputError(`${label}: network.matpower names another file. Open the grid with readGrid.`);
  }
  const grid = validate(gridSchema, document, label);
  for (const faults of [valueFaults(grid), modelFaults(grid), topologyFaults(grid)]) {
    const first = faults.next();
    if (!first.done) throw new InputError(`${label}: ${first.value}`);
  }
  return grid;
}

/** Whether a document takes its network from a MATPOWER case. */
export function pointsToCase(document: unknown): boolean {
  return (
    (document as { network?: { matpower?: unknown } } | null | undefined)?.network?.matpower !== undefined
  );
}
