import type { Load } from "../format/device-schema.js";
import type { Fields } from "./fields.js";
import type { RawFile } from "./parse-raw.js";
import type { CaseBus, CaseBuses } from "./read-buses.js";

/** The shares of constant impedance, current and power under each model. */
export const WHOLLY = { impedance: [1, 0, 0], current: [0, 1, 0], power: [0, 0, 1] } as const;

/** What all of every load is taken to hold constant as its voltage changes. */
export type LoadModel = "impedance" | "current" | "power";

/** A load at its stored voltage, with the area and zone that it lies in. */
export interface CaseLoad extends Pick<Load, "name" | "mw" | "mvar" | "activeZip" | "reactiveZip"> {
  readonly bus: CaseBus;
  readonly area: number;
  readonly zone: number;
}

/**
 * Reads the loads in service, less the generation behind them. Without a `model` they keep their parts of constant
 * current and admittance, and constant power becomes current for MW and impedance for Mvar, as is usual in dynamics.
 */
export function readLoads(raw: RawFile, buses: CaseBuses, model: LoadModel | undefined): CaseLoad[] {
  const busLines = new Map(raw.records("bus").map(([fields]) => [fields.number("I"), fields]));
  const names = new Set<string>();
  // The oldest layout has its loads in the bus records.
  return [...raw.records("bus"), ...raw.records("load")].flatMap(([fields]) => {
    const bus = buses.at(fields, "I");
    if (!bus || fields.number("STATUS", 1) === 0) return [];
    const part = (name: string, power: number): number => fields.number(name, 0) * bus.voltagePu ** power;
    const behind = fields.number("DGENM", 0) === 0 ? 0 : 1;
    const active = [part("YP", 2), part("IP", 1) + part("PL", 0) - behind * part("DGENP", 0)];
    const reactive = [part("QL", 0) - behind * part("DGENQ", 0) - part("YQ", 2), part("IQ", 1)];
    const [mw, mvar] = [active[0] + active[1], reactive[0] + reactive[1]];
    if (mw === 0 && mvar === 0) return [];
    let name = `Load ${fields.number("I")}:${fields.id("ID")}`;
    while (names.has(name)) name += "+";
    names.add(name);
    const region = (field: string): number =>
      fields.number(field, regionOf(busLines.get(fields.number("I")), field));
    const activeZip = model ? WHOLLY[model] : shares(active[0], mw);
    const reactiveZip = model ? WHOLLY[model] : shares(reactive[0], mvar);
    return { name, bus, mw, mvar, activeZip, reactiveZip, area: region("AREA"), zone: region("ZONE") };
  });
}

function regionOf(bus: Fields | undefined, field: string): number {
  return bus?.number(field, 1) ?? 1;
}

function shares(impedance: number, total: number): Load["activeZip"] {
  const share = Math.abs(total) > 1e-6 ? impedance / total : 0;
  return [share, 1 - share, 0];
}
