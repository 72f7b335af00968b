/** A magnitude up to this is in per unit already. */
const HIGHEST_PU = 2;
/** How many readings set a base, so that no single one does. */
const READINGS = 5;
/** A level this many times the base shows that the base was taken on a dead bus, or from a wild reading. */
const WRONG_BASE = 1.5;

/** Turns a channel's magnitudes into per unit. `baseVolts` is 1 for a channel that is in per unit already. */
export type PerUnit = (volts: number) => { readonly pu: number; readonly baseVolts: number };

/**
 * No frame gives a rated voltage. Without one, the channel is taken to start at its usual level, which is
 * enough for a model that reads changes of voltage.
 */
export function createPerUnit(givenVolts: number | undefined, usualPu: number = 1): PerUnit {
  const recent: number[] = [];
  let baseVolts = givenVolts ?? NaN;
  let count = 0;

  function learn(volts: number): void {
    recent[count++ % READINGS] = volts;
    if (count > READINGS && volts <= WRONG_BASE * baseVolts) return;
    const level = recent.toSorted((a, b) => a - b)[(recent.length - 1) >> 1];
    const fitting = level <= HIGHEST_PU ? 1 : level / usualPu;
    const tooHigh = count <= READINGS && baseVolts > WRONG_BASE * fitting;
    if (tooHigh || !(fitting <= WRONG_BASE * baseVolts)) baseVolts = fitting;
  }

  return (volts) => {
    if (givenVolts === undefined && Number.isFinite(volts)) learn(volts);
    return { pu: volts / baseVolts, baseVolts };
  };
}
