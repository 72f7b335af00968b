import { type Evaluation, summariseOutcomes } from "@drefc/evaluation";
import { InputError } from "@drefc/files";
import { listScenarios, type Scenario, STANDARD_SHIFT } from "@drefc/plant";
import type { Session } from "@drefc/runner";
import { findBestRival } from "./best-rival.js";
import { type Comparer, countRuns, createComparer } from "./compare.js";
import { FEEDS, summariseFeeds } from "./feed-faults.js";
import type { ControllerKind, KindTypes, TrialOf } from "./kind.js";
import { type Contenders, findMethod, methodsOf } from "./methods.js";
import { type EvaluationOptions, readOptions } from "./options.js";
import { BUNDLED, drawPictures } from "./pictures.js";
import { defaultEvaluationEvents } from "./sizes.js";
import { termsOf } from "./terms.js";
import { timeTicks } from "./time-ticks.js";
import type { ControlEvaluation } from "./trial.js";
import { createTrials } from "./tuning-trials.js";

/** How many scenarios are traced for the pictures, and how many for timing ticks. */
const TRACED = 2;

/** An evaluation's options with their defaults, and the most runs of the plant that it takes. */
interface EvaluationPlan extends Record<"events" | "shiftedEvents" | "runs", number> {
  readonly methods: Record<"compared" | "shifted" | "timed" | "pictured", readonly string[]>;
}

/** Works out an {@link EvaluationPlan}, and refuses options that cannot be met. */
export function planEvaluation<T extends KindTypes>(
  kind: ControllerKind<T>,
  confidence: number,
  options: EvaluationOptions,
): EvaluationPlan {
  readOptions(options, [
    "events",
    "seed",
    "methods",
    "subject",
    "criteria",
    "relays",
    "shift",
    "shifted",
    "feedFaults",
    "pictures",
  ]);
  const {
    events = defaultEvaluationEvents(confidence),
    methods: asked,
    subject = "drefc",
    criteria,
    shift,
    pictures,
  } = options;
  const known = methodsOf(kind, options);
  for (const name of [subject, ...(asked ?? [])]) findMethod(known, name);
  const compared = Object.keys(known).filter((name) => asked?.includes(name) ?? true);
  const missing = [subject, "none"].filter((name) => !compared.includes(name));
  if (pictures && missing.length > 0)
    throw new InputError(`A report shows ${subject} beside none. Add ${missing.join(" and ")} to --methods.`);
  const again = options.shifted?.shift ?? (kind.shiftedRivals && !asked && !shift);
  const shiftedEvents = options.shifted?.events ?? (again ? Math.ceil(events / 4) : 0);
  const methods = {
    compared,
    shifted: [subject, ...Object.keys(kind.shiftedRivals ?? {}), "none"],
    timed: kind.timed ? compared.filter((name) => known[name].prepareLive && !known[name].armed) : [],
    pictured: pictures
      ? [subject, ...(kind.pictured ?? []), "none"].filter((name) => compared.includes(name))
      : [],
  };
  const runs =
    compared.reduce((sum, name) => sum + (known[name].tuning?.runs(confidence, events, criteria) ?? 0), 0) +
    events * countRuns(kind, compared) +
    shiftedEvents * methods.shifted.length +
    (options.feedFaults ? events * Object.keys(FEEDS).length : 0) +
    (pictures && criteria ? Math.min(events, BUNDLED) : 0) +
    Math.min(events, TRACED) * (methods.timed.length + methods.pictured.length);
  return { events, shiftedEvents, runs, methods };
}

