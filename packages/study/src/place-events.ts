import type { EpisodeOutcome, EpisodeReading } from "@drefc/recordings";
import { lagOf, stepsOutsideTraining } from "./onset-lag.js";
import type { ReadingSettings } from "./reading-settings.js";
import type { RecordedEvent } from "./recorded-event.js";

/**
 * Checks that each event's window holds its disturbance where the training had it. One that does not is read again
 * from where the detector finds it, as on a live stream, or else is refused: a misplaced window gives a wrong amount.
 *
 * @param detect Reads the same file with no `eventAtSeconds`.
 */
export async function placeEvents(
  reading: EpisodeReading,
  settings: ReadingSettings,
  detect: () => Promise<EpisodeReading>,
): Promise<EpisodeReading> {
  const { eventAtSeconds, usualLagSeconds = [0, 0], stepSeconds } = settings;
  if (eventAtSeconds === undefined) return reading;
  const astrayOf = (event: RecordedEvent): number => {
    const lag = lagOf(event, settings);
    return lag ? stepsOutsideTraining(lag, settings) : Infinity;
  };
  const astray = reading.outcomes.map((outcome) =>
    outcome.status === "read" ? astrayOf(outcome.episode) : 0,
  );
  if (astray.every((steps) => steps === 0)) return reading;

  const again = await detect();
  const detected = new Map(again.outcomes.map((outcome) => [outcome.id, outcome]));
  // The detector dates what the meter shows, which is the event only if the training had no lag.
  const mayMove = usualLagSeconds[0] < 0.5 * stepSeconds;
  const moves: string[] = [];
  const outcomes = reading.outcomes.map((outcome, at): EpisodeOutcome => {
    if (outcome.status !== "read" || astray[at] === 0) return outcome;
    const { id, file, episode } = outcome;
    const other = detected.get(id);
    const lag = lagOf(episode, settings);
    const found = other?.status === "read" ? other.episode : undefined;
    const seconds = found
      ? found.startSeconds + found.eventIndex * stepSeconds
      : eventAtSeconds + (lag?.seconds ?? NaN);
    const what = Number.isNaN(seconds)
      ? "nothing happens before the decision"
      : `the frequency starts to fall at ${Number(seconds.toFixed(6))} s`;
    const clash = `${episode.place}: ${what}, but eventAtSeconds puts the event at ${eventAtSeconds} s.`;
    if (other && found && mayMove && astrayOf(found) === 0) {
      moves.push(`${clash} It is read from where it starts.`);
      return other;
    }
    // An offset of one step is tolerated, unless a voltage step gives the exact time. With no fall at all, any window
    // will do.
    const isPlain = astray[at] > 1 || (lag?.isSharp && settings.usualLagSeconds);
    if (!isPlain || (!lag && other?.status === "quiet")) return outcome;
    const remedy = `Give a record that runs from before the fall to ${settings.actAfterSeconds} s after it, with the event at ${eventAtSeconds} s.`;
    return { id, file, status: "faulty", message: `${clash} ${remedy}` };
  });
  const more = moves.length > 1 ? ` So are ${moves.length - 1} more.` : "";
  const warnings =
    moves.length > 0
      ? [...new Set([...reading.warnings, ...again.warnings, moves[0] + more])]
      : reading.warnings;
  return { ...reading, outcomes, warnings };
}
