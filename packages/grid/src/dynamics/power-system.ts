import type { PlantInputs } from "@drefc/plant";
import type { Grid } from "../format/grid-schema.js";
import { positionOf } from "../network/reduce-network.js";
import type { SolvedIsland } from "../network/solve-island.js";
import { type Disturbance, remainingInertiaMwSeconds, remainingShare } from "../scenario/disturbance.js";
import { TERMS } from "./bus-demand.js";
import { type Linearisation, lineariseNetwork } from "./linearise-network.js";
import { createLinkFleet } from "./link-fleet.js";
import { createMachineFleet, type MachineFleet } from "./machine-fleet.js";
import { fastestMachineRate, modelMachine } from "./machine-model.js";
import { createNetworkSolver } from "./network-solver.js";
import { createOverFrequencyResponse } from "./over-frequency.js";
import { tabulateDemand } from "./tabulate-demand.js";

/** The differential and algebraic equations of one scenario. It can be reset and run again. */
export interface PowerSystem {
  readonly restingState: Float64Array;
  readonly machines: MachineFleet;
  /** The bus voltages at the state last evaluated, as real and imaginary parts in turn. */
  readonly voltages: Float64Array;
  /** An estimate from above of the fastest mode, in 1/s. */
  readonly fastestRate: number;
  /** When each of the scenario's disturbances is due. */
  readonly disturbanceSeconds: readonly number[];
  /** Undoes the disturbances and all control. */
  reset(): void;
  /** Applies the scenario's next disturbance. */
  disturb(): void;
  /** Applies inputs that are within their bounds. Those left out stay as they are. */
  control(inputs: Partial<PlantInputs>): void;
  /** Writes the rates of a state. False when the network has no solution there. */
  evaluate(state: Float64Array, rates: Float64Array): boolean;
}

/** The equations of a grid around its solved operating point. */
export function createPowerSystem(
  grid: Grid,
  island: SolvedIsland,
  disturbances: readonly Disturbance[],
): PowerSystem {
  const { network, nonlinearBuses, point } = island;
  const { baseMva } = grid.network;
  const buses = network.admittance.length;
  const models = grid.machines.map((machine, index) => {
    const position = positionOf(network, machine.bus);
    const terminal = { position, voltage: point.voltages[position], power: point.machinePowers[index] };
    return modelMachine(machine, terminal, grid.nominalHz);
  });
  const machineStates = models.flatMap(({ restingState }) => restingState);
  const restingState = Float64Array.from([...machineStates, ...grid.links.map(() => 0)]);
  const restingVoltages = point.voltages.flatMap(({ re, im }) => [re, im]);
  const sheddable = grid.loads.filter(({ shed }) => shed);

  const machines = createMachineFleet(models, grid.nominalHz);
  const links = createLinkFleet(grid.links, network, baseMva, machineStates.length);
  const renewables = createOverFrequencyResponse(grid, network);
  const [demand, nominal, perSpeed] = Array.from(
    { length: 3 },
    () => new Float64Array(TERMS * nonlinearBuses),
  );
  const machineCurrents = new Float64Array(2 * buses);
  const linearise = (voltages: Float64Array): Linearisation | undefined =>
    lineariseNetwork(network.admittance, machines.shuntSusceptances(buses), demand, voltages);
  const solver = createNetworkSolver(buses, demand, linearise);
  let struck: readonly Disturbance[] = [];
  let shedMw: readonly number[] = [];

  /** Brings every device into line with the disturbances and the shedding so far. */
  function switchDevices(): void {
    const shareLeft = ({ name }: { name: string }): number => remainingShare(name, struck);
    const loadMw = grid.loads.map(
      (load) =>
        (struck.find(({ device }) => device === load.name)?.addedMw ?? 0) -
        (shedMw[sheddable.indexOf(load)] ?? 0),
    );
    machines.connect(grid.machines.map((machine) => (shareLeft(machine) * machine.ratedMva) / baseMva));
    links.running.set(grid.links.map(shareLeft));
    renewables.shares.set(grid.renewables.map(shareLeft));
    tabulateDemand(grid, island, { loadMw, renewableShares: renewables.shares }, nominal, perSpeed);
  }

  function updateDemand(state: Float64Array, rates: Float64Array): void {
    const speed = machines.centreSpeed(state);
    for (let at = 0; at < demand.length; at++) demand[at] = nominal[at] + speed * perSpeed[at];
    renewables.curtail(speed, demand);
    links.evaluate(state, demand, rates);
  }

  // Every run of the scenario shares the linearisation of the network after its first disturbance.
  struck = disturbances.slice(0, 1);
  switchDevices();
  updateDemand(restingState, new Float64Array(restingState.length));
  const disturbed = linearise(Float64Array.from(restingVoltages));
  const loadGainMw = grid.loads.reduce((sum, { mw, frequencyGain }) => sum + Math.abs(mw) * frequencyGain, 0);

  return {
    restingState,
    machines,
    voltages: solver.voltages,
    fastestRate: Math.max(
      ...models.map((model) => fastestMachineRate(model, grid.nominalHz)),
      ...grid.links.map(({ lagSeconds }) => 1 / lagSeconds),
      (renewables.gainMw + loadGainMw) / (2 * remainingInertiaMwSeconds(grid, disturbances)),
    ),
    disturbanceSeconds: disturbances.map(({ seconds }) => seconds),
    reset() {
      struck = [];
      shedMw = [];
      links.ordersMw.fill(0);
      switchDevices();
      solver.voltages.set(restingVoltages);
      solver.adopt(undefined);
    },
    disturb() {
      struck = disturbances.slice(0, struck.length + 1);
      switchDevices();
      solver.adopt(struck.length === 1 ? disturbed : undefined);
    },
    control(inputs) {
      if (inputs.linkMw) links.ordersMw.set(inputs.linkMw);
      if (!inputs.shedMw || inputs.shedMw.every((mw, index) => mw === (shedMw[index] ?? 0))) return;
      shedMw = inputs.shedMw;
      switchDevices();
    },
    evaluate(state, rates) {
      updateDemand(state, rates);
      machines.injectCurrents(state, machineCurrents);
      if (!solver.solve(machineCurrents)) return false;
      machines.writeRates(state, solver.voltages, rates);
      return true;
    },
  };
}
