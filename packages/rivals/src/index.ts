export { createDroop, type DroopSettings } from "./droop.js";
export { HINDSIGHT, leastInHindsight } from "./hindsight.js";
export { createRelays } from "./relays.js";
export { type RelaySettings, relaysKind } from "./relays-kind.js";
export { COMBINED_RIVALS, LINK_RIVALS, SHEDDING_RIVALS } from "./rivals.js";
export type { System } from "./rule.js";
