import { z } from "zod";
import { quantile } from "./quantile.js";

const TAIL = 0.95;

export const spreadSchema = z.strictObject({
  exponent: z.number().min(0).max(1),
  /** Added to every fall: a frequency that is predicted to hold level is still uncertain. */
  offsetHz: z.number().positive(),
  /** The fall of a typical decision, at which the factor is 1. */
  typicalFallHz: z.number().nonnegative(),
});

/**
 * How the nadir error grows with the fall still predicted after the decision: as a power of it. An event that
 * is arrested at once is predicted to a few millihertz; one that sinks for seconds depends on its governors.
 */
export type Spread = z.output<typeof spreadSchema>;

/** The size of the errors at this predicted fall, as a multiple of their size in a typical decision. */
export function spreadFactor({ exponent, offsetHz, typicalFallHz }: Spread, fallHz: number): number {
  return ((Math.max(fallHz, 0) + offsetHz) / (typicalFallHz + offsetHz)) ** exponent;
}

/**
 * Chooses the offset and the exponent, from 0 (errors of one size) to 0.5, by the quantile loss of
 * the upper tail. A likelihood would fit the bulk of the errors, and the margin depends on the tail alone.
 *
 * The errors often suggest a steeper law, but in recordings a small fall mostly means generous shedding, while
 * in decisions it means a severe event. A steeper law takes too much margin from just those events.
 */
export function fitSpread(
  errors: readonly { readonly errorHz: number; readonly fallHz: number }[],
  offsetsHz: readonly number[],
  typicalFallHz: number,
): Spread {
  const loss = (spread: Spread): number => {
    const factors = errors.map(({ fallHz }) => spreadFactor(spread, fallHz));
    const tailHz = quantile(
      errors.map(({ errorHz }, index) => errorHz / factors[index]),
      TAIL,
    );
    return errors.reduce((sum, { errorHz }, index) => {
      const excessHz = errorHz - tailHz * factors[index];
      return sum + excessHz * (excessHz > 0 ? TAIL : TAIL - 1);
    }, 0);
  };
  const candidates = offsetsHz.flatMap((offsetHz) =>
    Array.from({ length: 6 }, (_, step) => ({ exponent: step / 10, offsetHz, typicalFallHz })),
  );
  return candidates.reduce((best, spread) => (loss(spread) < loss(best) ? spread : best));
}

/**
 * The margin of one decision. Its frequency may fall by the room above the limit less the margin, and the margin
 * grows with that fall, so the margin is a fixed point. Bisection ends on the safe side of it.
 *
 * @param roomHz How far the frequency is above the limit at the moment of decision.
 */
export function scaleMargin(spread: Spread, typicalMarginHz: number, roomHz: number): number {
  const neededAt = (marginHz: number): number => typicalMarginHz * spreadFactor(spread, roomHz - marginHz);
  let [short, enough] = [0, neededAt(0)];
  while (enough - short > 1e-9 * enough) {
    const middle = (short + enough) / 2;
    // The required margin falls as the trial margin grows, so the answer also lies between the two.
    const needed = neededAt(middle);
    short = Math.max(short, Math.min(middle, needed));
    enough = Math.min(enough, Math.max(middle, needed));
  }
  return enough;
}
