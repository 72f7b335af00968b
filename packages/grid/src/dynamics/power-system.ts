import type { PlantInputs } from "@drefc/plant";
import type { Grid } from "../format/grid-schema.js";
import { hasModels } from "../format/model-faults.js";
import { listSheddable } from "../format/sheddable.js";
import type { SolvedIsland } from "../network/solve-island.js";
import { type Disturbance, remainingInertiaMwSeconds, remainingShare } from "../scenario/disturbance.js";
import { TERMS } from "./bus-demand.js";
import type { Fleet } from "./fleet.js";
import { type Linearisation, lineariseNetwork } from "./linearise-network.js";
import { createLinkFleet } from "./link-fleet.js";
import { createMachineFleet } from "./machine-fleet.js";
import { createModelledFleet } from "./modelled-fleet.js";
import { createNetworkSolver } from "./network-solver.js";
import { createOverFrequencyResponse } from "./over-frequency.js";
import type { Stepper } from "./runge-kutta.js";
import { tabulateDemand } from "./tabulate-demand.js";

/** The differential and algebraic equations of one scenario. It can be reset and run again. */
export interface PowerSystem {
  readonly restingState: Float64Array;
  readonly machines: Fleet;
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
  /** The integrator of a new run. */
  startStepper(): Stepper;
}

/** The equations of a grid around its solved operating point. */
export function createPowerSystem(
  grid: Grid,
  island: SolvedIsland,
  disturbances: readonly Disturbance[],
  headroomShares?: readonly number[],
): PowerSystem {
  const { network, nonlinearBuses, point } = island;
  const { baseMva } = grid.network;
  const { buses } = network.pattern;
  const modelled = hasModels(grid);
  const machines = modelled
    ? createModelledFleet(grid, island, headroomShares)
    : createMachineFleet(grid, island);
  const restingState = Float64Array.from([...machines.restingState, ...grid.links.map(() => 0)]);
  const restingVoltages = point.voltages.flatMap(({ re, im }) => [re, im]);
  const sheddable = listSheddable(grid).map(({ members }) => {
    const totalMw = members.reduce((sum, index) => sum + grid.loads[index].mw, 0);
    return members.map((index) => ({ index, share: grid.loads[index].mw / totalMw }));
  });

  const links = createLinkFleet(grid.links, network, baseMva, machines.restingState.length);
  const linkRates = grid.links.map(({ lagSeconds }) => 1 / lagSeconds);
  const renewables = createOverFrequencyResponse(grid, network);
  const [demand, nominal, perSpeed] = Array.from(
    { length: 3 },
    () => new Float64Array(TERMS * nonlinearBuses),
  );
  const machineCurrents = new Float64Array(2 * buses);
  const linearise = (voltages: Float64Array): Linearisation | undefined =>
    lineariseNetwork(network, machines.shuntAdmittances(buses), demand, voltages);
  const solver = createNetworkSolver(network.pattern, machines.patience, demand, linearise);
  const loadGainMw = grid.loads.reduce((sum, { mw, frequencyGain }) => sum + Math.abs(mw) * frequencyGain, 0);
  let struck: readonly Disturbance[] = [];
  let shedMw: readonly number[] = [];

  /** Brings every device into line with the disturbances and the shedding so far. */
  function switchDevices(): void {
    const shareLeft = ({ name }: { name: string }): number => remainingShare(name, struck);
    const loadMw = grid.loads.map(({ name }) => struck.find(({ device }) => device === name)?.addedMw ?? 0);
    shedMw.forEach((mw, input) => {
      for (const { index, share } of sheddable[input]) loadMw[index] -= share * mw;
    });
    machines.connect((name) => remainingShare(name, struck));
    links.running.set(grid.links.map(shareLeft));
    renewables.shares.set(grid.renewables.map(shareLeft));
    tabulateDemand(grid, island, { loadMw, renewableShares: renewables.shares }, nominal, perSpeed);
  }

  function updateSources(state: Float64Array, rates: Float64Array): void {
    const speed = machines.centreSpeed(state);
    if (loadGainMw === 0) demand.set(nominal);
    else for (let at = 0; at < demand.length; at++) demand[at] = nominal[at] + speed * perSpeed[at];
    renewables.curtail(speed, demand);
    links.evaluate(state, demand, rates);
    machines.injectCurrents(state, machineCurrents, demand);
  }

  function restartSolver(): void {
    solver.voltages.set(restingVoltages);
    solver.adopt(undefined);
  }

  function evaluate(state: Float64Array, rates: Float64Array): boolean {
    updateSources(state, rates);
    if (!solver.solve(machineCurrents)) {
      // A shorter step may yet succeed, and must not start from where this search ended.
      restartSolver();
      return false;
    }
    machines.writeRates(state, solver.voltages, rates);
    return true;
  }

  // Every run of the scenario shares the linearisation of the network after its first disturbance.
  struck = disturbances.slice(0, 1);
  switchDevices();
  updateSources(restingState, new Float64Array(restingState.length));
  const disturbed = linearise(Float64Array.from(restingVoltages));

  return {
    restingState,
    machines,
    voltages: solver.voltages,
    fastestRate: Math.max(
      machines.fastestRate,
      ...(modelled ? [] : linkRates),
      (renewables.gainMw + loadGainMw) / (2 * remainingInertiaMwSeconds(grid, disturbances)),
    ),
    disturbanceSeconds: disturbances.map(({ seconds }) => seconds),
    reset() {
      struck = [];
      shedMw = [];
      links.ordersMw.fill(0);
      switchDevices();
      restartSolver();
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
    evaluate,
    startStepper: machines.prepareStepper(evaluate, linkRates),
  };
}
