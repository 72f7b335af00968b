import type { Grid } from "../format/grid-schema.js";
import type { SolvedIsland } from "../network/solve-island.js";
import { runTrip, TRIP_SECONDS, type TripTrace } from "../trace-trip.js";
import { type Ledger, listFew } from "./ledger.js";

const MOST_TRIPS = 8;
/** A unit under this share of the largest that is drafted adds nothing to a study of emergencies. */
const LEAST_SHARE = 0.4;
/** Load should be off by the time that the fastest trip is this share of the way to the limit. */
const SHED_BY_SHARE = 0.55;
const EARLIEST_DECISION_SECONDS = 0.3;
const TRIAL_SECONDS = 30;
const LEAST_DURATION_SECONDS = 12;

/** A drafted trip, and what came of it in the case as given, without control. */
export type DraftedTrip = Pick<TripTrace, "lostMw" | "nadirHz" | "nadirSeconds" | "collapse"> & {
  readonly unit: string;
};

/**
 * Drafts trips of the largest units, a scenario long enough for their nadirs, and a decision soon enough for their falls.
 * Each is tried. One after which the
 * grid loses synchronism or voltage is left out, since no control of the frequency answers that.
 */
export function draftEvents(
  grid: Grid,
  island: SolvedIsland,
  ledger: Ledger,
): { grid: Grid; trips: DraftedTrip[] } {
  const machines = grid.machines.map(({ name }, index) => ({
    name,
    mw: island.point.machinePowers[index].re,
  }));
  const units = [...(machines.length > 1 ? machines : []), ...grid.renewables]
    .filter(({ mw }) => mw > 0)
    .sort((a, b) => b.mw - a.mw);
  const nearHz = grid.nominalHz - SHED_BY_SHARE * (grid.nominalHz - grid.limitHz);
  let soonest = Infinity;
  const [stable, unstable]: DraftedTrip[][] = [[], []];
  for (const { name, mw } of units.slice(0, 2 * MOST_TRIPS)) {
    if (stable.length === MOST_TRIPS || mw < LEAST_SHARE * (stable[0]?.lostMw ?? 0)) break;
    // The largest trip is followed for long enough to show a late nadir, and the others as far as it needed.
    const seconds = stable.length > 0 ? durationFor(stable) : TRIAL_SECONDS;
    const { lostMw, nadirHz, nadirSeconds, collapse, timeSeconds, frequencyHz } = runTrip(
      grid,
      island,
      name,
      seconds,
    );
    const nearSeconds = timeSeconds[frequencyHz.findIndex((hz) => hz < nearHz)] - TRIP_SECONDS;
    if (nearSeconds < soonest && (!collapse || collapse === "frequency collapse")) soonest = nearSeconds;
    (collapse && collapse !== "frequency collapse" ? unstable : stable).push({
      unit: name,
      lostMw,
      nadirHz,
      nadirSeconds,
      collapse,
    });
  }
  if (unstable.length > 0) {
    const causes = listFew(
      unstable.map(({ unit, lostMw, collapse }) => `${unit} (${Math.round(lostMw)} MW, ${collapse})`),
    );
    const fate =
      stable.length > 0
        ? "They are left out of the drafted events, so no controller is designed for them."
        : "No controller will be safe in them.";
    ledger.warn(`The grid does not hold together after these trips: ${causes}. ${fate}`);
  }
  const trips = stable.length > 0 ? stable : unstable;
  if (trips.length === 0) return { grid, trips };
  const events = trips.map(({ unit }) => ({
    kind: "trip" as const,
    unit,
    share: [1, 1] as const,
    weight: 1,
  }));
  const durationSeconds = durationFor(trips);
  const inTime = Math.round(10 * (soonest - (grid.breakerDelaySeconds ?? 0))) / 10;
  const actAfterSeconds = Math.min(1, Math.max(EARLIEST_DECISION_SECONDS, inTime));
  return {
    grid: { ...grid, durationSeconds, actAfterSeconds, scenarios: { ...grid.scenarios, events } },
    trips,
  };
}

/** Twice the time of the latest nadir leaves room for variation, and for a control that delays it. */
function durationFor(trips: readonly DraftedTrip[]): number {
  const latest = Math.max(...trips.map(({ nadirSeconds }) => nadirSeconds));
  return Math.min(TRIAL_SECONDS + 10, Math.max(LEAST_DURATION_SECONDS, Math.ceil(2 * latest + 2)));
}
