import type { Network } from "../format/network-schema.js";
import { type BlockPattern, findBlockPattern, locateBlock } from "./block-pattern.js";
import { add, type Complex, divide, multiply, polar, ZERO } from "./complex.js";
import { eliminateLeastConnected } from "./elimination-order.js";
import { findShifts } from "./find-shifts.js";

/** Eliminating a bus joins all its neighbours, which pays only while they are few. */
const MOST_NEIGHBOURS = 4;
/** With no more than this left, a network that has no stored solution is cheap even if every bus joins every other. */
const FEW_BUSES = 64;

type SparseRow = Map<number, Complex>;

/** One entry of a row of the admittance matrix, in per unit. */
interface Admittance extends Complex {
  /** The position of the bus of its column. */
  readonly other: number;
  /** Where its block lies in a matrix of the network's pattern. */
  readonly at: number;
}

/** An island with passive buses eliminated. At the remaining buses it behaves exactly as the whole. */
export interface ReducedNetwork {
  /** The position of each remaining bus in every vector and matrix. */
  readonly positions: ReadonlyMap<number, number>;
  /** How many of the leading buses have a device or a measurement. */
  readonly activeBuses: number;
  readonly admittance: readonly (readonly Admittance[])[];
  readonly pattern: BlockPattern;
  /** The angle in radians by which transformers turn each remaining bus, with no load. */
  readonly shifts: readonly number[];
  /** The voltages that the file gives to start from, if it has one for each remaining bus. */
  readonly stored: readonly { readonly voltagePu: number; readonly radians: number }[] | undefined;
  /** The voltage of every bus of the island, from those of the remaining buses. */
  expand(voltages: readonly Complex[]): Map<number, Complex>;
}

/** Kron reduction of an island to the buses in `active`, and after them the passive ones that keep it sparse. */
export function reduceNetwork(
  network: Network,
  island: ReadonlySet<number>,
  active: readonly number[],
): ReducedNetwork {
  const rows = admittanceRows(network, island);
  const rowOf = (bus: number): SparseRow => rows.get(bus) ?? new Map();
  const starts = new Map(network.buses.flatMap(({ id, start }) => (start ? [[id, start]] : [])));
  const passive = new Set(island);
  for (const bus of active) passive.delete(bus);
  const eliminated: { bus: number; weights: SparseRow }[] = [];
  eliminateLeastConnected(
    passive,
    (bus) => rowOf(bus).size - 1,
    (bus) => {
      const weights = eliminate(rows, bus, rowOf(bus));
      eliminated.push({ bus, weights });
      passive.delete(bus);
      return weights.keys();
    },
    active.length <= FEW_BUSES && starts.size === 0 ? Infinity : MOST_NEIGHBOURS,
  );
  const kept = [...active, ...passive];
  const positions = new Map(kept.map((bus, position) => [bus, position]));
  const neighbours = kept.map((bus) => [...rowOf(bus).keys()].map((other) => positions.get(other) ?? -1));
  const pattern = findBlockPattern(neighbours);
  const shifts = findShifts(network, kept[0]);
  const stored = kept.flatMap((bus) => starts.get(bus) ?? []);
  return {
    positions,
    activeBuses: active.length,
    pattern,
    shifts: kept.map((bus) => shifts.get(bus) ?? 0),
    stored:
      stored.length < kept.length
        ? undefined
        : stored.map(({ voltagePu, degrees }) => ({ voltagePu, radians: (degrees * Math.PI) / 180 })),
    admittance: kept.map((bus, position) =>
      [...rowOf(bus).values()].map(({ re, im }, index) => {
        const other = neighbours[position][index];
        return { re, im, other, at: locateBlock(pattern, position, other) };
      }),
    ),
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

/** The admittance matrix as real blocks, for voltages and currents stored as real and imaginary parts in turn. */
export function admittanceBlocks({ admittance, pattern }: ReducedNetwork): Float64Array {
  const matrix = new Float64Array(pattern.length);
  for (const row of admittance) {
    for (const { re, im, at } of row) {
      matrix[at] = matrix[at + 3] = re;
      matrix[at + 1] = -im;
      matrix[at + 2] = im;
    }
  }
  return matrix;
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

/** The admittance matrix by bus. Each branch is a π section behind an ideal transformer at its `from` end. */
export function admittanceRows(
  { baseMva, buses, branches }: Omit<Network, "injections">,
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
