import type { Evaluate, Stepper } from "./runge-kutta.js";

/** Runge–Kutta is left this much of each state's decay, times the step, so that most need nothing more. */
const EXPLICIT_DECAY = 0.5;
/** A step this short is taken whatever its error, as at a jump in the rates. */
const SHORTEST_SECONDS = 2e-4;
/** An error this far under the tolerance, for this many intervals, lets the next steps be longer. */
const ROOM = 0.3;
const CALM_INTERVALS = 3;
const REMEMBERED_LENGTHS = 24;

/** What the stepper must know of each state. */
export interface Stiffness {
  /** The rate at which it decays by itself, in 1/s. */
  readonly decays: Float64Array;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** The states whose rates are limited, and those limits for every state as it was last evaluated. */
  readonly servos: Int32Array;
  readonly falls: readonly number[];
  readonly rises: readonly number[];
  /** The error that one step may leave in it. */
  readonly tolerances: Float64Array;
}

/** What a step of one length weighs the rates with. */
interface Weights {
  /** The states whose decay is too quick for Runge–Kutta. All others take its classical step. */
  readonly stiff: Int32Array;
  /** For each of those: the decay that is integrated exactly, then the weights of the stages and of the result. */
  readonly table: Float64Array;
}

const COLUMNS = 7;

/**
 * Krogstad's exponential Runge–Kutta method, of fourth order. Each state's own decay is integrated exactly, so a
 * lag of milliseconds does not shorten the step. Fast loops do: the step is divided until its error is small.
 * It leaves `rates` at those of the new state.
 *
 * @returns What starts a stepper for one run. Runs share its memory, so only the latest may be used.
 */
export function createExponentialStepper(stiffness: Stiffness, evaluate: Evaluate): () => Stepper {
  const { decays, lows, highs, tolerances } = stiffness;
  const size = decays.length;
  const [second, third, fourth, next, secondRates, thirdRates, fourthRates, nextRates] = Array.from(
    { length: 8 },
    () => new Float64Array(size),
  );
  const limited = Int32Array.from(decays.keys()).filter(
    (index) => lows[index] > -Infinity || highs[index] < Infinity,
  );
  const remembered = new Map<number, Weights>();

  /** Evaluates a stage this long after `start`, once it is within its limits. */
  function evaluateWithin(
    stage: Float64Array,
    rates: Float64Array,
    start: Float64Array,
    seconds: number,
  ): boolean {
    restrain(stage, start, seconds, stiffness);
    confine(stage, limited, lows, highs);
    return evaluate(stage, rates);
  }

  function weightsFor(seconds: number): Weights {
    const key = Math.round(seconds * 1e9);
    if (remembered.size > REMEMBERED_LENGTHS) remembered.clear();
    const weights = remembered.get(key) ?? weigh(decays, key / 1e9);
    remembered.set(key, weights);
    return weights;
  }

  /** Writes `next` and its rates. Gives the error as a share of the tolerance. */
  function attempt(state: Float64Array, rates: Float64Array, seconds: number): number {
    const { stiff, table } = weightsFor(seconds);
    advance(second, state, rates, seconds / 2);
    stiffStage(second, state, rates, state, rates, stiff, table, 1, 2);
    if (!evaluateWithin(second, secondRates, state, seconds / 2)) return Infinity;
    advance(third, state, secondRates, seconds / 2);
    stiffStage(third, state, rates, second, secondRates, stiff, table, 1, 2);
    if (!evaluateWithin(third, thirdRates, state, seconds / 2)) return Infinity;
    advance(fourth, state, thirdRates, seconds);
    stiffStage(fourth, state, rates, third, thirdRates, stiff, table, 3, 4);
    if (!evaluateWithin(fourth, fourthRates, state, seconds)) return Infinity;
    combine(next, state, rates, secondRates, thirdRates, fourthRates, seconds / 6);
    stiffStage(next, state, rates, fourth, fourthRates, stiff, table, 3, 6);
    for (let row = 0; row < stiff.length; row++) {
      const i = stiff[row];
      const lagging = table[COLUMNS * row] * (second[i] + third[i] - 2 * state[i]);
      next[i] += table[COLUMNS * row + 5] * (secondRates[i] + thirdRates[i] + lagging - 2 * rates[i]);
    }
    if (!evaluateWithin(next, nextRates, state, seconds)) return Infinity;

    // With the rates of the new state in place of the last stage's, the method is of third order.
    const errors = secondRates;
    advance(errors, nextRates, fourthRates, -1);
    for (let row = 0; row < stiff.length; row++) {
      const i = stiff[row];
      errors[i] =
        (errors[i] + table[COLUMNS * row] * (next[i] - fourth[i])) * table[COLUMNS * row + 6] * (6 / seconds);
    }
    for (let row = 0; row < limited.length; row++) {
      const i = limited[row];
      if (next[i] === lows[i] || next[i] === highs[i]) errors[i] = 0;
    }
    return (seconds / 6) * largestShare(errors, tolerances);
  }

  return () => {
    let wantedSeconds = Infinity;
    let calm = 0;
    return (state, rates, seconds) => {
      const planned = Math.max(1, Math.ceil(seconds / wantedSeconds - 1e-6));
      let [left, length, worst] = [planned, seconds / planned, 0];
      while (left > 0) {
        const error = attempt(state, rates, length);
        worst = Math.max(worst, error);
        if (error > 1 && length > SHORTEST_SECONDS) [left, length] = [2 * left, length / 2];
        else if (error === Infinity) return false;
        else {
          state.set(next);
          rates.set(nextRates);
          left--;
        }
      }
      // Lengths stay whole fractions of the interval, so that their weights are met again.
      calm = worst < ROOM ? calm + 1 : 0;
      if (worst > 1) wantedSeconds = Math.min(seconds / Math.ceil(1.25 * planned), 2 * length);
      else if (calm >= CALM_INTERVALS && planned > 1) {
        wantedSeconds = seconds / Math.floor(0.8 * planned);
        calm = 0;
      }
      return true;
    };
  };
}

