import { interpolate } from "../models/curve.js";
import { add, type Complex, divide, multiply, polar, ZERO } from "../network/complex.js";
import { type Fields, parseNumber } from "./fields.js";
import type { RawFile, RawRecord } from "./parse-raw.js";
import { atLeastSmall, type Branch, connect } from "./read-branches.js";
import { type CaseBus, type CaseBuses, phasorOf } from "./read-buses.js";

const ONE: Complex = { re: 1, im: 0 };
/** The status by which each winding of three is out of service. */
const OUT_OF_SERVICE = [4, 2, 3];

interface Winding {
  readonly bus: CaseBus | undefined;
  /** Its voltage, in per unit of its bus's base. */
  readonly ratio: number;
  readonly shiftDegrees: number;
  /** The factor on the impedance at its present tap. */
  readonly correction: Complex;
}

/** Reads the transformers in service, at their stored taps. One with three windings gets a bus for its star point. */
export function readTransformers(raw: RawFile, buses: CaseBuses): Branch[] {
  return raw.records("transformer").flatMap(([head, impedances, ...lines]) => {
    const ends = lines.map((_, index) => buses.at(head, "IJK"[index]));
    const status = head.choice("STAT", 1, 0, 2, 3, 4);
    if (status === 0) return [];
    const windings = lines.map((line, index) => {
      const out = lines.length === 3 && status === OUT_OF_SERVICE[index];
      return readWinding(raw, head, line, out ? undefined : ends[index]);
    });
    const live = windings.flatMap(({ bus }) => bus ?? []);
    if (live.length < 2) return [];
    const [first, second] = windings;
    if (first.bus) magnetise(raw, head, impedances, lines[0], first.bus);
    const between = (pair: string): Complex => readImpedance(raw, head, impedances, pair);
    if (lines.length === 3)
      return star(windings, ["1-2", "2-3", "3-1"].map(between), head.number("ZCOD", 0) === 1, buses);
    // The impedance lies between the two windings' ratios, and is moved past the second.
    const impedance = multiply(multiply(between("1-2"), first.correction), { re: second.ratio ** 2, im: 0 });
    return connect(live[0], live[1], impedance, {
      ratio: first.ratio / second.ratio,
      shiftDegrees: first.shiftDegrees,
    });
  });
}

function star(
  windings: readonly Winding[],
  pairs: readonly Complex[],
  correctsPairs: boolean,
  buses: CaseBuses,
): Branch[] {
  const corrected = pairs.map((pair, index) =>
    correctsPairs ? multiply(pair, windings[index].correction) : pair,
  );
  const legs = windings.flatMap(({ bus, ratio, shiftDegrees, correction }, index) => {
    const [own, opposite, other] = [0, 1, 2].map((offset) => corrected[(index + offset) % 3]);
    const leg = { re: (own.re + other.re - opposite.re) / 2, im: (own.im + other.im - opposite.im) / 2 };
    return bus
      ? [
          {
            bus,
            ratio,
            shiftDegrees,
            impedance: atLeastSmall(correctsPairs ? leg : multiply(leg, correction)),
          },
        ]
      : [];
  });
  // The star's voltage follows from those of the buses, and many files do not store it.
  let [current, admittance] = [ZERO, ZERO];
  for (const { bus, ratio, shiftDegrees, impedance } of legs) {
    current = add(
      current,
      divide(divide(phasorOf(bus), polar(ratio, (shiftDegrees * Math.PI) / 180)), impedance),
    );
    admittance = add(admittance, divide(ONE, impedance));
  }
  const centre = buses.add(divide(current, admittance));
  return legs.flatMap(({ bus, impedance, ...turns }) => connect(bus, centre, impedance, turns));
}

