import { clamp } from "./clamp.js";
import type { Evaluate, Stepper } from "./runge-kutta.js";

/** Runge–Kutta is left this much of each state's decay, times the step. It follows a limit on a rate better. */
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
  /** The error that one step may leave in it. */
  readonly tolerances: Float64Array;
}

/** For each state: the decay that is integrated exactly, then the weights of the three stages and of the result. */
const WEIGHTS = 7;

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
  const [trial, next, middle, last, stage] = Array.from({ length: 5 }, () => new Float64Array(size));
  const remembered = new Map<number, Float64Array>();

  function weightsFor(seconds: number): Float64Array {
    const key = Math.round(seconds * 1e9);
    if (remembered.size > REMEMBERED_LENGTHS) remembered.clear();
    const weights = remembered.get(key) ?? weigh(decays, key / 1e9);
    remembered.set(key, weights);
    return weights;
  }

  /** Writes the new state to `next` and its rates to `stage`. Gives the error as a share of the tolerance. */
  function attempt(state: Float64Array, rates: Float64Array, weights: Float64Array): number {
    for (let i = 0, at = 0; i < size; i++, at += WEIGHTS) {
      trial[i] = clamp(state[i] + weights[at + 1] * rates[i], lows[i], highs[i]);
    }
    if (!evaluate(trial, stage)) return Infinity;
    for (let i = 0, at = 0; i < size; i++, at += WEIGHTS) {
      const change = (middle[i] = stage[i] + weights[at] * (trial[i] - state[i]) - rates[i]);
      trial[i] = clamp(state[i] + weights[at + 1] * rates[i] + weights[at + 2] * change, lows[i], highs[i]);
    }
    if (!evaluate(trial, stage)) return Infinity;
    for (let i = 0, at = 0; i < size; i++, at += WEIGHTS) {
      const change = stage[i] + weights[at] * (trial[i] - state[i]) - rates[i];
      middle[i] += change;
      trial[i] = clamp(state[i] + weights[at + 3] * rates[i] + weights[at + 4] * change, lows[i], highs[i]);
    }
    if (!evaluate(trial, last)) return Infinity;
    for (let i = 0, at = 0; i < size; i++, at += WEIGHTS) {
      const change = last[i] + weights[at] * (trial[i] - state[i]) - rates[i];
      const moved = weights[at + 3] * rates[i] + weights[at + 5] * middle[i] + weights[at + 6] * change;
      next[i] = clamp(state[i] + moved, lows[i], highs[i]);
    }
    if (!evaluate(next, stage)) return Infinity;
    // With the rates of the new state in place of the last stage's, the method is of third order.
    let worst = 0;
    for (let i = 0, at = 0; i < size; i++, at += WEIGHTS) {
      const error = Math.abs(weights[at + 6] * (stage[i] - last[i] + weights[at] * (next[i] - trial[i])));
      if (!(error <= worst * tolerances[i]) && next[i] !== lows[i] && next[i] !== highs[i]) {
        if (Number.isNaN(error)) return Infinity;
        worst = error / tolerances[i];
      }
    }
    return worst;
  }

  return () => {
    let wantedSeconds = Infinity;
    let calm = 0;
    return (state, rates, seconds) => {
      const planned = Math.max(1, Math.ceil(seconds / wantedSeconds - 1e-6));
      let [left, length, worst] = [planned, seconds / planned, 0];
      while (left > 0) {
        const error = attempt(state, rates, weightsFor(length));
        worst = Math.max(worst, error);
        if (error > 1 && length > SHORTEST_SECONDS) [left, length] = [2 * left, length / 2];
        else if (error === Infinity) return false;
        else {
          state.set(next);
          rates.set(stage);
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

function weigh(decays: Float64Array, seconds: number): Float64Array {
  const weights = new Float64Array(WEIGHTS * decays.length);
  const forDecay = (decay: number): number[] => {
    const [half1, half2] = phi((-decay * seconds) / 2);
    const [one, two, three] = phi(-decay * seconds);
    const shares = [half1 / 2, half2, one, 2 * two, 2 * two - 4 * three, 4 * three - two];
    return [decay, ...shares.map((share) => share * seconds)];
  };
  const plain = forDecay(0);
  for (let index = 0; index < decays.length; index++) {
    const decay = decays[index] - EXPLICIT_DECAY / seconds;
    const row = decay > 0 ? forDecay(decay) : plain;
    for (let column = 0; column < WEIGHTS; column++) weights[WEIGHTS * index + column] = row[column];
  }
  return weights;
}

/** φ₁, φ₂ and φ₃, where φₖ(z) is the sum over j of zʲ/(j + k)!. */
function phi(z: number): [number, number, number] {
  const three =
    Math.abs(z) < 0.01 ? 1 / 6 + z * (1 / 24 + z / 120) : (Math.expm1(z) - z - (z * z) / 2) / z ** 3;
  const two = 1 / 2 + z * three;
  return [1 + z * two, two, three];
}
