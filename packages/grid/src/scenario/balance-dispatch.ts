import { clamp } from "../dynamics/clamp.js";
import type { Grid } from "../format/grid-schema.js";

interface Output {
  readonly mw: number;
  readonly minMw: number;
  readonly maxMw: number;
}

/**
 * Gives a varied grid the same surplus of generation over load as the original, with every unit inside its
 * limits. The renewables move first, then the machines; the slack is left the change in losses.
 */
export function balanceDispatch(varied: Grid, original: Grid): Grid {
  const renewablesMw = share(
    varied.renewables.map(({ mw, ratedMw }) => ({ mw, minMw: 0, maxMw: ratedMw })),
    total(varied.renewables) + surplusMw(original) - surplusMw(varied),
  );
  const renewables = varied.renewables.map((plant, index) => ({ ...plant, mw: renewablesMw[index] }));
  const machinesMw = share(
    varied.machines.map(({ mw, governor, ratedMva, maxMw = ratedMva }, index) => ({
      mw,
      minMw: Math.min(governor?.minMw ?? 0, original.machines[index].mw),
      maxMw: Math.max(governor?.maxMw ?? maxMw, original.machines[index].mw),
    })),
    total(varied.machines) + surplusMw(original) - surplusMw({ ...varied, renewables }),
  );
  const machines = varied.machines.map((machine, index) => ({ ...machine, mw: machinesMw[index] }));
  return { ...varied, renewables, machines };
}

/** Brings outputs inside their limits, then toward a total, each in proportion to the room that it has. */
function share(outputs: readonly Output[], totalMw: number): number[] {
  const limited = outputs.map((output) => ({ ...output, mw: clamp(output.mw, output.minMw, output.maxMw) }));
  const missingMw = totalMw - total(limited);
  const room = limited.map(({ mw, minMw, maxMw }) => ({ mw: (missingMw > 0 ? maxMw : minMw) - mw }));
  const used = total(room) === 0 ? 0 : Math.min(1, missingMw / total(room));
  return limited.map(({ mw }, index) => mw + used * room[index].mw);
}

function surplusMw({ machines, renewables, links, loads }: Grid): number {
  return total(machines) + total(renewables) + total(links) - total(loads);
}

function total(devices: readonly { readonly mw: number }[]): number {
  return devices.reduce((sum, { mw }) => sum + mw, 0);
}
