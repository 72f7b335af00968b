import { gammaln, mean, standardDeviation, sum } from "simple-statistics";

/** From Cauchy's distribution to one that no sample of a few hundred tells from a Gaussian. */
const DEGREES = Array.from({ length: 41 }, (_, step) => 2 ** (step / 4));
const ITERATIONS = 60;

/** Student's t distribution, shifted and scaled. */
export interface StudentT {
  readonly location: number;
  readonly scale: number;
  readonly degrees: number;
}

/** Its density, as a function. */
export function studentDensity({ location, scale, degrees }: StudentT): (x: number) => number {
  const peak =
    Math.exp(gammaln((degrees + 1) / 2) - gammaln(degrees / 2)) / (scale * Math.sqrt(Math.PI * degrees));
  return (x) => peak * (1 + ((x - location) / scale) ** 2 / degrees) ** (-(degrees + 1) / 2);
}

/** The likeliest t distribution: location and scale by EM, for each number of degrees of freedom on a grid. */
export function fitStudentT(sample: number[]): StudentT {
  const fits = DEGREES.map((degrees) => {
    let [location, scale] = [mean(sample), standardDeviation(sample)];
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      const weights = sample.map((x) => (degrees + 1) / (degrees + ((x - location) / scale) ** 2));
      const total = sum(weights);
      location = sum(sample.map((x, index) => weights[index] * x)) / total;
      scale = Math.sqrt(sum(sample.map((x, index) => weights[index] * (x - location) ** 2)) / total);
    }
    const density = studentDensity({ location, scale, degrees });
    return { fit: { location, scale, degrees }, logLikelihood: sum(sample.map((x) => Math.log(density(x)))) };
  });
  return fits.reduce((best, next) => (next.logLikelihood > best.logLikelihood ? next : best)).fit;
}
