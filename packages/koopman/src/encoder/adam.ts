import { zeros, type Rows } from "../algebra/rows.js";

const MOMENTUM = 0.9;
const MEMORY = 0.99;

/** Gives a function that moves `values` in place by one step of Adam, about `rate` in each entry. */
export function createAdam(values: Rows): (gradient: Rows, rate: number) => void {
  const means = zeros(values.length, values[0].length);
  const squares = zeros(values.length, values[0].length);
  let steps = 0;
  return (gradient, rate) => {
    steps++;
    const size = (rate * Math.sqrt(1 - MEMORY ** steps)) / (1 - MOMENTUM ** steps);
    for (let i = 0; i < values.length; i++) {
      const [row, slope, mean, square] = [values[i], gradient[i], means[i], squares[i]];
      for (let j = 0; j < row.length; j++) {
        mean[j] += (1 - MOMENTUM) * (slope[j] - mean[j]);
        square[j] += (1 - MEMORY) * (slope[j] * slope[j] - square[j]);
        row[j] -= (size * mean[j]) / (Math.sqrt(square[j]) + 1e-12);
      }
    }
  };
}
