import { InputError, isInputError } from "@drefc/files";
import { type EpisodeReading, listRecordings, readEpisodes, type ReadOptions } from "@drefc/recordings";
import { checkOnsets } from "./check-events.js";
import { placeEvents } from "./place-events.js";
import { episodeOptionsOf, type ReadingSettings } from "./reading-settings.js";
import type { RecordedEvent } from "./recorded-event.js";

/** A voltage this far from its level in training is another channel, or has another base. */
const UNUSUAL_PU = 0.15;

/** An event up to its moment of decision, or why it cannot be used. */
export type DecisionEvent =
  | { readonly status: "read"; readonly id: string; readonly event: RecordedEvent }
  | { readonly status: "unusable"; readonly id: string; readonly message: string };

/**
 * Reads new events as a controller read those of its training, each up to its moment of decision and with no
 * inputs. An event that does not start at `eventAtSeconds` is read from where it does. Nothing after the moment of
 * decision has any effect on an event. A fault of a whole file is thrown.
 *
 * @param files Files, folders or globs, in any form: they need not be in that of the training files.
 * @param given What these files leave open, such as which meter to read. It overrides the settings.
 * @example
 * const { events } = await readDecisionEvents(controller.reading, ["new-events.csv"]);
 */
export async function readDecisionEvents(
  settings: ReadingSettings,
  files: readonly string[],
  given: Pick<ReadOptions, "format" | "units"> = {},
): Promise<{ events: DecisionEvent[]; warnings: string[] }> {
  const events: DecisionEvent[] = [];
  // Files that share a quirk share one warning.
  const alike = new Map<string, { first: string; paths: Set<string> }>();
  const paths = await listRecordings(files);
  for (const path of paths) {
    const reading = await placeEvents(await readInAnyForm(settings, path, given), settings, () =>
      readInAnyForm({ ...settings, eventAtSeconds: undefined }, path, given),
    );
    for (const warning of reading.warnings) {
      const key = warning.replaceAll(path, "");
      const entry = alike.get(key) ?? { first: warning, paths: new Set() };
      alike.set(key, entry);
      entry.paths.add(path);
    }
    for (const outcome of reading.outcomes) {
      const { id } = outcome;
      events.push(
        outcome.status === "read"
          ? { status: "read", id, event: outcome.episode }
          : { status: "unusable", id, message: outcome.message },
      );
    }
  }
  const warnings = [...alike.values()].map(({ first, paths: { size } }) =>
    size === 1 ? first : `${first} (The same in ${size - 1} more ${size === 2 ? "file" : "files"}.)`,
  );
  const read = events.flatMap((outcome) => (outcome.status === "read" ? [outcome.event] : []));
  return {
    events,
    warnings: [...warnings, ...checkOnsets(read, settings, 0), ...unusualVoltages(read, settings)],
  };
}

/** Reads with the options that were made for the training files, or without them if they do not suit this file. */
async function readInAnyForm(
  settings: ReadingSettings,
  path: string,
  given: ReadOptions,
): Promise<EpisodeReading> {
  const { columns, units, format } = settings;
  const { sampleSeconds, ...layout } = format ?? {};
  const bare = {
    columns: { frequency: columns.frequency, voltages: columns.voltages },
    units: { baseKv: units?.baseKv },
    format: { where: format?.where, clock: format?.clock },
  };
  // A file that has times of its own is read by them, even if the training files were not.
  const attempts = [...(sampleSeconds === undefined ? [] : [{ format: layout }]), {}, bare];
  let fallback: EpisodeReading | undefined;
  let failure = "";
  for (const attempt of attempts) {
    try {
      const options = { ...episodeOptionsOf(settings), ...attempt, untilDecision: true };
      const reading = await readEpisodes([path], {
        ...options,
        units: { ...options.units, ...given.units },
        format: { ...options.format, ...given.format },
      });
      const whole = attempt !== bare || reading.outcomes.length >= (fallback?.outcomes.length ?? 0);
      if (whole && reading.outcomes.some(({ status }) => status === "read")) {
        const notice = `${path} is not in the form of the training files, so its form, time and units were inferred.`;
        return attempt === bare ? { ...reading, warnings: [notice, ...reading.warnings] } : reading;
      }
      if (attempt !== bare || !fallback) fallback = reading;
    } catch (error) {
      if (!isInputError(error)) throw error;
      if (attempt !== bare) failure = error.message;
    }
  }
  if (fallback) return fallback;
  // The settings are those of a saved controller, so it is the file that has to change.
  const wanted = [columns.frequency, columns.voltages]
    .flat(2)
    .map((entry) => JSON.stringify(typeof entry === "object" ? entry.column : entry));
  const hint = /columns\.(frequency|voltages)/.test(failure)
    ? ` The controller was fitted to ${wanted.join(", ")}: name the file's columns so, or fit again.`
    : "";
  throw new InputError(failure + hint);
}

function unusualVoltages(
  read: readonly RecordedEvent[],
  { usualVoltagesPu = [], columns }: ReadingSettings,
): string[] {
  return usualVoltagesPu.flatMap((usualPu, at) => {
    const levelOf = ({ voltagesPu, eventIndex }: RecordedEvent): number => voltagesPu[eventIndex][at];
    const odd = read.find((event) => Math.abs(levelOf(event) - usualPu) > UNUSUAL_PU);
    if (!odd) return [];
    return [
      `${odd.place}: voltage ${JSON.stringify(columns.voltages[at])} is ${levelOf(odd).toFixed(3)} pu before the event, against ${usualPu} pu in training. Check the channel and its unit.`,
    ];
  });
}