// The loops over all states are functions of their own, in which the arrays' bounds are looked up only once.

function advance(target: Float64Array, state: Float64Array, rates: Float64Array, seconds: number): void {
  for (let i = 0; i < target.length; i++) target[i] = state[i] + seconds * rates[i];
}

function combine(
  target: Float64Array,
  state: Float64Array,
  first: Float64Array,
  second: Float64Array,
  third: Float64Array,
  fourth: Float64Array,
  sixth: number,
): void {
  for (let i = 0; i < target.length; i++)
    target[i] = state[i] + sixth * (first[i] + 2 * (second[i] + third[i]) + fourth[i]);
}

/** Moves the stiff states by their first rates, and by how much more a stage is driven than those. */
function stiffStage(
  target: Float64Array,
  state: Float64Array,
  rates: Float64Array,
  stage: Float64Array,
  stageRates: Float64Array,
  stiff: Int32Array,
  table: Float64Array,
  ratesColumn: number,
  stageColumn: number,
): void {
  for (let row = 0, at = 0; row < stiff.length; row++, at += COLUMNS) {
    const i = stiff[row];
    const change = stageRates[i] + table[at] * (stage[i] - state[i]) - rates[i];
    target[i] = state[i] + table[at + ratesColumn] * rates[i] + table[at + stageColumn] * change;
  }
}

/** A rate is limited over the whole step. Limited at each stage, it would seem to a quick servo to be a distance. */
function restrain(
  stage: Float64Array,
  start: Float64Array,
  seconds: number,
  { servos, falls, rises }: Stiffness,
): void {
  for (let row = 0; row < servos.length; row++) {
    const i = servos[row];
    const moved = stage[i] - start[i];
    if (moved < seconds * falls[i]) stage[i] = start[i] + seconds * falls[i];
    else if (moved > seconds * rises[i]) stage[i] = start[i] + seconds * rises[i];
  }
}

function confine(state: Float64Array, limited: Int32Array, lows: Float64Array, highs: Float64Array): void {
  for (let row = 0; row < limited.length; row++) {
    const i = limited[row];
    if (state[i] < lows[i]) state[i] = lows[i];
    else if (state[i] > highs[i]) state[i] = highs[i];
  }
}

function largestShare(errors: Float64Array, tolerances: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < errors.length; i++) {
    const error = Math.abs(errors[i]);
    if (!(error <= largest * tolerances[i])) largest = error < Infinity ? error / tolerances[i] : Infinity;
  }
  return largest;
}

function weigh(decays: Float64Array, seconds: number): Weights {
  const explicit = EXPLICIT_DECAY / seconds;
  const stiff = new Int32Array(decays.length)
    .map((_, index) => index)
    .filter((index) => decays[index] > explicit);
  const table = new Float64Array(COLUMNS * stiff.length);
  stiff.forEach((index, row) => {
    const decay = decays[index] - explicit;
    const [half, whole] = [phi((-decay * seconds) / 2), phi(-decay * seconds)];
    const shares = [
      half.one / 2,
      half.two,
      whole.one,
      2 * whole.two,
      2 * whole.two - 4 * whole.three,
      4 * whole.three - whole.two,
    ];
    table[COLUMNS * row] = decay;
    for (let column = 1; column < COLUMNS; column++)
      table[COLUMNS * row + column] = shares[column - 1] * seconds;
  });
  return { stiff, table };
}

/** φ₁, φ₂ and φ₃, where φₖ(z) is the sum over j of zʲ/(j + k)!. */
function phi(z: number): { one: number; two: number; three: number } {
  const three =
    Math.abs(z) < 0.01 ? 1 / 6 + z * (1 / 24 + z / 120) : (Math.expm1(z) - z - (z * z) / 2) / z ** 3;
  const two = 1 / 2 + z * three;
  return { one: 1 + z * two, two, three };
}
