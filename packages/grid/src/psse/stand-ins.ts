import type { Role } from "../models/define-model.js";
import type { DyrRecord } from "./parse-dyr.js";

/** The roles that the first code of a user model's record stands for. */
const USER_ROLES: Readonly<Record<string, Role>> = {
  1: "generator",
  3: "stabiliser",
  4: "exciter",
  5: "governor",
  101: "converter",
};

/** The roles of PSS/E's own models, by how their names begin. */
const NAMED_ROLES: readonly (readonly [Role | "other", RegExp])[] = [
  ["generator", /^(GEN[^C]|GENCLS|CGEN|FRECHG)/],
  [
    "governor",
    /GOV|GAST|^(IEEEG|IEESG|WSIEG|WSHY|URGS|WPID|HYG|H6|TURCZ|TWDM|IVOG|CRCM|BBGO|UCBG|UHRS|UCCP|PWTB)/,
  ],
  ["stabiliser", /^(PSS|STAB|IEE2ST|IEEEST|IVOST|OSTB|PTIST|ST2CUT|BEPSST|SYNAXB)/],
  [
    "exciter",
    /^(EX|ES|IEEET|IEEEX|IEET|IEEX|(AC|DC|ST)\d|URST|URHI|REX|BBSEX|BUDC|CELIN|EMAC|IVOEX|OEX12|SEXS|SCRX)/,
  ],
  ["converter", /^(REGC|WT\dG|PVG|DER)/],
  [
    "other",
    /^(IEEEVC|COMP|REMCMP|M[AI]N?X?EX|MNLEX|UEL|OEL|REE|REP|WT|PV|IRRAD|PANEL|VTG|FRQ|LCFB|ULCFB|CSV|CSTA|CIM|CBEST|CSMES)/,
  ],
];

/** A record under the name of the model that it calls, which for a user model follows the unit's identifier. */
export interface CalledModel {
  readonly name: string;
  readonly values: readonly string[];
  /** What a model of this name does, where that is known. */
  readonly role: Role | "other" | undefined;
}

/** The model that a record calls. */
export function calledModel({ model, id, values }: DyrRecord): CalledModel {
  const user = model.startsWith("USR");
  // Six codes and counts come between a user model's name and its values.
  const [name, own] = user
    ? [(model === "USRMDL" || model === "USRLOD" ? (values[0] ?? model) : id).toUpperCase(), values.slice(7)]
    : [model, values];
  const role =
    model === "USRMDL"
      ? (USER_ROLES[values[1]] ?? "other")
      : NAMED_ROLES.find(([, pattern]) => pattern.test(name))?.[0];
  return { name, values: own, role };
}

/** One of our models in place of another. Without a note, it is the same model under another name. */
export interface StandIn {
  readonly model: string;
  readonly values: readonly string[];
  readonly note?: string;
}

/** What stands in for a model that has no equations of its own here, if anything does. */
export function standIn({ name, values, role }: CalledModel): StandIn | undefined {
  const renamed = /^(REGCA|REECA|REECB|REPCA)U1$/.exec(name);
  if (renamed) return { model: `${renamed[1]}1`, values };
  if (/^REPCTAU?1$/.test(name)) return { model: "REPCA1", values, note: "as REPCA1, with no torque control" };
  if (name === "GENROE") return { model: "GENROU", values, note: "as GENROU, with quadratic saturation" };
  if (name === "GENSAE") return { model: "GENSAL", values, note: "as GENSAL, with quadratic saturation" };
  if (/^GENTPJU?1$/.test(name) && values.length === 16) {
    const salient = Number(values[2]) === 0;
    const dropped = salient ? [2, 9, 11, 15] : [11, 15];
    const model = salient ? "GENSAL" : "GENROU";
    return { model, values: values.filter((_, index) => !dropped.includes(index)), note: `as ${model}` };
  }
  if (name === "EXDC2") return { model: "ESDC2A", values, note: "as ESDC2A" };
  if (role !== "exciter") return undefined;
  return {
    model: "SEXS",
    values: ["0.1", "10", "100", "0.05", "-4", "5"],
    note: "a typical SEXS stands in, with none of its values",
  };
}
