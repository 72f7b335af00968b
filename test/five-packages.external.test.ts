import { execFileSync } from "node:child_process";
import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { fitMixture, selectMixture } from "../packages/gmm/src/index.js";
import { ROOT } from "../scripts/workspace.js";

it("fits Fisher's iris, which is rounded to 0.1 cm, alike for every seed", () => {
  const script = "import json, sklearn.datasets as d; print(json.dumps(d.load_iris().data.tolist()))";
  const iris = JSON.parse(execFileSync("/usr/bin/python3", ["-c", script], { encoding: "utf8" }));
  const seeds = Array.from({ length: 12 }, (_, seed) => ({ seed }));
  for (const options of [...seeds, { restarts: 100 }])
    expect(150 * fitMixture(iris, { components: 3, ...options }).meanLogLikelihood).toBeCloseTo(-180.19, 2);
  expect(seeds.map((options) => selectMixture(iris, options).mixture.weights.length)).toEqual(
    seeds.map(() => 2),
  );
});

const USER = `
import { Matrix } from "ml-matrix";
import * as gmm from "@drefc/gmm";
import * as icdf from "@drefc/icdf";
import * as koopman from "@drefc/koopman";
import * as solver from "@drefc/solver";
import * as wasserstein from "@drefc/wasserstein";

declare const [list, rows, matrix, episodes]: [Float64Array, Float64Array[], Matrix, koopman.Episode[]];
for (const table of [rows, matrix]) {
  const fit = gmm.fitMixture(table, { components: 2, counts: list, warmStart: gmm.selectMixture(list) });
  gmm.logDensities({ weights: list, means: table, covariances: [table] }, table);
  gmm.prepareConditioner(fit, Int32Array.of(0)).mean(list);
  icdf.mixtureQuantile(fit.mixture, 0.9);
  icdf.mixtureLogCdf({ weights: list, means: list, stdDevs: matrix }, 0);
  wasserstein.gaussianDistanceSquared({ mean: list, covariance: table }, gmm.moments(fit));
  wasserstein.mixtureDistanceSquared(fit, solver.robustMargin(fit, { confidence: 0.9, gamma: 0 }).worstCase);
  solver.solveControl({ forcedResponse: table, cost: table, freeResponse: matrix, limit: list, soften: { linear: 1 } });
  solver.solveSchedule({ forcedResponse: table, cost: 1, freeResponse: list, limit: 0 });
  solver.solveQuadraticProgram({ hessian: table, rows: table, ceilings: list, equalities: { rows: table, values: 0 } });
  const validation = koopman.crossValidate([{ states: table, inputs: list }], koopman.fitDmd, { horizon: 2 });
  const { model } = koopman.fitMultiStep([{ states: table }], { horizon: 2, stepWeights: list });
  koopman.createPredictor({ ...model, A: table }, 2).predict({ states: table }, table);
  koopman.rollout(model, { states: table }, { steps: 1, inputs: table });
  koopman.thinPlate(koopman.delays(1, { channels: Int32Array.of(0) }), { centres: table });
  wasserstein.bootstrapRadius(koopman.forecastErrors(validation), (drawn) => gmm.selectMixture(drawn)).center.bic;
}
wasserstein.bootstrapRadius(matrix, (drawn) => gmm.selectMixture(drawn).mixture);
koopman.crossValidate(episodes, (training) => koopman.fitDmd(training.filter((e) => e.states[0][0] > 0)), { horizon: 1 });
// @ts-expect-error: a list of words is no matrix.
gmm.fitMixture([["1"]], { components: 1 });
// @ts-expect-error: the margin belongs to the situation.
solver.prepareControl({ forcedResponse: rows, cost: 1, margin: 1 });
// @ts-expect-error: the key is inputs.
koopman.fitDmd([{ states: rows, input: rows }]);
`;

it("has types that take typed arrays, matrices and each other's results", () => {
  // The benchmarks depend on all five.
  const path = join(ROOT, "bench", "user.ts");
  const { options } = ts.convertCompilerOptionsFromJson(
    { module: "nodenext", lib: ["es2023"], target: "es2023", strict: true, skipLibCheck: true, types: [] },
    ROOT,
  );
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === path ? USER : readFile(name));
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([path], options, host));
  expect(ts.formatDiagnostics(faults, host)).toBe("");
});
