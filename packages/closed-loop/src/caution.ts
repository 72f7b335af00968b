const SMALLEST_TAIL = 1e-12;

/** The settings of DREFC-L. */
export interface MarginSettings {
  /** The probability with which each step's margin holds under the worst distribution. */
  readonly stepConfidence: number;
  /** The bound on MW2², in Hz². */
  readonly gamma: number;
}

/** The settings of DREFC-L, from the least cautious at level 0 upward. */
export type CautionScale = (level: number) => MarginSettings;

/**
 * The one setting that calibration varies. It widens the ambiguity set, with √γ at `level` times the size of the
 * nearest errors. Where the study fixes γ, it divides the risk of each step by 10 to that power instead.
 */
export function cautionScale(
  confidence: number,
  errorHz: number,
  fixedGamma: number | undefined,
): CautionScale {
  if (fixedGamma === undefined)
    return (level) => ({ stepConfidence: confidence, gamma: (level * errorHz) ** 2 });
  return (level) => ({
    stepConfidence: 1 - Math.max(SMALLEST_TAIL, (1 - confidence) / 10 ** level),
    gamma: fixedGamma,
  });
}
