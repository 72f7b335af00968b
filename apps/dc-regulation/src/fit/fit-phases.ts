import { fitErrorMixture, type MixtureSettings } from "@drefc/closed-loop";
import { knownTo, type Phase } from "../phase.js";
import type { KnownTick } from "./known-ticks.js";

/**
 * Each early tick is a phase of its own: the event's jump passes through the window, and the model's bias changes
 * sign.
 */
const FIRST_TICKS = [...Array(16).keys(), 20, 30];
/** A phase with fewer ticks near the limit also takes the next nearest. */
const WANTED_ROWS = 150;
const ROWS_FOR_EACH_ERROR = 5;
/** A phase with fewer rows gets one component, whatever the study asks for. */
const ROWS_FOR_A_MIXTURE = 1000;

/**
 * A mixture for each phase of an event. Errors are several times larger in its first seconds than later, and one
 * mixture for all would take the first past errors for those of a calm stretch.
 *
 * @param events The held-out ticks of each event, from its first decision.
 * @param ceilingHz A tick is near the limit when its forecast falls under this.
 */
export function fitPhases(
  events: readonly (readonly KnownTick[])[],
  ceilingHz: number,
  settings: MixtureSettings,
): Phase[] {
  const { futureCount, components = 1 } = settings;
  return FIRST_TICKS.flatMap((fromTick, index) => {
    const ranked = events
      .flatMap((ticks) => ticks.slice(fromTick, FIRST_TICKS[index + 1]))
      .filter(({ futureHz }) => futureHz.length === futureCount)
      .map((tick) => ({ tick, lowestHz: Math.min(...tick.predictedHz) }))
      .sort((a, b) => a.lowestHz - b.lowestHz);
    const rows = ranked.filter(({ lowestHz }, rank) => lowestHz < ceilingHz || rank < WANTED_ROWS);
    const courseCount = rows.at(0)?.tick.courseHz.length ?? 0;
    const affordable = Math.floor(rows.length / ROWS_FOR_EACH_ERROR) - courseCount - futureCount;
    if (affordable < 0) return [];
    const pastCount = Math.min(fromTick, settings.pastCount, affordable);
    const mixture = fitErrorMixture(
      rows.map(({ tick }) => ({ ...tick, pastHz: knownTo(pastCount, tick) })),
      {
        ...settings,
        pastCount: pastCount + courseCount,
        components: rows.length < ROWS_FOR_A_MIXTURE ? 1 : components,
      },
    );
    return { fromTick, pastCount, mixture };
  });
}
