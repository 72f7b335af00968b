import type { Rival } from "@drefc/workflow";
import { createDroop, DROOP, droopBetween } from "./droop.js";
import { createRelays } from "./relays.js";
import { ROCOF } from "./rocof.js";
import { type Rivalled, tunedRelays, type TunedRival, tunedRival } from "./tune.js";

/** The search for a relay table, as a rival and as a design. */
export const TUNED_RELAYS: TunedRival = tunedRelays("a relay table, tuned");

/** The rivals of a kind that sheds load. */
export const SHEDDING_RIVALS: Readonly<Record<"relays" | "tunedRelays" | "rocof", Rival<Rivalled>>> = {
  relays: {
    description: "staged under-frequency relays",
    conventional: true,
    prepareLive: (system) => () => createRelays(system),
  },
  tunedRelays: TUNED_RELAYS,
  rocof: tunedRival("one shot by the first fall, tuned", ROCOF),
};

/** The rivals of a kind that moves links. */
export const LINK_RIVALS: Readonly<Record<"droop" | "tunedDroop", Rival<Rivalled>>> = {
  droop: {
    description: "proportional control",
    conventional: true,
    prepareLive: (system) => () => createDroop(system),
  },
  tunedDroop: tunedRival("proportional control, tuned", DROOP),
};

/** The rival of a kind that does both. It spares load first, so its links are at full power halfway to the limit. */
export const COMBINED_RIVALS: Readonly<Record<"droopAndRelays", Rival<Rivalled>>> = {
  droopAndRelays: tunedRelays("an early droop, then tuned relays", (system) =>
    droopBetween(system, 0.1, 0.5),
  ),
};
