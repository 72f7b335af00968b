import { InputError } from "@drefc/files";
import { type Plant, PlantError, type Scenario } from "@drefc/plant";
import { openPlant, type PlantIdentity, type PlantSource } from "./plant-source.js";
import { type ScenarioResult, type ScenarioTask, toJson } from "./task.js";

/** One plant, started when first needed, and again after each fault. */
export interface PlantKeeper {
  identify(): Promise<PlantIdentity>;
  /** Runs a scenario on the plant with this digest, trying again if the plant fails. */
  run(task: ScenarioTask<unknown>, scenario: Scenario, plantDigest: string): Promise<ScenarioResult>;
  close(): Promise<void>;
}

/** Makes a {@link PlantKeeper}, which calls `warn` before each retry. */
export function createPlantKeeper(source: PlantSource, warn: (message: string) => void): PlantKeeper {
  let open: { plant: Plant; identity: PlantIdentity } | undefined;

  async function persist<Value>(
    prefix: string,
    work: (plant: Plant, identity: PlantIdentity) => Promise<Value> | Value,
  ): Promise<Value | PlantError> {
    for (let retry = 1; ; retry++) {
      try {
        open ??= await openPlant(source);
        return await work(open.plant, open.identity);
      } catch (error) {
        if (!(error instanceof PlantError)) throw error;
        open = undefined;
        if (retry > source.retries) return error;
        warn(`${prefix}${error.message.split("\n")[0]} Retry ${retry} of ${source.retries}.`);
      }
    }
  }

  return {
    async identify() {
      const identity = await persist("", (_, found) => found);
      if (!(identity instanceof PlantError)) return identity;
      throw new InputError(
        `${identity.message}\nCheck the command of --plant, and raise --time-limit if it is slow to start.`,
      );
    },
    async run(task, scenario, plantDigest) {
      const result = await persist(`Scenario ${scenario.seed}: `, async (plant, identity) => {
        if (identity.digest !== plantDigest) {
          throw new InputError(
            `The plant "${identity.description.name}" described itself differently when it was started again. ` +
              "Make its description the same every time, and do not change it during a run.",
          );
        }
        return toJson(await task(plant, scenario), `The result of scenario ${scenario.seed}`);
      });
      return result instanceof PlantError ? { failure: result.message } : { json: result };
    },
    async close() {
      await open?.plant.close();
    },
  };
}
