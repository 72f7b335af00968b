import type { Plant, PlantInputs, PlantSample, Scenario } from "@drefc/plant";

type Samples = readonly PlantSample[];

/** `inputs[i]` held from `samples[i]` to the next. */
interface KnownRun {
  readonly samples: PlantSample[];
  readonly inputs: PlantInputs[];
}

/**
 * A plant for one scenario that never runs the same inputs twice. It answers from earlier runs for as long as the
 * inputs are theirs, and only then starts the real plant and brings it to that point. Most methods do nothing in
 * a mild event, so they all share one run.
 */
export function rememberRuns(plant: Plant, scenario: Scenario): Plant {
  const runs: KnownRun[] = [];
  let alike: KnownRun[] = [];
  let running: KnownRun | undefined;
  let step = 0;

  function advanceForReal(run: KnownRun, inputs: PlantInputs, steps: number): Samples | Promise<Samples> {
    const keep = (samples: Samples): Samples => {
      for (const sample of samples) {
        run.samples.push(sample);
        run.inputs.push(inputs);
      }
      return samples;
    };
    const answer = plant.advance(inputs, steps);
    return "then" in answer ? answer.then(keep) : keep(answer);
  }

  async function startForReal(past: readonly PlantInputs[]): Promise<KnownRun> {
    running = { samples: [await plant.start(scenario)], inputs: [] };
    for (let from = 0, to = 1; from < past.length; to++) {
      if (to < past.length && areSame(past[from], past[to])) continue;
      await advanceForReal(running, past[from], to - from);
      from = to;
    }
    runs.push(running);
    return running;
  }

  return {
    description: plant.description,
    async start() {
      [alike, running, step] = [runs, undefined, 0];
      return (runs[0] ?? (await startForReal([]))).samples[0];
    },
    advance(inputs, steps) {
      if (running) return advanceForReal(running, inputs, steps);
      const same = alike.filter(
        (run) =>
          (run.inputs.length >= step + steps || run.samples.at(-1)?.collapse !== undefined) &&
          run.inputs.slice(step, step + steps).every((known) => areSame(known, inputs)),
      );
      if (same.length === 0)
        return startForReal(alike[0].inputs.slice(0, step)).then((run) => advanceForReal(run, inputs, steps));
      [alike, step] = [same, step + steps];
      return same[0].samples.slice(step - steps + 1, step + 1);
    },
    close: () => undefined,
  };
}

function areSame(a: PlantInputs, b: PlantInputs): boolean {
  return a.shedMw.every((mw, i) => mw === b.shedMw[i]) && a.linkMw.every((mw, i) => mw === b.linkMw[i]);
}
