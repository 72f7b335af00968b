import type { DataFrame, Measurement } from "./data.js";

/** The bit of the status word that announces a change of configuration. */
export const CONFIGURATION_CHANGE = 0x0400;
/** A clock's quality code from here up means that its time may be off by over 10 ms. */
const POOR_CLOCK = 9;

/** Why a measurement must not be used. */
export interface QualityFault {
  readonly kind: "invalid" | "unsynchronised";
  readonly reason: string;
}

/** Each mask, the bits under it that signal a fault, and that fault. */
const FAULTS: readonly (readonly [mask: number, bits: number, fault: QualityFault])[] = [
  [0xc000, 0x4000, { kind: "invalid", reason: "it reports an error of its own" }],
  [0xc000, 0x8000, { kind: "invalid", reason: "it is in test mode, or its data is absent" }],
  [0xc000, 0xc000, { kind: "invalid", reason: "it reports an error, and says not to use its values" }],
  [0x2000, 0x2000, { kind: "unsynchronised", reason: "it has lost its time source" }],
  [0x1000, 0x1000, { kind: "unsynchronised", reason: "its data is sorted by arrival and not by time" }],
  [
    0x01c0,
    0x01c0,
    { kind: "unsynchronised", reason: "its time is off by over 10 ms, or by an unknown amount" },
  ],
  [0x0010, 0x0010, { kind: "unsynchronised", reason: "its clock has been unlocked for over 10 s" }],
  [0x0020, 0x0020, { kind: "unsynchronised", reason: "its clock has been unlocked for over 100 s" }],
];

/**
 * Why the status word or the frame's time quality rules out a measurement, if it does. A trigger, a
 * coming change of configuration and processing by a concentrator are not faults.
 *
 * @example
 * findQualityFault({ timeQuality: 0 }, { status: 0x2000 }); // { kind: "unsynchronised", reason: "it has lost…" }
 */
export function findQualityFault(
  { timeQuality }: Pick<DataFrame, "timeQuality">,
  { status }: Pick<Measurement, "status">,
): QualityFault | undefined {
  for (const [mask, bits, fault] of FAULTS) if ((status & mask) === bits) return fault;
  if ((timeQuality & 0xf) < POOR_CLOCK) return undefined;
  return { kind: "unsynchronised", reason: "the stream's clock has failed, or may be off by over 10 ms" };
}
