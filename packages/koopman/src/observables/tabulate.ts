import { zeros, type Rows } from "../algebra/rows.js";
import type { Shape } from "../episode.js";
import type { Sample } from "../samples.js";
import { compile } from "./compile.js";
import type { Observable } from "./observable.js";

/** A fitted observable at every sample: a row for each of its values, a column for each sample. */
export function tabulate(observable: Observable, samples: readonly Sample[], shape: Shape): Rows {
  const { values, run } = compile(observable, shape, "observable");
  const table = zeros(values.length, samples.length);
  for (const [column, { episode, episodeIndex, origin }] of samples.entries()) {
    run(episode, origin);
    for (let k = 0; k < values.length; k++) {
      if (!Number.isFinite(values[k]))
        throw new RangeError(
          `episodes[${episodeIndex}], sample ${origin}: the observable gives ${values[k]}. Standardize before taking powers.`,
        );
      table[k][column] = values[k];
    }
  }
  return table;
}
