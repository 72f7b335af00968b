/** A sample this close to a point of the grid, as a share of the step, lies on it. */
export const ON_GRID_STEPS = 2e-4;
/** How far the filter may move a value, in standard deviations of the ripple within its step. */
const RIPPLE_REACH = 4;

/** A uniform grid: point `index` is at `originSeconds + index × stepSeconds`. */
export interface TimeGrid {
  readonly originSeconds: number;
  readonly stepSeconds: number;
}

/** Puts samples on a uniform grid. */
export interface GridSampler {
  /**
   * Takes the next sample, whose values must be finite, and emits the points up to its time. Of two samples
   * with one time, the first ends the signal so far and the second starts what follows.
   */
  push(timeSeconds: number, values: ArrayLike<number>): void;
  /** Emits the points up to a time without waiting for a later sample, by continuing the latest slope. */
  extendTo(timeSeconds: number): void;
}

/**
 * The resampler that recordings and live streams share. Samples on the grid pass unchanged, and points
 * between two samples are interpolated.
 *
 * Where a step holds several samples, ripple in them could alias. The filter against it is 2·T(t) − T(t − step),
 * with T the triangular mean of the last two steps: it is causal, has no lag on a ramp, and has double zeros
 * at every frequency that would alias to a constant. It blurs corners, so it may move a value only in
 * proportion to the ripple found within the step, and a smooth signal passes as it is.
 *
 * @example
 * const sampler = createGridSampler({ originSeconds: 0, stepSeconds: 1 }, console.log);
 * sampler.push(0, [50]); // 0 [50]
 * sampler.push(2, [49]); // 1 [49.5], 2 [49]
 */
export function createGridSampler(
  grid: TimeGrid,
  emit: (index: number, values: number[]) => void,
): GridSampler {
  let channels: Channel[] | undefined;
  /** The next point to emit, and where the latest sample lies in the step that ends there, from 0 to 1. */
  let index = 0;
  let reached = 0;
  let samplesInStep = 0;

  function advance(all: readonly Channel[], position: number, values: ArrayLike<number>): void {
    let end = position - index + 1;
    while (end >= 1 - ON_GRID_STEPS) {
      const onGrid = end <= 1 + ON_GRID_STEPS;
      const share = onGrid ? 1 : (1 - reached) / (end - reached);
      const filter = samplesInStep + (onGrid ? 1 : 0) >= 2;
      const point = all.map((channel, k) => {
        channel.lineTo(reached, 1, onGrid ? values[k] : channel.value + share * (values[k] - channel.value));
        return channel.closeStep(filter);
      });
      reached = samplesInStep = 0;
      emit(index++, point);
      if (onGrid) return;
      end--;
    }
    end = Math.max(end, reached);
    for (let k = 0; k < all.length; k++) all[k].lineTo(reached, end, values[k]);
    if (end > reached + ON_GRID_STEPS) samplesInStep++;
    reached = end;
  }

  const positionOf = (timeSeconds: number): number => (timeSeconds - grid.originSeconds) / grid.stepSeconds;

  return {
    push(timeSeconds, values) {
      const position = positionOf(timeSeconds);
      if (!channels) {
        channels = Array.from(values, (value) => new Channel(value));
        index = Math.ceil(position - ON_GRID_STEPS) + 0;
      }
      advance(channels, position, values);
    },
    extendTo(timeSeconds) {
      const last = Math.floor(positionOf(timeSeconds) + ON_GRID_STEPS);
      if (!channels || last < index) return;
      const steps = last - index + 1 - reached;
      advance(
        channels,
        last,
        channels.map(({ value, slope }) => value + slope * steps),
      );
    },
  };
}

/** One signal, taken as straight between its samples, and its integrals over the current step. */
class Channel {
  /** The latest sample, and the change between the last two points. */
  value: number;
  slope: number = 0;
  #point: number;
  /** ∫ d, ∫ x·d and ∫ d² for x from 0 to 1, where d is the signal less `#point`, which keeps digits. */
  #sum = 0;
  #moment = 0;
  #square = 0;
  /** ∫ x·signal over the step before, and the triangular mean that ended there. */
  #risingHalf: number;
  #triangle: number;
  #steps = 0;

  constructor(value: number) {
    this.value = this.#point = this.#triangle = value;
    this.#risingHalf = value / 2;
  }

  lineTo(from: number, to: number, value: number): void {
    const width = to - from;
    const a = this.value - this.#point;
    const b = value - this.#point;
    this.#sum += (width * (a + b)) / 2;
    this.#moment += (width * (a * (2 * from + to) + b * (from + 2 * to))) / 6;
    this.#square += (width * (a * a + a * b + b * b)) / 3;
    this.value = value;
  }

  closeStep(filter: boolean): number {
    const mean = this.#point + this.#sum;
    const risingHalf = this.#point / 2 + this.#moment;
    // Before the signal began, it is taken to have stood at the mean of its first whole step.
    if (this.#steps < 2) [this.#risingHalf, this.#triangle] = [mean / 2, mean];
    const triangle = this.#risingHalf + mean - risingHalf;
    let point = this.value;
    if (filter) {
      const offLine = this.#square - this.#sum ** 2 - 12 * (this.#moment - this.#sum / 2) ** 2;
      const reach = RIPPLE_REACH * Math.sqrt(Math.max(0, offLine));
      point += Math.max(-reach, Math.min(reach, 2 * triangle - this.#triangle - point));
    }
    this.slope = point - this.#point;
    [this.#point, this.#risingHalf, this.#triangle] = [point, risingHalf, triangle];
    this.#sum = this.#moment = this.#square = 0;
    this.#steps++;
    return point;
  }
}
