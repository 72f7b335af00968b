import type { Plant, PlantInputs, PlantSample } from "../plant.js";
import { prepareRelays } from "./relay-rule.js";
import type { RelayTable } from "./relay-table.js";

/** A plant with relays in service. */
export interface ArmedPlant extends Plant {
  /** Whether the relays have tripped in this scenario, and the MW that are off at each load, by them and by the inputs. */
  readonly state: { readonly tripped: boolean; readonly shedMw: readonly number[] };
}

/** Puts relays beneath whatever controls a plant. They read its meter, and what they shed adds to the inputs. */
export function armRelays(plant: Plant, table: RelayTable): ArmedPlant {
  const { description } = plant;
  const startRelays = prepareRelays(description, table);
  let relays = startRelays();
  let trippedMw: readonly number[] = [];
  const state = { tripped: false, shedMw: description.loads.map(() => 0) };

  async function advance({ shedMw, linkMw }: PlantInputs, steps: number): Promise<PlantSample[]> {
    const samples: PlantSample[] = [];
    while (samples.length < steps && samples.at(-1)?.collapse === undefined) {
      state.tripped = trippedMw.some((mw) => mw > 0);
      state.shedMw = description.loads.map(({ maxMw }, load) =>
        Math.min(maxMw, shedMw[load] + trippedMw[load]),
      );
      const [sample] = await plant.advance({ shedMw: state.shedMw, linkMw }, 1);
      if (!sample) break;
      samples.push(sample);
      trippedMw = relays(sample.frequencyHz);
    }
    return samples;
  }

  return {
    description,
    state,
    async start(scenario) {
      const sample = await plant.start(scenario);
      relays = startRelays();
      trippedMw = relays(sample.frequencyHz);
      Object.assign(state, { tripped: false, shedMw: trippedMw.map(() => 0) });
      return sample;
    },
    advance,
    close: () => plant.close(),
  };
}
