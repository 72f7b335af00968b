import type { Network } from "../format/network-schema.js";

/**
 * The angle in radians by which the transformers on a path from `origin` turn each bus of its island. Windings turn
 * every path alike. A phase shifter in a loop does not, so the path with the fewest turning branches is taken.
 */
export function findShifts({ branches }: Network, origin: number): Map<number, number> {
  const exits = new Map<number, { bus: number; turn: number }[]>();
  for (const { from, to, shiftDegrees } of branches) {
    const turn = (shiftDegrees * Math.PI) / 180;
    exits.set(from, [...(exits.get(from) ?? []), { bus: to, turn: -turn }]);
    exits.set(to, [...(exits.get(to) ?? []), { bus: from, turn }]);
  }
  const shifts = new Map<number, number>();
  const zones = [{ first: origin, shift: 0 }];
  for (const { first, shift } of zones) {
    const zone = [first];
    for (const bus of zone) {
      if (shifts.has(bus)) continue;
      shifts.set(bus, shift);
      for (const exit of exits.get(bus) ?? []) {
        if (exit.turn === 0) zone.push(exit.bus);
        else zones.push({ first: exit.bus, shift: shift + exit.turn });
      }
    }
  }
  return shifts;
}
