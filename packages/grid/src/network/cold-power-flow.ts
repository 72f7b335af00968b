import { factorBlocks, solveBlocks } from "./block-lu.js";
import { type Complex, multiply, polar } from "./complex.js";
import { type BusFlows, type BusSchedule, newtonPowerFlow } from "./newton-power-flow.js";
import { admittanceBlocks, type ReducedNetwork } from "./reduce-network.js";

/** The equations have solutions at low voltages too, at which no grid runs. One under this may be such. */
const DOUBTFUL_PU = 0.85;
const LOADING_STEPS = 8;

/**
 * The power flow near a grid's stored voltages, or else the one that it reaches from no load. That starts from the
 * angles that the transformers set. If it finds no solution or a doubtful one, the injections are raised in steps.
 */
export function coldPowerFlow(
  network: ReducedNetwork,
  schedule: readonly BusSchedule[],
): BusFlows | undefined {
  const { shifts, stored } = network;
  const slackBus = schedule.findIndex(({ slack }) => slack);
  const given = stored?.map(({ voltagePu, radians }, bus) =>
    polar(schedule[bus].heldVoltagePu ?? voltagePu, radians - (stored[slackBus]?.radians ?? 0)),
  );
  const near = given && newtonPowerFlow(network, schedule, given);
  if (near) return near;
  const slackShift = shifts[slackBus] ?? 0;
  const start = schedule.map(({ heldVoltagePu = 1 }, bus) => polar(heldVoltagePu, shifts[bus] - slackShift));
  const direct = newtonPowerFlow(network, schedule, start);
  if (direct?.voltages.every(({ re, im }) => Math.hypot(re, im) > DOUBTFUL_PU)) return direct;
  let flows: BusFlows | undefined;
  for (let step = 1; step <= LOADING_STEPS; step++) {
    const share = { re: step / LOADING_STEPS, im: 0 };
    const loaded = schedule.map((bus) => ({ ...bus, power: multiply(bus.power, share) }));
    flows = newtonPowerFlow(network, loaded, flows?.voltages ?? unloaded(network, schedule, start));
    if (!flows) return direct;
  }
  return flows;
}

/** The voltages with no injection at the buses that hold none, which makes the equations linear. */
function unloaded(
  network: ReducedNetwork,
  schedule: readonly BusSchedule[],
  start: readonly Complex[],
): readonly Complex[] {
  const [matrix, values] = [admittanceBlocks(network), new Float64Array(2 * schedule.length)];
  schedule.forEach(({ heldVoltagePu }, bus) => {
    if (heldVoltagePu === undefined) return;
    values.set([start[bus].re, start[bus].im], 2 * bus);
    for (const { at, other } of network.admittance[bus])
      matrix.set(other === bus ? [1, 0, 0, 1] : [0, 0, 0, 0], at);
  });
  if (!factorBlocks(network.pattern, matrix)) return start;
  solveBlocks(network.pattern, matrix, values);
  return start.map((_, bus) => ({ re: values[2 * bus], im: values[2 * bus + 1] }));
}
