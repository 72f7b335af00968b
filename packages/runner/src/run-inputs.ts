import { readFile, stat } from "node:fs/promises";
import type { Scenario } from "@drefc/plant";
import { digest } from "./digest.js";
import type { PlantIdentity } from "./plant-source.js";
import type { Assignment } from "./task.js";

const LARGEST_READ_BYTES = 2 ** 26;

const MEANINGS = {
  version: "the version of DREFC",
  plant: "the plant",
  task: "the kind of run",
  payload: "the controller or an option",
  scenarios: "the scenarios (their number, seed or shift)",
} as const;

/** Everything that a task's results depend on, as fingerprints. No command or URL can be read from them. */
export type RunInputs = Readonly<Record<keyof typeof MEANINGS, string>>;

/** The {@link RunInputs} of one task. */
export function fingerprintInputs(
  { version, plant }: Pick<RunInputs, "version" | "plant">,
  { task: { name: task }, payloadJson }: Assignment,
  scenarios: readonly Scenario[],
): RunInputs {
  return { version, plant, task, payload: digest(payloadJson), scenarios: digest(JSON.stringify(scenarios)) };
}

/** Names what differs between saved inputs and today's. */
export function listChanges(saved: Readonly<Record<string, string>>, inputs: RunInputs): string[] {
  const keys = Object.keys(MEANINGS) as (keyof RunInputs)[];
  return keys.filter((key) => saved[key] !== inputs[key]).map((key) => MEANINGS[key]);
}

/** A fingerprint of a plant, of its command, and of the scripts and cases that the command reads by name. */
export async function fingerprintPlant(identity: PlantIdentity, command: string = ""): Promise<string> {
  // What follows `>` is output, such as a log, which changes without changing the plant.
  const read = command.replace(/>+\s*("[^"]*"|'[^']*'|\S+)/g, "");
  const words = [...read.matchAll(/"([^"]*)"|'([^']*)'|[^\s=;&|<]+/g)].map(
    (word) => word[1] ?? word[2] ?? word[0],
  );
  return digest(JSON.stringify([identity.digest, command, await Promise.all(words.map(fingerprintFile))]));
}

async function fingerprintFile(path: string): Promise<string | null> {
  try {
    const file = await stat(path);
    if (!file.isFile()) return null;
    return file.size > LARGEST_READ_BYTES ? `${file.size} ${file.mtimeMs}` : digest(await readFile(path));
  } catch {
    return null;
  }
}
