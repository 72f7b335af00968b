import { basename, dirname } from "node:path";
import { InputError, isInputError } from "@drefc/files";
import { checkOptions } from "../check-options.js";
import { formatCount, LIMITS, MOST_EPISODE_SAMPLES } from "../limits.js";
import { withSource } from "../open-source.js";
import { createRemarks, type Remarks } from "../remarks.js";
import { stemOf } from "../siblings.js";
import { readSegments } from "../signals/read-segments.js";
import type { Segment } from "../signals/segment.js";
import type { RecordedEpisode, EpisodeOptions, EpisodeOutcome, Failure } from "./episode.js";
import { EpisodeReader } from "./episode-reader.js";
import { createPlan, type Plan } from "./plan.js";
import { chooseStep, spanOf } from "./start-episode.js";

/** The events of some recordings, and what was inferred to read them. */
export interface EpisodeReading {
  /** One for each event, in the order of the files and of the events in each. */
  readonly outcomes: EpisodeOutcome[];
  readonly stepSeconds: number;
  /** The rating of each voltage, given or assumed. Undefined if not all were needed. */
  readonly baseKv?: number[];
  /** What was inferred, assumed, mended or left out. */
  readonly warnings: string[];
}

/**
 * Reads every event of some files onto one uniform grid, on which the event and the moment of decision are
 * samples. A fault of one event is its outcome; a fault of a whole file, such as a missing column, is thrown.
 *
 * @example
 * const { outcomes } = await readEpisodes(["trip.cfg"], {
 *   nominalHz: 50,
 *   columns: { frequency: "f" },
 *   actAfterSeconds: 1,
 * });
 */
export async function readEpisodes(
  files: readonly string[],
  options: EpisodeOptions,
): Promise<EpisodeReading> {
  if (files.length === 0) throw new InputError("There is no recording to read. Give at least one file.");
  checkOptions("episodes", options);
  const remarks = createRemarks();
  const ratingsKv = ratingsOf(options);
  const outcomes: EpisodeOutcome[] = [];
  const names = namesOf(files);
  let { stepSeconds } = options;
  let samples = 0;
  for (const [at, file] of files.entries()) {
    await withSource(file, options.format ?? {}, remarks, async (source) => {
      const plan = createPlan(source, options, ratingsKv, remarks);
      const readers = new Map<string | undefined, EpisodeReader | Failure>();
      for await (const segment of readSegments(plan, remarks)) {
        stepSeconds ??= chooseStep(segment, options.actAfterSeconds);
        const reader = readers.get(segment.id) ?? openReader(plan, options, segment, stepSeconds, remarks);
        readers.set(segment.id, reader);
        if (reader instanceof EpisodeReader) reader.push(segment);
        if (!segment.last) continue;
        readers.delete(segment.id);
        const id = segment.id ?? names[at];
        const result = reader instanceof EpisodeReader ? reader.finish(id) : reader;
        outcomes.push(
          "status" in result ? { id, file, ...result } : { id, file, status: "read", episode: result },
        );
        if (!("status" in result)) checkSize((samples += result.frequencyHz.length), result);
      }
    });
  }
  const baseKv =
    ratingsKv.length > 0 && ratingsKv.every((kv) => kv !== undefined) ? { baseKv: ratingsKv } : {};
  return {
    outcomes,
    stepSeconds: stepSeconds as number,
    ...baseKv,
    warnings: [...remarks.notes(), ...remarks.warnings()],
  };
}

function openReader(
  plan: Plan,
  options: EpisodeOptions,
  first: Segment,
  stepSeconds: number,
  remarks: Remarks,
): EpisodeReader | Failure {
  spanOf(options, stepSeconds);
  const place = first.id === undefined ? plan.source.path : `${plan.source.path}, event ${first.id}`;
  try {
    return new EpisodeReader(plan, options, place, first, stepSeconds, remarks);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { status: "faulty", message: error.message };
  }
}

function ratingsOf({ columns: { voltages = [] }, units }: EpisodeOptions): (number | undefined)[] {
  const baseKv = units?.baseKv;
  if (!Array.isArray(baseKv)) return voltages.map(() => baseKv);
  if (baseKv.length === voltages.length) return [...baseKv];
  throw new InputError(
    `units.baseKv has ${baseKv.length} ratings for ${voltages.length} voltages. Give one for each, or one number for all.`,
  );
}

/** Each file's name without its extension, and with its folder if another file has the same name. */
function namesOf(files: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const stem of files.map(stemOf)) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  return files.map((file) =>
    counts.get(stemOf(file)) === 1 ? stemOf(file) : `${basename(dirname(file))}/${stemOf(file)}`,
  );
}

function checkSize(samples: number, { place, voltagesPu, inputsMw }: RecordedEpisode): void {
  const channels = 1 + voltagesPu[0].length + inputsMw[0].length;
  const most = Math.min(MOST_EPISODE_SAMPLES, Math.floor(LIMITS.episodeValues / channels));
  if (samples <= most) return;
  throw new InputError(
    `${place}: the events so far have more than the limit of ${formatCount(most)} samples. Use fewer events or voltages, or raise stepSeconds.`,
  );
}
