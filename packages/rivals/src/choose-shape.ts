import { allowedMisses } from "@drefc/training";
import type { System } from "./rule.js";
import type { Scheme } from "./scheme.js";
import { createEstimator } from "./superpose.js";
import type { SurveyedScenario } from "./survey.js";

/** Shapes are compared on at most this many scenarios for their price, and this many falling ones for their safety. */
const [PRICED, JUDGED] = [300, 400];
const BISECTIONS = 9;
/** What each scenario too many over the ceiling costs, in times a shape's price. */
const OVERSHOOT_PRICE = 10;

/** The cheapest member of a scheme by estimate. */
export interface Estimate {
  readonly shape: readonly number[];
  readonly size: number;
  /** How many of the surveyed scenarios it may lose. */
  readonly allowed: number;
  /** The indices of those that need control, from the one that it leaves lowest. */
  readonly ranking: readonly number[];
}

/** Gives each shape the least size that shows the confidence by estimate, and searches for the cheapest. */
export function chooseShape<Settings>(
  system: System & { readonly confidence: number },
  scheme: Scheme<Settings>,
  survey: readonly SurveyedScenario[],
): Estimate {
  const estimator = createEstimator(system, scheme.inputs);
  const shapeAt = (place: readonly number[]): number[] => place.map((at, axis) => scheme.shapes[axis][at]);
  const starter = (shape: readonly number[], size: number): ReturnType<typeof scheme.prepare> =>
    scheme.prepare(system, scheme.settings(system, shape, size));
  const rank = (shape: readonly number[], size: number): { scenario: SurveyedScenario; hz: number }[] => {
    const start = starter(shape, size);
    return survey
      .map((scenario) => ({ scenario, hz: estimator.clearanceHz(scenario, start()) }))
      .filter(({ hz }) => hz < Infinity)
      .sort((a, b) => a.hz - b.hz);
  };

  const cautious = scheme.shapes.map(() => 0);
  const lost = rank(shapeAt(cautious), scheme.sizes[1]).filter(({ hz }) => hz < 0).length;
  const allowed = allowedMisses(survey.length, lost, system.confidence);
  const priced = survey.slice(0, PRICED);
  // The deepest come first, so that a size which is too small is soon given up.
  const falling = rank(shapeAt(cautious), scheme.sizes[0]).map(({ scenario }) => scenario);

  function leastSize(shape: readonly number[], judged: readonly SurveyedScenario[]): number | undefined {
    const holds = (size: number): boolean => {
      const start = starter(shape, size);
      let misses = 0;
      return judged.every((each) => estimator.clearanceHz(each, start()) >= 0 || ++misses <= allowed);
    };
    let [low, high] = scheme.sizes;
    if (!holds(high)) return undefined;
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = Math.sqrt(low * high);
      if (holds(middle)) high = middle;
      else low = middle;
    }
    return high;
  }

  function search(judged: readonly SurveyedScenario[]): number[] {
    return shapeAt(
      descend(scheme.shapes, (place) => {
        const size = leastSize(shapeAt(place), judged);
        if (size === undefined) return Infinity;
        const start = starter(shapeAt(place), size);
        const price = priced.reduce((sum, each) => sum + estimator.price(each, start()), 0);
        if (!system.criteria?.ceiling) return price;
        // A larger size cannot mend a breach of the ceiling, so the shape is penalised for it.
        const misses = judged.filter(
          (each) => estimator.overshoots(each, start()) || estimator.clearanceHz(each, start()) < 0,
        ).length;
        return price * (1 + OVERSHOOT_PRICE * Math.max(0, misses - allowed));
      }),
    );
  }

  let shape = search(falling.slice(0, JUDGED));
  if (falling.length > JUDGED) {
    // A shape can also fail in mild scenarios, so the search is run again with those that this one leaves lowest.
    const lowest = rank(shape, leastSize(shape, falling.slice(0, JUDGED)) ?? scheme.sizes[1]).slice(
      0,
      JUDGED / 2,
    );
    shape = search([
      ...new Set([...lowest.map(({ scenario }) => scenario), ...falling.slice(0, JUDGED / 2)]),
    ]);
  }
  const size = leastSize(shape, falling) ?? scheme.sizes[1];
  return { shape, size, allowed, ranking: rank(shape, size).map(({ scenario }) => scenario.index) };
}

/**
 * A cheap place in a grid of choices. It scans a coarse lattice, and from the best place there moves along each axis,
 * or to a neighbour in several at once, for as long as that helps.
 */
function descend(axes: readonly (readonly unknown[])[], priceAt: (place: number[]) => number): number[] {
  const tried = new Set<string>();
  let best = { place: axes.map(() => 0), price: Infinity };
  const tryAll = (choices: readonly (readonly number[])[]): void => {
    const places = choices.reduce<number[][]>(
      (heads, next) => heads.flatMap((head) => next.map((at) => [...head, at])),
      [[]],
    );
    for (const place of places.filter((each) => !tried.has(each.join()))) {
      tried.add(place.join());
      const price = priceAt(place);
      if (price < best.price) best = { place, price };
    }
  };
  const all = axes.map((values) => [...values.keys()]);
  tryAll(all.map((places) => places.filter((at) => at % 3 === 0)));
  for (let before; best !== before;) {
    before = best;
    all.forEach((places, axis) => tryAll(best.place.map((at, other) => (other === axis ? places : [at]))));
    if (best === before)
      tryAll(all.map((places, axis) => places.filter((at) => Math.abs(at - best.place[axis]) <= 1)));
  }
  return best.place;
}
