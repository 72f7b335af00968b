/** Writes the rates of a state, or gives false when they do not exist. */
export type Evaluate = (state: Float64Array, rates: Float64Array) => boolean;

/** Advances `state` and its `rates` in place. False when an evaluation fails. */
export type Stepper = (state: Float64Array, rates: Float64Array, seconds: number) => boolean;

/**
 * The classical fourth-order Runge–Kutta step. It is written out so that a step allocates nothing.
 *
 * @param limit Returns limited states to their limits after a step.
 */
export function createRungeKutta(
  size: number,
  evaluate: Evaluate,
  limit: (state: Float64Array) => void,
): Stepper {
  const [trial, second, third, fourth] = Array.from({ length: 4 }, () => new Float64Array(size));
  return (state, rates, seconds) => {
    for (let at = 0; at < size; at++) trial[at] = state[at] + 0.5 * seconds * rates[at];
    if (!evaluate(trial, second)) return false;
    for (let at = 0; at < size; at++) trial[at] = state[at] + 0.5 * seconds * second[at];
    if (!evaluate(trial, third)) return false;
    for (let at = 0; at < size; at++) trial[at] = state[at] + seconds * third[at];
    if (!evaluate(trial, fourth)) return false;
    const sixth = seconds / 6;
    for (let at = 0; at < size; at++)
      state[at] += sixth * (rates[at] + 2 * (second[at] + third[at]) + fourth[at]);
    limit(state);
    return evaluate(state, rates);
  };
}
