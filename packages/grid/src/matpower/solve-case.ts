import type { Grid } from "../format/grid-schema.js";
import { findActiveBuses } from "../network/active-buses.js";
import { findIslands } from "../network/islands.js";
import { findOperatingPoint } from "../network/operating-point.js";
import { reduceNetwork } from "../network/reduce-network.js";
import type { MatpowerCase } from "./read-case.js";

/** Stored values this near the solution, in per unit, are the solution as it was printed. */
const PRINTED_PU = 1e-3;

/**
 * A case with the solution of its own power flow where it stores something else, as many cases store a flat start.
 * An island that has no solution stays as it is.
 *
 * @param grid A valid grid on the case's network.
 */
export function solveCase(matpower: MatpowerCase, grid: Grid): MatpowerCase {
  const { baseMva } = matpower.network;
  const demand = matpower.loads.map(({ bus, mw, mvar }) => ({ bus, mw: -mw, mvar: -mvar, slack: false }));
  const network = { ...matpower.network, injections: [...matpower.network.injections, ...demand] };
  const bare = { ...grid, network, machines: [], renewables: [], links: [], loads: [] };
  const settle = (stored: number, solved: number, base: number): number =>
    Math.abs(stored - solved) < PRINTED_PU * base ? stored : solved;
  const voltagesPu = new Map(matpower.storedVoltagesPu);
  let { injections } = matpower.network;
  for (const island of findIslands(network)) {
    const reduced = reduceNetwork(network, island, findActiveBuses(bare, island).all);
    const point = findOperatingPoint(bare, reduced);
    if (!point) continue;
    for (const [bus, { re, im }] of reduced.expand(point.voltages))
      voltagesPu.set(bus, settle(voltagesPu.get(bus) ?? NaN, Math.hypot(re, im), 1));
    injections = injections.map((generator, at) => {
      const { re, im } = point.injectionPowers[at];
      if (!island.has(generator.bus)) return generator;
      return {
        ...generator,
        mw: settle(generator.mw, re, baseMva),
        mvar: settle(generator.mvar, im, baseMva),
      };
    });
  }
  return { ...matpower, network: { ...matpower.network, injections }, storedVoltagesPu: voltagesPu };
}
