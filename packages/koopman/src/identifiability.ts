import { symmetricEigen } from "./algebra/decompositions.js";
import type { Rows } from "./algebra/rows.js";
import { checkArray } from "./checks.js";
import type { Warning } from "./warning.js";

/** The data do not show what some inputs do, so their columns of B cannot be identified. */
export class UnidentifiableInputError extends RangeError {
  override readonly name = "UnidentifiableInputError";
  /** The names of the inputs at fault. */
  readonly inputs: readonly string[];

  constructor(inputs: readonly string[], reason: string) {
    super(`B cannot be identified for ${inputs.join(", ")}: ${reason}`);
    this.inputs = inputs;
  }
}

// Shares of an input's mean square. The first allows for proportional inputs rounded to a few digits.
const MOVES_TOGETHER = 1e-4;
const EXPLAINED = 1e-7;
const WEAK = 1e-3;
/** An input with less than this share in the unexcited directions is not named as their cause. */
const BYSTANDER = 1e-3;

/** Validates the inputs' names, or makes them up. */
export function nameInputs(names: readonly string[] | undefined, count: number): readonly string[] {
  if (names === undefined) return Array.from({ length: count }, (_, index) => `input ${index}`);
  checkArray(names, "options.inputNames", count);
  return names;
}

/**
 * Throws if B cannot be identified, and warns if it barely can. `total` holds the inputs' second moments,
 * and `unexplained` those of the part that the observables do not predict.
 */
export function checkExcitation(total: Rows, unexplained: Rows, names: readonly string[]): Warning[] {
  const refuse = (inputs: readonly string[], reason: string): void => {
    if (inputs.length > 0) throw new UnidentifiableInputError(inputs, reason);
  };
  const unexcited = (moments: Rows, least: number): string[] => {
    const shares = moments.map((row, i) =>
      row.map((value, j) => value / Math.sqrt(total[i][i] * total[j][j])),
    );
    const { values, vectors } = symmetricEigen(shares);
    const directions = vectors.filter((_, k) => values[k] < least);
    return names.filter((_, i) => directions.reduce((sum, vector) => sum + vector[i] ** 2, 0) > BYSTANDER);
  };

  refuse(
    names.filter((_, i) => total[i][i] === 0),
    "always zero in the training data. Record episodes in which each input acts.",
  );
  refuse(
    unexcited(total, MOVES_TOGETHER),
    "they always move together. Vary them independently, or merge them into one input.",
  );
  refuse(
    unexcited(unexplained, EXPLAINED),
    "the same at every origin, or determined by the observables. Vary each input at random, or record more.",
  );
  const weak = unexcited(unexplained, WEAK);
  if (weak.length === 0) return [];
  const message = `B is poorly determined for ${weak.join(", ")}: under ${100 * WEAK} % of the mean square is independent of the observables and the other inputs. Vary each input at random.`;
  return [{ code: "weak-input", message }];
}
