export { adaptPlant, checkPlant, type PlantNeeds } from "./adapt-plant.js";
export { PlantError } from "./plant-error.js";
export type {
  Plant,
  PlantDescription,
  PlantInputs,
  PlantLink,
  PlantLoad,
  PlantSample,
  Scenario,
} from "./plant.js";
export { type ProcessPlantOptions, startProcessPlant } from "./process-plant.js";
export { parsePlantDescription } from "./protocol.js";
export {
  type Action,
  type Measurement,
  type Policy,
  type Run,
  runScenario,
  type StopOptions,
  type Trace,
  type TracedRun,
  traceScenario,
} from "./run-scenario.js";
export { listScenarios, type Purpose, STANDARD_SHIFT } from "./scenarios.js";
export { type ArmedPlant, armRelays } from "./relays/arm-relays.js";
export { formatRelayTable, readRelayTable } from "./relays/relay-file.js";
export { prepareRelays } from "./relays/relay-rule.js";
export { type RelayStage, type RelayTable, relayTableSchema } from "./relays/relay-table.js";
export { sheddableMw } from "./sheddable.js";
