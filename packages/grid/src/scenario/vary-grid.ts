import type { Scenario } from "@drefc/plant";
import type { Load } from "../format/device-schema.js";
import type { Grid } from "../format/grid-schema.js";
import type { Governor } from "../format/machine-schema.js";
import type { ModelEntry } from "../format/model-schema.js";
import { isTimeConstant } from "../models/define-model.js";
import { MODELS } from "../models/registry.js";

type Range = readonly [number, number];

/** The point that lies this fraction of the way through a range. */
export function between([low, high]: Range, fraction: number): number {
  return low + (high - low) * fraction;
}

/** Gives factors that are half common to the grid and half a device's own. Independent ones would average out. */
export function drawFactors(range: Range, random: () => number): () => number {
  const common = random();
  return () => between(range, (common + random()) / 2);
}

/** A copy of the grid with factors drawn from its `vary` ranges, and the shift on top. It is not balanced. */
export function varyGrid(grid: Grid, shift: NonNullable<Scenario["shift"]>, random: () => number): Grid {
  const factors = (range: Range): (() => number) => drawFactors(range, random);
  const { vary } = grid.scenarios;
  const [dispatch, inertia, droop, time] = [vary.dispatch, vary.inertia, vary.droop, vary.governorTime].map(
    factors,
  );
  const [level, voltage, frequency] = [
    vary.load,
    vary.loadVoltageDependence,
    vary.loadFrequencyDependence,
  ].map(factors);
  const [weather, schedule] = [vary.renewables, vary.linkSchedule].map(factors);
  return {
    ...grid,
    machines: grid.machines.map((machine) => {
      const { governor, models } = machine;
      return {
        ...machine,
        mw: machine.mw * dispatch(),
        inertiaSeconds: machine.inertiaSeconds * inertia() * shift.inertia,
        governor: governor && varyGovernor(governor, droop(), time() * shift.governorTime),
        models: models && varyModels(models, droop(), time() * shift.governorTime),
      };
    }),
    loads: grid.loads.map((load) => ({
      ...scalePower(load, level()),
      activeZip: varyZip(load.activeZip, voltage()),
      frequencyGain: load.frequencyGain * frequency(),
    })),
    renewables: grid.renewables.map((plant) => ({ ...plant, mw: plant.mw * weather() })),
    links: grid.links.map((link) => scalePower(link, schedule())),
  };
}

function scalePower<Device extends { mw: number; mvar: number }>(device: Device, factor: number): Device {
  return { ...device, mw: device.mw * factor, mvar: device.mvar * factor };
}

function varyGovernor(governor: Governor, droop: number, time: number): Governor {
  const common = { droop: governor.droop * droop, servoSeconds: governor.servoSeconds * time };
  return governor.model === "reheat"
    ? { ...governor, ...common, reheatSeconds: governor.reheatSeconds * time }
    : {
        ...governor,
        ...common,
        resetSeconds: governor.resetSeconds * time,
        waterSeconds: governor.waterSeconds * time,
      };
}

function varyModels(entries: readonly ModelEntry[], droop: number, time: number): ModelEntry[] {
  return entries.map((entry) => {
    const model = MODELS.get(entry.model);
    if (model?.role !== "governor") return entry;
    const parameters = { ...entry.parameters };
    for (const name of model.parameters) if (isTimeConstant(name)) parameters[name] *= time;
    if (model.droop) parameters[model.droop] *= droop;
    if (model.gain) parameters[model.gain] /= droop;
    return { ...entry, parameters };
  });
}

/** Scales the shares that depend on voltage, at the expense of constant power while there is any. */
function varyZip([impedance, current, power]: Load["activeZip"], factor: number): Load["activeZip"] {
  const dependent = impedance + current;
  const scale = dependent > 0 ? Math.min(factor, 1 + Math.max(power, 0) / dependent) : factor;
  return [impedance * scale, current * scale, 1 - dependent * scale];
}