/** By CW, a winding's voltage is in per unit of its bus's base, in kV, or in per unit of its own nominal voltage. */
function readWinding(raw: RawFile, head: Fields, line: Fields, bus: CaseBus | undefined): Winding {
  const code = head.choice("CW", 1, 2, 3);
  if (!bus) return { bus, ratio: 1, shiftDegrees: 0, correction: ONE };
  if (code === 2 && !(bus.baseKv > 0))
    line.fail(`the winding is in kV, but bus ${bus.id} has no BASKV. Give it one.`);
  const nominal = nominalRatio(line, bus);
  const ratio =
    code === 2
      ? line.positive("WINDV", bus.baseKv) / bus.baseKv
      : line.positive("WINDV", 1) * (code === 3 ? nominal : 1);
  const shiftDegrees = line.number("ANG", 0);
  const number = line.number("TAB", 0);
  if (number === 0) return { bus, ratio, shiftDegrees, correction: ONE };
  const table = raw.records("impedance correction").find(([{ values }]) => parseNumber(values[0]) === number);
  if (!table)
    line.fail(`TAB is ${number}, and there is no such impedance correction table. Add it, or give 0.`);
  const shifts = [3, 5].includes(Math.abs(line.number("COD", 0)));
  const correction = correctionAt(
    table,
    raw.revision >= 34 ? 3 : 2,
    shifts ? shiftDegrees : ratio / (code === 1 ? 1 : nominal),
  );
  return { bus, ratio, shiftDegrees, correction };
}

function nominalRatio(winding: Fields, { baseKv }: CaseBus): number {
  const nominalKv = winding.number("NOMV", 0);
  return nominalKv > 0 && baseKv > 0 ? nominalKv / baseKv : 1;
}

/** A table's points are a tap with a real factor, or from revision 34 with a complex one. */
function correctionAt(table: RawRecord, width: number, tap: number): Complex {
  const values = table.flatMap((line) => line.values.map((text) => parseNumber(text || "0"))).slice(1);
  if (values.some(Number.isNaN)) table[0].fail("the table has a value that is not a number. Correct it.");
  const points = Array.from({ length: Math.floor(values.length / width) }, (_, point) =>
    values.slice(width * point, width * (point + 1)),
  ).filter(([, re, im = 0]) => re !== 0 || im !== 0);
  if (points.length === 0) return ONE;
  const part = (column: number): number =>
    interpolate(
      points.map((point) => [point[0], point[column] ?? 0]),
      tap,
    );
  return { re: part(1), im: part(2) };
}

/** By CZ, an impedance is on the system's base, on the windings' own, or a load loss in watts with a magnitude. */
function readImpedance({ baseMva }: RawFile, head: Fields, line: Fields, pair: string): Complex {
  const code = head.choice("CZ", 1, 2, 3);
  const [first, second] = [line.number(`R${pair}`, 0), line.number(`X${pair}`)];
  if (code === 1) return { re: first, im: second };
  const ownMva = line.positive(`SBASE${pair}`, baseMva);
  const re = code === 2 ? first : first / 1e6 / ownMva;
  if (code === 3 && Math.abs(second) < re)
    line.fail(`X${pair} is less than the resistance that R${pair} gives as a loss. Check CZ.`);
  const im = code === 2 ? second : Math.sign(second) * Math.sqrt(second ** 2 - re ** 2);
  return { re: (re * baseMva) / ownMva, im: (im * baseMva) / ownMva };
}

/** By CM, the magnetising branch is an admittance on the system's base, or a loss in watts with an exciting current. */
function magnetise(
  { baseMva }: RawFile,
  head: Fields,
  impedances: Fields,
  winding: Fields,
  bus: CaseBus,
): void {
  let [mw, mvar] = [baseMva * head.number("MAG1", 0), baseMva * head.number("MAG2", 0)];
  if (head.choice("CM", 1, 2) === 2) {
    const scale = nominalRatio(winding, bus) ** -2;
    const mva = scale * head.number("MAG2", 0) * impedances.number("SBASE1-2", baseMva);
    mw = (scale * head.number("MAG1", 0)) / 1e6;
    mvar = -Math.sqrt(Math.max(mva ** 2 - mw ** 2, 0));
  }
  bus.shuntMw += mw;
  bus.shuntMvar += mvar;
}
