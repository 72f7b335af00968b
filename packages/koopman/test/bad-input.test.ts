import { expect, it } from "vitest";
import * as koopman from "../src/index.js";
import { column, modelOf } from "./systems.js";

const { createPredictor, crossValidate, custom, delays, fitDmd, fitEdmd, fitMultiStep, polynomial, rollout } =
  koopman;

const states = column([8, 4, 2, 1, 3, 5]);
const model = modelOf([[0.5]], [[2]]);
const fitOne = (episode, options = {}) => fitMultiStep([{ states, ...episode }], { horizon: 2, ...options });
const giving = (result) => ({
  observable: custom({ name: "mine", lags: 0, size: 1, evaluate: () => result }),
});

it.each([
  [/episodes is empty/, () => fitDmd([])],
  [/episodes must be an array/, () => fitDmd({ states })],
  [/episodes\[1\] must be an object/, () => fitDmd([{ states }, null])],
  [/episodes\[0\]\.states must hold an array of channels/, () => fitDmd([{ states: [[], []] }])],
  [
    /episodes\[0\] has the unknown key "input". Did you mean "inputs"/,
    () => fitDmd([{ states: [0, 2, 1, 2.5, 3.25, 1.625].map((x) => [x]), input: [[1], [0], [1], [1], [0]] }]),
  ],
  [/"horizon". It is for fitMultiStep/, () => fitDmd([{ states }], { horizon: 2 })],
  [/selection has the unknown key "lags"/, () => delays(1, { lags: 5 })],
  [/episodes\[0\] \(a\)\.states\[1\]\[0\] must be finite/, () => fitOne({ name: "a", states: [[1], [NaN]] })],
  [/episodes\[1\]\.states\[0\] must have length 1/, () => fitDmd([{ states }, { states: [[1, 2]] }])],
  [/episodes\[0\]\.inputs has 2 rows for 6 samples/, () => fitOne({ inputs: [[1], [2]] })],
  [/episodes\[1\]\.inputs has 0 rows/, () => fitDmd([{ states, inputs: states }, { states }])],
  [/episodes\[0\]\.algebraics must have length 6/, () => fitOne({ algebraics: [[1]] })],
  [/episodes\[0\]\.origins\[0\] must be at most 5/, () => fitOne({ origins: [6] })],
  [
    /2 samples up to origin 1, but the window needs 3/,
    () => fitOne({ origins: [1] }, { observable: delays(2) }),
  ],
  [/originWeights needs origins/, () => fitOne({ originWeights: [1] })],
  [/episodes\[0\]\.weight must be at least 0/, () => fitOne({ weight: -1 })],
  [/episodes has only zero weights/, () => fitOne({ weight: 0 })],
  [/episodes holds nothing to train on/, () => fitOne({}, { observable: delays(5) })],
  [/overflow/, () => fitOne({ states: column([1e200, -1e200, 3e200, 1]) })],
  [/overflow/, () => fitDmd([{ states: column([1e200, -1e200, 3e200, 1]) }])],
  [/options must be an object/, () => fitMultiStep([{ states }])],
  [/options\.horizon must be a whole number/, () => fitOne({}, { horizon: 1.5 })],
  [/options has the unknown key "rigde"/, () => fitOne({}, { rigde: 1 })],
  [/options\.ridge must be finite/, () => fitOne({}, { ridge: NaN })],
  [/options\.stepWeights must have length 2/, () => fitOne({}, { stepWeights: [1] })],
  [/options\.stepWeights is 0 on all/, () => fitOne({}, { stepWeights: [0, 0] })],
  [/options\.maxSpectralRadius must be above 0/, () => fitOne({}, { maxSpectralRadius: 0 })],
  [/options\.inputNames must have length 0/, () => fitOne({}, { inputNames: ["u"] })],
  [/options\.encoder\.hidden is empty/, () => fitOne({}, { encoder: { hidden: [] } })],
  [/options\.rank must be at least 1/, () => fitEdmd([{ states }], { rank: 0 })],
  [/options\.observable is not for fitDmd/, () => fitDmd([{ states }], { observable: delays(1) })],
  [
    /options\.observable gives no values/,
    () => fitOne({}, { observable: delays(0, { signal: "algebraics" }) }),
  ],
  [/number of monomials/, () => fitOne({}, { observable: polynomial(polynomial(delays(4), 5), 9) })],
  [/result of "mine" must have length 1/, () => fitOne({}, giving([1, 2]))],
  [/result of "mine"\[0\] must be finite/, () => fitOne({}, giving([NaN]))],
  [/delays\.lags must be at least 0/, () => delays(-1)],
  [/delays\.lags must be at least 1/, () => delays(0, { signal: "inputs" })],
  [/delays\.signal must be one of/, () => delays(1, { signal: "state" })],
  [/polynomial\.of must be an object/, () => polynomial(2)],
  [/horizon must be at least 1/, () => createPredictor(model, 0)],
  [/window has 0 samples/, () => createPredictor(model, 1).freeResponse({ states: [] })],
  [
    /window\.states\[0\]\[0\] must be finite/,
    () => createPredictor(model, 1).freeResponse({ states: [[NaN]] }),
  ],
  [/origin must be at most 5/, () => createPredictor(model, 1).freeResponse({ states }, 6)],
  [/inputs\[0\] must have length 1/, () => createPredictor(model, 1).predict({ states }, [[1, 2]])],
  [
    /options\.inputs\[0\]\[0\] must be finite/,
    () => rollout(model, { states }, { steps: 1, inputs: [[NaN]] }),
  ],
  [/episodes must hold at least 2/, () => crossValidate([{ states }], fitDmd, { horizon: 1 })],
  [
    /options\.folds must be at least 2/,
    () => crossValidate([{ states }, { states }], fitDmd, { horizon: 1, folds: 1 }),
  ],
  [/forecasts is empty/, () => koopman.scoreForecasts([])],
])("says %s", (message, attempt) => {
  expect(attempt).toThrow(message);
  expect(attempt).toThrow(expect.objectContaining({ name: expect.stringMatching(/^(Range|Type)Error$/) }));
});
