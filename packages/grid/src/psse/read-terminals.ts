import type { Fields } from "./fields.js";
import type { RawFile, RawRecord } from "./parse-raw.js";
import type { CaseBus, CaseBuses } from "./read-buses.js";

/** What a line-commutated converter draws for each MW, where the stored solution does not tell. */
const MVAR_PER_MW = 0.5;

/** Where a DC line, a FACTS device or an induction machine meets the network, and what it supplies there. */
export interface CaseTerminal {
  readonly kind: string;
  /** Its record, which the terminals of one device share. */
  readonly device: Fields;
  readonly bus: CaseBus;
  mw: number;
  mvar: number;
  /** Whether its record fixes `mw`. Otherwise that is an estimate, as `mvar` always is. */
  readonly scheduled: boolean;
}

type Supply = readonly [bus: CaseBus | undefined, mw: number, mvar: number];

/** Reads the devices in service that are taken as fixed injections. */
export function readTerminals(raw: RawFile, buses: CaseBuses): CaseTerminal[] {
  const read = (
    section: string,
    kind: string,
    status: string,
    supplies: (record: RawRecord) => Supply[],
  ): CaseTerminal[] =>
    raw.records(section).flatMap((record) => {
      const [device] = record;
      if (device.number(status, section.includes("terminal") ? 0 : 1) === 0) return [];
      const ends = supplies(record);
      const scheduled = ends.length === 2 && section.endsWith("DC") && !section.startsWith("multi");
      if (ends.some(([bus]) => !bus)) return [];
      return ends.flatMap(([bus, mw, mvar]) => (bus ? { kind, device, bus, mw, mvar, scheduled } : []));
    });
  return [
    ...read("two-terminal DC", "Two-terminal DC line", "MDC", (record) => twoTerminal(record, buses)),
    ...read("VSC DC", "VSC DC line", "MDC", (record) => voltageSource(record, buses)),
    ...read("multi-terminal DC", "Multi-terminal DC line", "MDC", ([head, ...lines]) =>
      lines.slice(0, head.number("NCONV")).map((line) => [buses.at(line, "IB"), 0, 0]),
    ),
    ...read("FACTS", "FACTS device", "MODE", ([head]) =>
      (head.number("J", 0) === 0 ? ["I"] : ["I", "J"]).map((end) => [buses.at(head, end), 0, 0]),
    ),
    ...read("induction machine", "Induction machine", "STAT", ([head]) => {
      const mw = head.number("PSET", 0);
      return [[buses.at(head, "I"), -mw, -MVAR_PER_MW * Math.abs(mw)]];
    }),
  ];
}

/** The line carries a current in amperes, or a power at the rectifier, or with a minus sign at the inverter. */
function twoTerminal([head, rectifier, inverter]: RawRecord, buses: CaseBuses): Supply[] {
  const [ohms, demand, kv] = [head.number("RDC"), head.number("SETVL"), head.positive("VSCHD")];
  const compounding = head.number("RCOMP", 0);
  // The inverter's voltage is the scheduled one, less the compounding resistance times the current.
  const current =
    head.choice("MDC", 1, 2) === 2
      ? Math.abs(demand) / 1000
      : currentFor(Math.abs(demand), kv, (demand > 0 ? ohms : 0) - compounding);
  const loss = (bridge: Fields): number => 2 * bridge.number("NB", 1) * bridge.number("RC", 0) * current ** 2;
  const delivered = (kv - compounding * current) * current;
  const [drawn, supplied] = [delivered + ohms * current ** 2 + loss(rectifier), delivered - loss(inverter)];
  return [
    [buses.at(rectifier, "IP"), -drawn, -MVAR_PER_MW * drawn],
    [buses.at(inverter, "IP"), supplied, -MVAR_PER_MW * supplied],
  ];
}

/** One converter sets the power that it feeds to its bus. The other holds the DC voltage, and makes up the losses. */
function voltageSource([head, ...converters]: RawRecord, buses: CaseBuses): Supply[] {
  const [holder, feeder] = [1, 2].map((type) => converters.find((line) => line.number("TYPE") === type));
  if (!holder || !feeder) return [];
  const [mw, kv] = [feeder.number("DCSET"), holder.positive("DCSET")];
  const current = Math.abs(mw) / kv;
  const loss = (line: Fields): number =>
    Math.max(line.number("ALOSS", 0) + line.number("BLOSS", 0) * 1000 * current, line.number("MINLOSS", 0)) /
    1000;
  const losses = head.number("RDC") * current ** 2 + loss(holder) + loss(feeder);
  return [
    [buses.at(feeder, "IBUS"), mw, 0],
    [buses.at(holder, "IBUS"), -mw - losses, 0],
  ];
}

/** The current, in kA, at which (kv + ohms·I)·I is `mw`. */
function currentFor(mw: number, kv: number, ohms: number): number {
  return (2 * mw) / (kv + Math.sqrt(Math.max(kv * kv + 4 * ohms * mw, 0)));
}
