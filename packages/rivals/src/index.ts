export { createDroop, type DroopSettings } from "./droop.js";
export { HINDSIGHT, leastInHindsight } from "./hindsight.js";
export { createRelays, type RelayStage, type RelayTable } from "./relays.js";
export { COMBINED_RIVALS, LINK_RIVALS, SHEDDING_RIVALS } from "./rivals.js";
export type { System } from "./rule.js";
