import type { Inputs, Rule, System } from "./rule.js";
import type { SurveyedScenario } from "./survey.js";

/** Estimates of how a rule would fare in a surveyed scenario. */
export interface Estimator {
  /** The lowest frequency, up to the last moment at which the free run was under the limit. */
  nadirHz(scenario: SurveyedScenario, rule: Rule): number;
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
    nadirHz(scenario, rule) {
      run(scenario, rule, scenario.lastLow + 1, true);
      let lowestHz = Infinity;
      for (let at = 0; at <= scenario.lastLow; at++) lowestHz = Math.min(lowestHz, trueHz[at]);
      return lowestHz;
    },
    price: (scenario, rule) => run(scenario, rule, scenario.free.trueHz.length, false),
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
