export type {
  Plant,
  PlantDescription,
  PlantInputs,
  PlantLink,
  PlantLoad,
  PlantSample,
  Scenario,
} from "./plant.js";
