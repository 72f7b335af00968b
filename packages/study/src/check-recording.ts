import {
  type Criteria,
  describeBreach,
  floorClearanceHz,
  judgeCourse,
  type Judgement,
  requirementOf,
  settledSeconds,
} from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import { inspectRecording, type ReadOptions } from "@drefc/recordings";

/** How many readings are held before they are judged. */
const BATCH = 4096;

/** How one recorded event compares with criteria, from the onset of its deepest fall to its last reading. */
export interface RecordingCheck extends Pick<Judgement, "breach" | "ceilingClearanceHz"> {
  /** The value of the event column. */
  readonly event?: string;
  /** Missing if no fall was detected. The criteria then count from the first reading. */
  readonly onsetSeconds?: number;
  /** How long after the onset the readings go on. */
  readonly seconds: number;
  /** Whether every reading is inside the criteria. */
  readonly inside: boolean;
  /** The least height over the floor, if there is one. It is negative under it. */
  readonly floorClearanceHz?: number;
}

/**
 * Judges each event of a recording by its own readings, without resampling. It reads the file twice, in bounded memory.
 *
 * @throws InputError when the frequency cannot be read, or an event ends before the criteria stop changing.
 */
export async function checkRecording(
  path: string,
  criteria: Criteria,
  options: ReadOptions = {},
): Promise<RecordingCheck[]> {
  const onsets = new Map<string | undefined, number | undefined>();
  const { question, nominalHz, nadirHz } = await inspectRecording(path, options, {
    end: (...found) => void onsets.set(...found),
  });
  if (question !== null || nominalHz === null || nadirHz === null)
    throw new InputError(
      question ?? `${path} has no frequency in Hz to judge. Give its column and the nominal frequency.`,
    );
  const requirement = requirementOf(criteria, { nominalHz, limitHz: 0 });
  const neededSeconds = settledSeconds(criteria.floor, criteria.ceiling);
  type Batch = {
    onsetSeconds: number;
    timeSeconds: number[];
    lowestHz: number[];
    seconds: number;
    judged: Judgement[];
  };
  const open = new Map<string | undefined, Batch>();
  const checks: RecordingCheck[] = [];

  function judge(batch: Batch): void {
    batch.judged.push(judgeCourse(requirement, batch));
    [batch.timeSeconds, batch.lowestHz] = [[], []];
  }

  await inspectRecording(path, options, {
    reading(event, timeSeconds, hz) {
      const batch = open.get(event) ?? {
        onsetSeconds: onsets.get(event) ?? timeSeconds,
        timeSeconds: [],
        lowestHz: [],
        seconds: 0,
        judged: [],
      };
      open.set(event, batch);
      if (timeSeconds < batch.onsetSeconds - 1e-6) return;
      batch.seconds = Number((timeSeconds - batch.onsetSeconds).toFixed(6));
      batch.timeSeconds.push(timeSeconds);
      if (batch.lowestHz.push(hz) === BATCH) judge(batch);
    },
    end(event) {
      const [batch, place] = [open.get(event), event === undefined ? path : `${path}, event ${event}`];
      if (!batch) throw new InputError(`${place} has no reading of the frequency. Remove it.`);
      open.delete(event);
      judge(batch);
      const { seconds, judged } = batch;
      const breach = judged.find((part) => part.breach)?.breach;
      if (seconds < neededSeconds) {
        throw new InputError(
          `${place} ends ${seconds} s after its onset, but the criteria need ${neededSeconds} s. Export a longer record.` +
            (breach ? ` By then it had been ${describeBreach(breach)}.` : ""),
        );
      }
      const least = (pick: (part: Judgement) => number | undefined): number =>
        Number(judged.reduce((hz, part) => Math.min(hz, pick(part) ?? Infinity), Infinity).toFixed(9));
      checks.push({
        ...{ event, onsetSeconds: onsets.get(event), seconds, inside: !breach, breach },
        floorClearanceHz:
          criteria.floor && least((part) => floorClearanceHz({ nadirHz: Infinity, ...part }, 0)),
        ceilingClearanceHz: criteria.ceiling && least((part) => part.ceilingClearanceHz),
      });
    },
  });
  return checks;
}

/** A check as a sentence. */
export function describeCheck({
  event,
  onsetSeconds,
  seconds,
  breach,
  ...clearances
}: RecordingCheck): string {
  const sides = (["floor", "ceiling"] as const).flatMap((side) => {
    const hz = clearances[`${side}ClearanceHz`];
    if (hz === undefined) return [];
    return `${Math.abs(hz).toFixed(3)} Hz ${hz < 0 === (side === "floor") ? "under" : "over"} the ${side}`;
  });
  const from = onsetSeconds === undefined ? "from the first, as no fall is detected" : "after the onset";
  const finding = breach
    ? `BROKEN: first ${describeBreach(breach)}`
    : `met by every reading of the ${seconds} s ${from}`;
  return `${event === undefined ? "" : `event ${event}: `}${finding}; at worst ${sides.join(" and ")}`;
}
