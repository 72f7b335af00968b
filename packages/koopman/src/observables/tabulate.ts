import { zeros, type Rows } from "../algebra/rows.js";
import type { Shape } from "../episode.js";
import type { Sample } from "../samples.js";
import { compile } from "./compile.js";
import type { Observable } from "./observable.js";

const LARGEST = 1e150;

/** A fitted observable at every sample: a row for each of its values, a column for each sample. */
export function tabulate(observable: Observable, samples: readonly Sample[], shape: Shape): Rows {
  const { values, run } = compile(observable, shape, "observable");
  const table = zeros(values.length, samples.length);
  for (const [column, { episode, episodeIndex, origin }] of samples.entries()) {
    run(episode, origin);
    for (let k = 0; k < values.length; k++) {
      if (!(Math.abs(values[k]) < LARGEST))
        throw new RangeError(
          `episodes[${episodeIndex}], sample ${origin}: the observable gives ${values[k]}, whose square overflows. Rescale or standardize the data.`,
        );
      table[k][column] = values[k];
    }
  }
  return table;
}
