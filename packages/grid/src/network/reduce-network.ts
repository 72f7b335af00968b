import type { Network } from "../format/network-schema.js";
import { add, type Complex, divide, multiply, polar, ZERO } from "./complex.js";
import { findShifts } from "./find-shifts.js";

type SparseRow = Map<number, Complex>;

/** An island with its passive buses eliminated. At the remaining buses it behaves exactly as the whole. */
export interface ReducedNetwork {
  /** The position of each remaining bus in every vector and matrix. */
  readonly positions: ReadonlyMap<number, number>;
  /** The admittance matrix in per unit. */
  readonly admittance: readonly (readonly Complex[])[];
  /** The angle in radians by which transformers turn each remaining bus, with no load. */
  readonly shifts: readonly number[];
  /** The voltage of every bus of the island, from those of the remaining buses. */
  expand(voltages: readonly Complex[]): Map<number, Complex>;
}

/** Kron reduction of an island to the buses in `kept`, taking the least connected bus first. */
export function reduceNetwork(
  network: Network,
  island: ReadonlySet<number>,
  kept: readonly number[],
): ReducedNetwork {
  const rows = admittanceRows(network, island);
  const positions = new Map(kept.map((bus, position) => [bus, position]));
  const passive = new Map([...rows].filter(([bus]) => !positions.has(bus)));
  const eliminated: { bus: number; weights: SparseRow }[] = [];
  while (passive.size > 0) {
    const [bus, row] = [...passive].reduce((best, entry) => (entry[1].size < best[1].size ? entry : best));
    passive.delete(bus);
    eliminated.push({ bus, weights: eliminate(rows, bus, row) });
  }
  const shifts = findShifts(network, kept[0]);
  return {
    positions,
    shifts: kept.map((bus) => shifts.get(bus) ?? 0),
    admittance: kept.map((bus) => kept.map((other) => rows.get(bus)?.get(other) ?? ZERO)),
    expand(voltages) {
      const all = new Map(kept.map((bus, position) => [bus, voltages[position]]));
      for (const { bus, weights } of eliminated.toReversed()) {
        const terms = [...weights].map(([other, weight]) => multiply(weight, all.get(other) ?? ZERO));
        all.set(bus, terms.reduce(add, ZERO));
      }
      return all;
    },
  };
}

/** The position of a bus in a reduced network, or −1 when it lies in another island. */
export function positionOf(network: ReducedNetwork, bus: number): number {
  return network.positions.get(bus) ?? -1;
}

/** Removes a bus from its neighbours' rows, and gives the weights by which their voltages set its own. */
function eliminate(rows: Map<number, SparseRow>, bus: number, row: SparseRow): SparseRow {
  const own = multiply(row.get(bus) ?? ZERO, { re: -1, im: 0 });
  row.delete(bus);
  const weights = new Map([...row].map(([other, entry]) => [other, divide(entry, own)]));
  for (const neighbour of weights.keys()) {
    const coupling = rows.get(neighbour)?.get(bus) ?? ZERO;
    rows.get(neighbour)?.delete(bus);
    for (const [other, weight] of weights) addEntry(rows, neighbour, other, multiply(coupling, weight));
  }
  return weights;
}

/** Each branch is a π section behind an ideal transformer at its `from` end, as in MATPOWER. */
function admittanceRows(
  { baseMva, buses, branches }: Network,
  island: ReadonlySet<number>,
): Map<number, SparseRow> {
  const rows = new Map<number, SparseRow>();
  for (const { id, shuntMw, shuntMvar } of buses) {
    if (island.has(id)) rows.set(id, new Map([[id, { re: shuntMw / baseMva, im: shuntMvar / baseMva }]]));
  }
  for (const { from, to, resistancePu, reactancePu, chargingPu, ratio, shiftDegrees } of branches) {
    const series = divide({ re: 1, im: 0 }, { re: resistancePu, im: reactancePu });
    const end = add(series, { re: 0, im: chargingPu / 2 });
    const shift = (shiftDegrees * Math.PI) / 180;
    addEntry(rows, from, from, divide(end, { re: ratio * ratio, im: 0 }));
    addEntry(rows, from, to, divide(series, polar(-ratio, -shift)));
    addEntry(rows, to, from, divide(series, polar(-ratio, shift)));
    addEntry(rows, to, to, end);
  }
  return rows;
}

function addEntry(rows: Map<number, SparseRow>, bus: number, other: number, value: Complex): void {
  const row = rows.get(bus);
  row?.set(other, add(row.get(other) ?? ZERO, value));
}
