import { checkKeys } from "@drefc/arguments";
import { MARGIN_RESULT } from "../margin/result-keys.js";

const MODEL = ["forcedResponse", "cost", "lower", "upper", "soften"];
const SITUATION = ["freeResponse", "limit", "margin", "ceiling", "lower", "upper"];
const WHOLE_STEPS = ["steps", "maxNodes"];
const OVER_TIME = ["moveCost", "rampUp", "rampDown", "blocks", "interpolate"];
const SCENARIOS = ["errors", "confidence", "formulation"];

const place = (keys: readonly string[], where: string): Record<string, string> =>
  Object.fromEntries(keys.map((key) => [key, where]));

const OWNERS = {
  ...place(WHOLE_STEPS, "Whole steps are for solveControl and prepareControl."),
  ...place(
    [...OVER_TIME, "previous"],
    "It is for inputs that vary in time: use solveSchedule or prepareSchedule.",
  ),
  ...place(SCENARIOS, "It is for solveScenarios. For a margin, pass robustMargin(…).margin as margin."),
  ...place(["gamma", "method"], "It is for robustMargin, whose margin goes in here as margin."),
  ...place(["quadratic", "linear"], "A price on the shortfall goes in soften: { quadratic, linear }."),
  ceiling: "It is for solveControl and solveSchedule.",
};

/** Refuses an argument with a key that would be ignored. */
type KeyCheck = (value: object) => void;

function keyCheck(name: string, keys: readonly string[], misplaced: Record<string, string> = {}): KeyCheck {
  const unique = [...new Set(keys)];
  const others = {
    misplaced: { ...OWNERS, ...misplaced },
    carried: keys.includes("margin") ? [MARGIN_RESULT] : [],
  };
  return (value) => checkKeys(name, value, unique, others);
}

function keyChecks(
  prepare: string,
  model: readonly string[],
  situation: readonly string[],
): Record<"model" | "situation" | "problem", KeyCheck> {
  const inSolve = `It may change between decisions, so it goes in ${prepare}(model).solve({ … }), beside freeResponse.`;
  return {
    model: keyCheck("model", model, place(situation, inSolve)),
    situation: keyCheck(
      "situation",
      situation,
      place(model, `It is part of the model, so it goes in ${prepare}({ … }).`),
    ),
    problem: keyCheck("problem", [...model, ...situation]),
  };
}

/** The checks on the arguments of `prepareControl`, its `solve`, and `solveControl`. */
export const CONTROL_KEYS = keyChecks("prepareControl", [...MODEL, ...WHOLE_STEPS], SITUATION);

/** The same for schedules. */
export const SCHEDULE_KEYS = keyChecks(
  "prepareSchedule",
  [...MODEL, ...OVER_TIME],
  [...SITUATION, "previous"],
);

/** The check on the argument of `solveScenarios`. */
export const checkScenarioKeys = keyCheck("problem", [
  ...MODEL,
  ...WHOLE_STEPS,
  ...SITUATION.filter((key) => key !== "ceiling"),
  ...SCENARIOS,
]);
