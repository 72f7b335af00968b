import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { XSadd } from "ml-xsadd";
import { describe, expect, it } from "vitest";
import { gaussianDistanceSquared, gaussianTransportMap } from "../src/index.js";
import { forAll, gaussians, gram, readOnly } from "./generators.js";

const centered = (covariance) => readOnly({ mean: covariance.map(() => 0), covariance });
const diagonal = (...variances) => centered(Matrix.diag(variances).to2DArray());
const LINE = centered(gram([[1], [2], [3]]));

describe("gaussianDistanceSquared", () => {
  it("is 17 − 2√14 from vvᵀ with v = (1, 2, 3) to the identity", () => {
    expect(gaussianDistanceSquared(LINE, diagonal(1, 1, 1))).toBeCloseTo(17 - 2 * Math.sqrt(14), 13);
    expect(gaussianDistanceSquared(diagonal(1, 1, 1), LINE)).toBeCloseTo(17 - 2 * Math.sqrt(14), 13);
  });

  it("is the squared distance between point masses", () => {
    expect(gaussianDistanceSquared({ ...diagonal(0, 0), mean: [3, 4] }, diagonal(0, 0))).toBe(25);
  });

  it.each([2, 3, 7, 30])(
    "is Σ (σ − τ)² for covariances with the same %i axes, some without width",
    (size) => {
      const { random } = new XSadd(size);
      const axes = new EigenvalueDecomposition(Matrix.random(size, size, { random }).gram())
        .eigenvectorMatrix;
      const [first, second] = [3, 4].map((period) =>
        Array.from({ length: size }, (_, i) => ((i + 1) % period ? 0.5 + random() : 0)),
      );
      const [a, b] = [first, second].map((widths) =>
        centered(gram(axes.mmul(Matrix.diag(widths)).to2DArray())),
      );
      const expected = first.reduce((total, width, i) => total + (width - second[i]) ** 2, 0);
      expect(gaussianDistanceSquared(a, b)).toBeCloseTo(expected, 11);
    },
  );

  it("matches the closed form for two dimensions", () => {
    const [a, b] = [
      new Matrix([
        [2, 1],
        [1, 3],
      ]),
      new Matrix([
        [5, -2],
        [-2, 1],
      ]),
    ];
    const expected = a.trace() + b.trace() - 2 * Math.sqrt(a.mmul(b).trace() + 2 * Math.sqrt(5 * 1));
    expect(gaussianDistanceSquared(centered(a.to2DArray()), centered(b.to2DArray()))).toBeCloseTo(
      expected,
      13,
    );
  });

  it("keeps its digits when the covariances differ by 2e-8", () => {
    const near = centered(
      [
        [2, 1],
        [1, 3],
      ].map((row) => row.map((value) => value * (1 + 1e-8) ** 2)),
    );
    expect(
      gaussianDistanceSquared(
        centered([
          [2, 1],
          [1, 3],
        ]),
        near,
      ) / 5e-16,
    ).toBeCloseTo(1, 6);
  });

  it("sees a narrow coordinate beside one 1e9 times as wide", () => {
    expect(gaussianDistanceSquared(diagonal(1e12, 1e-6), diagonal(1e12, 9e-6)) / 4e-6).toBeCloseTo(1, 9);
  });

  it.each([1e-140, 1e140])("scales with the square of a unit of %d", (unit) => {
    const scaled = ({ covariance }) => centered(Matrix.mul(covariance, unit * unit).to2DArray());
    const distanceSquared = gaussianDistanceSquared(scaled(LINE), scaled(diagonal(1, 1, 1)));
    expect(distanceSquared / unit / unit).toBeCloseTo(17 - 2 * Math.sqrt(14), 12);
  });

  it("accepts an asymmetry of 2e-16, and singular covariances in single precision", () => {
    expect(
      gaussianDistanceSquared(
        centered([
          [1, 0.5 + 2e-16],
          [0.5, 1],
        ]),
        centered([
          [1, 0.5],
          [0.5, 1],
        ]),
      ),
    ).toBeLessThan(1e-28);
    forAll(1, gaussians, (a) => {
      const rounded = { ...a, covariance: a.covariance.map((row) => row.map(Math.fround)) };
      expect(gaussianDistanceSquared(a, rounded)).toBeLessThanOrEqual(
        1e-5 * new Matrix(a.covariance).trace(),
      );
    });
  });
});

describe("gaussianTransportMap", () => {
  it("is x ↦ 2x + 1 from N(1, 1) to N(3, 4)", () => {
    const map = gaussianTransportMap({ mean: [1], covariance: [[1]] }, { mean: [3], covariance: [[4]] });
    expect(map).toEqual({ matrix: [[2]], offset: [1] });
  });

  function expectOptimal(from, to) {
    const { matrix, offset } = gaussianTransportMap(from, to);
    const map = new Matrix(matrix);
    const pushed = (by) => by.mmul(new Matrix(from.covariance)).mmul(by.transpose());
    const mean = map.mmul(Matrix.columnVector(from.mean)).addColumnVector(offset);
    expect(mean.subColumnVector(to.mean).norm()).toBeLessThan(1e-9);
    expect(pushed(map).sub(to.covariance).norm()).toBeLessThan(1e-9);
    const shift = Matrix.columnVector(from.mean).subColumnVector(to.mean).norm();
    const movement = shift ** 2 + pushed(Matrix.eye(offset.length).sub(map)).trace();
    expect(movement).toBeCloseTo(gaussianDistanceSquared(from, to), 9);
    return map;
  }

  it("is symmetric, lands on the target, and moves points by W2² on average", () => {
    forAll(2, gaussians, (from, to) => {
      const covariance = Matrix.eye(from.mean.length).add(from.covariance).to2DArray();
      const map = expectOptimal({ ...from, covariance }, to);
      expect(map.transpose().sub(map).norm()).toBeLessThan(1e-10);
    });
  });

  it("has no huge entries between singular Gaussians, even on perpendicular lines", () => {
    expect(expectOptimal(LINE, centered(gram([[2], [-1], [0]]))).norm()).toBeLessThan(1);
    expect(expectOptimal(LINE, diagonal(0, 0, 0)).norm()).toBe(0);
    expect(expectOptimal(diagonal(0, 0), { ...diagonal(0, 0), mean: [1, 2] }).norm()).toBe(0);
  });

  it("refuses to raise the rank", () => {
    expect(() => gaussianTransportMap(LINE, diagonal(1, 1, 1))).toThrow(
      "of rank 1, to to.covariance, of rank 3",
    );
  });
});
