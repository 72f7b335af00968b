import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { boundRadius, eigenvalueModuli } from "../src/algebra/bound-radius.js";
import { cholesky, solveCholesky } from "../src/algebra/cholesky.js";
import { singularAxes, symmetricEigen } from "../src/algebra/decompositions.js";
import { gram, multiplyTransposed, toMatrix, toRows } from "../src/algebra/rows.js";
import { concat, delays, fitEdmd, rollout, spectrum } from "../src/index.js";
import { apply, column, expectClose, modelOf, normalSource, range } from "./systems.js";

const squareOf = (entries) =>
  fc.integer({ min: 1, max: 7 }).chain((size) => {
    const exactly = { minLength: size, maxLength: size };
    return fc.array(fc.array(entries, exactly), exactly);
  });
const smallMatrices = squareOf(fc.integer({ min: -1, max: 1 }));

describe("the traps of ml-matrix", () => {
  it("finds the eigenvalues of the finite matrix on which its routine never returns", () => {
    const A = [
      [0, 0, -1],
      [0, 0, 1],
      [1, -1, 0],
    ];
    expectClose(
      spectrum(modelOf(A)).map(({ modulus }) => modulus),
      [Math.SQRT2, Math.SQRT2, 0],
    );
  });

  it.each([NaN, Infinity])("keeps %d from every decomposition", (bad) => {
    const matrix = [
      [1, bad],
      [bad, 1],
    ];
    expect(() => spectrum(modelOf(matrix))).toThrow(/model\.A\[0\]\[1\] must be finite/);
    expect(() => symmetricEigen(toRows(matrix))).toThrow(RangeError);
    expect(() => singularAxes(toRows(matrix))).toThrow(RangeError);
  });

  it("gives the solution of least norm when observables repeat", () => {
    const { model } = fitEdmd([{ states: column([8, 4, 2, 1]) }], {
      observable: concat(delays(0), delays(0)),
    });
    expectClose(model.A, [0.25, 0.25, 0.25, 0.25]);
  });

  it("fits more observables than samples, with a warning", () => {
    const states = [
      [1, 2, 3, 4],
      [0, 1, 0, 2],
      [5, 1, 1, 0],
    ];
    const { model, warnings } = fitEdmd([{ states }]);
    expectClose(rollout(model, { states: [states[0]] }, { steps: 2 }), states.slice(1));
    expect(warnings.map(({ code }) => code)).toContain("few-samples");
  });

  it("factorises a matrix that rounding has left asymmetric", () => {
    const matrix = toRows([
      [2, 1 + 2e-16],
      [1, 2],
    ]);
    expectClose([...solveCholesky(cholesky(matrix), Float64Array.of(3, 3))], [1, 1]);
  });

  it("refuses mismatched shapes", () => {
    const model = { ...modelOf([[0.5]]), C: [[1, 0]] };
    expect(() => rollout(model, { states: [[1]] }, { steps: 1 })).toThrow(/model\.C\[0\] must have length 1/);
  });
});

it("multiplies in blocks as ml-matrix does entry by entry", () => {
  const normal = normalSource(1);
  for (const rows of [1, 2, 5, 9]) {
    const [left, right] = [rows, 11 - rows].map((count) => range(count).map(() => range(7).map(normal)));
    const product = (a, b) => new Matrix(a).mmul(new Matrix(b).transpose()).to2DArray();
    expectClose(toMatrix(multiplyTransposed(toRows(left), toRows(right))), product(left, right), 1e-13);
    expectClose(toMatrix(gram(toRows(left))), product(left, left), 1e-13);
  }
});

describe("spectrum", () => {
  it("gives unit eigenvectors with A v = λ v, and eigenvalues that sum to the trace, for defective matrices too", () => {
    const property = fc.property(smallMatrices, (A) => {
      const modes = spectrum(modelOf(A));
      const trace = A.reduce((sum, row, k) => sum + row[k], 0);
      expectClose(
        modes.reduce((sum, mode) => sum + mode.eigenvalue.re, 0),
        trace,
      );
      for (const { eigenvalue: z, shape } of modes) {
        const [re, im] = [shape.map((v) => v.re), shape.map((v) => v.im)];
        const scaled = [
          shape.map((v) => z.re * v.re - z.im * v.im),
          shape.map((v) => z.re * v.im + z.im * v.re),
        ];
        expectClose([apply(A, re), apply(A, im), Math.hypot(...re, ...im)], [...scaled, 1]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("gives the roots of unity for a cyclic shift, on which plain shifts stall", () => {
    const modes = spectrum(modelOf(range(6).map((i) => range(6).map((j) => Number(j === (i + 1) % 6)))));
    const turns = modes.map(({ radiansPerStep }) => Math.abs((3 * radiansPerStep) / Math.PI));
    expectClose(
      turns.toSorted((a, b) => a - b),
      [0, 1, 1, 2, 2, 3],
    );
  });
});

describe("the bound on the spectral radius", () => {
  it("moves only the eigenvalues beyond it", () => {
    const normal = normalSource(2);
    for (let trial = 0; trial < 30; trial++) {
      const A = toRows(range(6).map(() => range(6).map(() => normal() / 2)));
      const expected = eigenvalueModuli(A).map((size) => Math.min(size, 0.9));
      expectClose(eigenvalueModuli(boundRadius(A, 0.9)), expected, 1e-7);
    }
  });

  it("holds for repeated and defective eigenvalues", () => {
    const holds = (A) => eigenvalueModuli(boundRadius(toRows(A), 0.95))[0] <= 0.95;
    fc.assert(fc.property(smallMatrices, holds), { seed: 2, numRuns: 500 });
  });
});
