import { floorOf, limitAt } from "@drefc/evaluation";
import type { Inputs, Rule, System } from "./rule.js";
import type { SurveyedScenario } from "./survey.js";

/** Load is shed on the way down, so for the nadir alone a price ends this long after the free run's. */
const LATEST_SHOT_SECONDS = 3;

/** Estimates of how a rule would fare in a surveyed scenario. */
export interface Estimator {
  /** The least height over the floor, up to the last moment at which the free run was under it. Infinite if it never was. */
  clearanceHz(scenario: SurveyedScenario, rule: Rule): number;
  /** Whether the frequency goes over the ceiling. */
  overshoots(scenario: SurveyedScenario, rule: Rule): boolean;
  /** The MW shed, or the links' cost in MW²·s. */
  price(scenario: SurveyedScenario, rule: Rule): number;
}

/**
 * Runs rules without the plant, by adding the scenario's own step response to its free run for each move. That is
 * far quicker than a run of any simulator, and near enough to compare the shapes of a scheme.
 */
export function createEstimator(system: System, inputs: Inputs): Estimator {
  const costs = (system[inputs] ?? []).map(({ cost }) => cost);
  let [measuredHz, trueHz] = [new Float64Array(0), new Float64Array(0)];

  const limits = new Map<
    SurveyedScenario,
    { floorHz: Float64Array; ceilingHz: Float64Array; lastLow: number; lastShot: number }
  >();

  function limitsOf(scenario: SurveyedScenario): NonNullable<ReturnType<typeof limits.get>> {
    let known = limits.get(scenario);
    if (known) return known;
    const { free, onsetSeconds } = scenario;
    const [floorHz, ceilingHz] = [floorOf(system), system.criteria?.ceiling].map((limit) =>
      free.trueHz.map((_, at) =>
        limit ? limitAt(limit, at * system.reading.stepSeconds - onsetSeconds) : Infinity,
      ),
    );
    const nadirAt = free.trueHz.reduce((lowest, hz, at) => (hz < free.trueHz[lowest] ? at : lowest), 0);
    const lastShot = nadirAt + Math.ceil(LATEST_SHOT_SECONDS / system.reading.stepSeconds);
    known = {
      floorHz,
      ceilingHz,
      lastShot,
      lastLow: free.trueHz.findLastIndex((hz, at) => hz < floorHz[at]),
    };
    limits.set(scenario, known);
    return known;
  }

  /** Runs the first `end` samples, and gives the price. If `judged`, it leaves their true frequency in `trueHz`. */
  function run({ free, response }: SurveyedScenario, rule: Rule, end: number, judged: boolean): number {
    if (measuredHz.length < end) [measuredHz, trueHz] = [new Float64Array(end), new Float64Array(end)];
    measuredHz.set(free.measuredHz.subarray(0, end));
    if (judged) trueHz.set(free.trueHz.subarray(0, end));
    let heldMw: readonly number[] | undefined;
    let [totalMw, costRate, cost] = [0, 0, 0];
    for (let sample = 0; sample < end; sample++) {
      const amountsMw = rule(measuredHz[sample]);
      if (amountsMw !== heldMw) {
        heldMw = amountsMw;
        const moveMw = amountsMw.reduce((sum, mw) => sum + mw, 0) - totalMw;
        totalMw += moveMw;
        costRate = amountsMw.reduce((sum, mw, device) => sum + costs[device] * mw * mw, 0);
        addResponse(measuredHz, response.measuredHz, moveMw, sample, end);
        if (judged) addResponse(trueHz, response.trueHz, moveMw, sample, end);
      }
      cost += costRate;
    }
    return inputs === "links" ? cost * system.reading.stepSeconds : totalMw;
  }

  return {
    clearanceHz(scenario, rule) {
      const { floorHz, lastLow } = limitsOf(scenario);
      run(scenario, rule, lastLow + 1, true);
      let leastHz = Infinity;
      for (let at = 0; at <= lastLow; at++) leastHz = Math.min(leastHz, trueHz[at] - floorHz[at]);
      return leastHz;
    },
    overshoots(scenario, rule) {
      if (!system.criteria?.ceiling) return false;
      const { ceilingHz } = limitsOf(scenario);
      run(scenario, rule, ceilingHz.length, true);
      return ceilingHz.some((hz, at) => trueHz[at] > hz);
    },
    price(scenario, rule) {
      const { length } = scenario.free.trueHz;
      const whole = inputs === "links" || system.criteria?.floor;
      return run(scenario, rule, whole ? length : Math.min(length, limitsOf(scenario).lastShot), false);
    },
  };
}

function addResponse(
  series: Float64Array,
  response: Float64Array,
  mw: number,
  from: number,
  end: number,
): void {
  if (mw === 0) return;
  for (let at = from + 1; at < end; at++) series[at] += mw * response[at - from];
}