/** Compares a controller with its rivals on scenarios that neither training nor calibration uses. */
export async function evaluate<T extends KindTypes>(
  session: Session,
  kind: ControllerKind<T>,
  controller: T["controller"],
  options: EvaluationOptions = {},
): Promise<TrialOf<T>> {
  const { confidence } = controller;
  readOptions({ criteria: options.criteria, relays: options.relays }, ["criteria", "relays"]);
  const terms = termsOf(session.description, controller, options);
  const { criteria, relays } = terms;
  const system = { ...controller, ...terms };
  const { events, shiftedEvents, runs, methods } = planEvaluation(kind, confidence, {
    ...options,
    criteria,
    relays,
  });
  const { seed = 1, shift, subject = "drefc" } = options;
  const comparer = createComparer(session, kind, controller, terms);
  const known = methodsOf(kind, terms);
  const tuned: Record<string, unknown> = {};
  const contenders = (names: readonly string[]): Contenders =>
    Object.fromEntries(names.map((method) => [method, { method, settings: tuned[method] }]));

  async function compare(
    names: readonly string[],
    scenarios: readonly Scenario[],
    label: string,
  ): Promise<[Evaluation, Awaited<ReturnType<Comparer<T>["outcomes"]>>]> {
    const run = await comparer.outcomes(contenders(names), scenarios, label);
    return [summariseOutcomes(run.values, { ...terms, methods: names, confidence, failed: run.failed }), run];
  }

  return session.plan(runs, async () => {
    const trialsOf = createTrials(comparer, seed, events);
    for (const method of methods.compared) {
      const { tuning } = known[method];
      if (!tuning) continue;
      tuned[method] = await session.plan(tuning.runs(confidence, events, criteria), () =>
        tuning.tune(system, trialsOf(method, tuning.prepareProbe)),
      );
    }
    const fresh = listScenarios("evaluation", seed, events, shift);
    const [summary, run] = await compare(methods.compared, fresh, "Evaluating");
    const own = methods.compared.includes("drefc") ? run.values.map(({ drefc }) => drefc) : [];
    const conventional = methods.compared.filter(
      (method) => known[method].conventional && method !== subject,
    );
    const bestRival = findBestRival(
      summary,
      conventional,
      controller.resources?.length ? "meanMw" : "meanCost",
    );
    let evaluation: ControlEvaluation = {
      ...{ plant: session.description.name, seed, ...(shift && { shift }), ...summary },
      decisions: {
        insufficient: own.filter(({ insufficient }) => insufficient).length,
        unfamiliar: own.filter(({ unfamiliar }) => unfamiliar).length,
        // Relays that do not trip have missed nothing.
        undetected: kind.draft ? 0 : own.filter(({ acted }) => !acted).length,
      },
      ...(subject !== "drefc" && { subject }),
      ...(relays && { relays }),
      ...(criteria && {
        breaches: run.values.flatMap(({ [subject]: outcome }, index) =>
          outcome?.breach ? { seed: run.scenarios[index].seed, ...outcome.breach } : [],
        ),
      }),
      ...(Object.keys(tuned).length > 0 && { tuned }),
      ...(bestRival && { bestRival }),
    };

    if (shiftedEvents > 0) {
      const further = options.shifted?.shift ?? STANDARD_SHIFT;
      const again = listScenarios("evaluation", seed, shiftedEvents, further);
      const [shifted] = await compare(methods.shifted, again, "Evaluating under a shift");
      evaluation = { ...evaluation, shifted: { shift: further, ...shifted } };
    }
    if (options.feedFaults) {
      const faulty = await comparer.outcomes(FEEDS, fresh, "Evaluating on faulty feeds");
      evaluation = { ...evaluation, feedFaults: summariseFeeds(faulty, system) };
    }
    if (kind.timed) {
      // Workers compete for the cores, so ticks are timed here, while the workers are idle.
      const cost = (index: number): number => run.values[index][methods.compared[0]].cost;
      const costliest = [...run.values.keys()].sort((a, b) => cost(b) - cost(a)).slice(0, TRACED);
      const chosen = costliest.map((index) => run.scenarios[index]);
      const { values } = await comparer.runs(contenders(methods.timed), chosen, "Timing ticks");
      const times = methods.timed.map((method) => {
        const start = known[method].prepareLive?.(controller, tuned[method]);
        return [
          method,
          start &&
            timeTicks(
              start,
              values.map((traced) => traced[method].trace),
            ),
        ];
      });
      evaluation = { ...evaluation, tickTimes: Object.fromEntries(times) };
    }

    const scenarios = run.values.map((outcomes) => ({ outcomes }));
    const drawn = options.pictures
      ? await drawPictures(session.description, system, run, methods.pictured, (names, chosen) =>
          comparer.runs(contenders(names), chosen, "Tracing"),
        )
      : { pictures: [] };
    const figures = kind.conclude?.(controller, { evaluation, scenarios }) as T["figures"];
    return { evaluation: { ...evaluation, ...figures }, scenarios, ...drawn };
  });
}
