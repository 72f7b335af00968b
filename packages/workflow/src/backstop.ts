import { armRelays, type Plant, type RelayTable, type Scenario } from "@drefc/plant";
import { type LiveController, type LiveRun, priceOf, runLive } from "./live.js";
import type { SavedController } from "./saved.js";

/**
 * Runs a scenario with the user's relays in service, beneath a live object or alone. Where the price is that of
 * loads, it includes what the relays shed.
 */
export async function runWithRelays(
  plant: Plant,
  scenario: Scenario,
  system: SavedController & { readonly relays: RelayTable },
  live?: LiveController,
): Promise<LiveRun> {
  const armed = armRelays(plant, system.relays);
  const run = await runLive(armed, scenario, system, live);
  const { tripped, shedMw } = armed.state;
  const { loads } = plant.description;
  const priced = loads.map((load) => system.resources?.find(({ name }) => name === load.name) ?? load);
  const price = system.resources && priceOf(priced, shedMw);
  return { ...run, outcome: { ...run.outcome, ...price, relaysTripped: tripped } };
}
