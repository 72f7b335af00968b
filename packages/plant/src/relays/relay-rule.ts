import { InputError } from "@drefc/files";
import type { PlantDescription } from "../plant.js";
import { sheddableMw } from "../sheddable.js";
import type { RelayStage, RelayTable } from "./relay-table.js";

const RATE_WINDOW_SECONDS = 0.5;
/** A threshold further under the nominal frequency than this share was written for another system. */
const DEEPEST_SHARE = 0.15;

type Site = Pick<PlantDescription, "nominalHz" | "stepSeconds" | "loads">;

/**
 * Prepares a table for a system. Each call of the result starts its relays afresh: they take each sample of the
 * frequency in turn, and give the MW shed at each load, as the very same array for as long as those do not change.
 * What the stages add up to is rounded up to whole blocks.
 *
 * @throws InputError when the table names a load that the system lacks, or is for another nominal frequency.
 */
export function prepareRelays(
  site: Site,
  table: RelayTable,
): () => (frequencyHz: number) => readonly number[] {
  const { nominalHz, stepSeconds, loads } = site;
  const rateSteps = Math.max(1, Math.round((table.rateWindowSeconds ?? RATE_WINDOW_SECONDS) / stepSeconds));
  const stages = table.stages.map((stage, index) => {
    const { belowHz, delaySeconds, rateHzPerSecond } = stage;
    const place = `Stage ${index + 1} of the relay table`;
    if (belowHz > nominalHz || belowHz < (1 - DEEPEST_SHARE) * nominalHz) {
      throw new InputError(
        `${place} trips under ${belowHz} Hz in a ${nominalHz} Hz system. Give a frequency under ${nominalHz} Hz, and within ${100 * DEEPEST_SHARE} % of it.`,
      );
    }
    return {
      belowHz,
      pickupSamples: Math.round(delaySeconds / stepSeconds) + 1,
      leastFallHz: (rateHzPerSecond ?? -Infinity) * rateSteps * stepSeconds,
      amountsMw: amountsOf(stage, loads, place),
    };
  });
  return () => {
    const recentHz: number[] = [];
    const heldSamples = stages.map(() => 0);
    const wantedMw = loads.map(() => 0);
    let shedMw = [...wantedMw];
    let samples = 0;
    return (frequencyHz) => {
      const oldest = samples++ % rateSteps;
      const fallHz = (recentHz[oldest] ?? recentHz[0] ?? frequencyHz) - frequencyHz;
      recentHz[oldest] = frequencyHz;
      for (let index = 0; index < stages.length; index++) {
        const { belowHz, pickupSamples, leastFallHz, amountsMw } = stages[index];
        if (heldSamples[index] === pickupSamples) continue;
        heldSamples[index] = frequencyHz < belowHz && fallHz >= leastFallHz ? heldSamples[index] + 1 : 0;
        if (heldSamples[index] < pickupSamples) continue;
        shedMw = loads.map((load, at) => sheddableMw(load, (wantedMw[at] += amountsMw[at])));
      }
      return shedMw;
    };
  };
}

function amountsOf({ share = 0, shedMw = 0 }: RelayStage, loads: Site["loads"], place: string): number[] {
  const names = loads.map(({ name }) => name);
  if (names.length === 0)
    throw new InputError(`${place} has no load to shed. Give the plant some that may be shed.`);
  const unknown = [...Object.keys(share), ...Object.keys(shedMw)].find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${place}: there is no "${unknown}". Choose from ${names.join(", ")}.`);
  const allMw = loads.reduce((sum, { maxMw }) => sum + maxMw, 0);
  const pick = (amount: NonNullable<RelayStage["share"]>, name: string, part: number): number =>
    typeof amount === "number" ? amount * part : Object.hasOwn(amount, name) ? amount[name] : 0;
  return loads.map(({ name, maxMw }) => maxMw * pick(share, name, 1) + pick(shedMw, name, maxMw / allMw));
}
