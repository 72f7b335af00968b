import { InputError } from "@drefc/files";
import { listScenarios, runScenario } from "@drefc/plant";
import type { Part } from "@drefc/report";
import type { Session, Task } from "@drefc/runner";

/** The scenarios of each look at an imported case. A further look is taken only if the limit was nearly reached. */
const LOOKS = [16, 64];
const NEARLY = 0.8;

/** @public Exported so that a thread can find it. */
export const freeNadir: Task<number> = {
  name: "freeNadir",
  module: import.meta.url,
  prepare: () => async (plant, scenario) =>
    (await runScenario(plant, scenario, () => ({ holdSamples: Infinity }))).nadirHz,
};

/** Refuses an imported case none of whose events reaches the limit, before a study is spent on it. */
export async function checkEventsReachLimit(session: Session, seed: number): Promise<void> {
  if (!session.imported) return;
  const { name, nominalHz, limitHz } = session.description;
  let [lowestHz, tried] = [nominalHz, 0];
  for (const count of LOOKS) {
    const scenarios = listScenarios("training", seed, tried + count).slice(tried);
    const { values } = await session.run(freeNadir, null, scenarios, { label: "Trying the events" });
    [lowestHz, tried] = [Math.min(lowestHz, ...values), tried + count];
    if (lowestHz < limitHz || values.length === 0) return;
    if (nominalHz - lowestHz < NEARLY * (nominalHz - limitHz)) break;
  }
  const crossedHz = Number(
    (nominalHz - 0.7 * (nominalHz - lowestHz)).toFixed(nominalHz - lowestHz > 0.1 ? 2 : 3),
  );
  throw new InputError(
    `No event of "${name}" reaches the limit of ${limitHz} Hz, so there is nothing to control: the lowest of ${tried} scenarios is ${lowestHz.toFixed(3)} Hz. ` +
      `In the grid file, raise limitHz to about ${crossedHz}, add a scenarios.secondEvent or larger scenarios.events, or lower scenarios.vary.inertia or headroom.`,
  );
}

/** A part of a report with the table of an imported case's models, and the import's warnings. */
export function withImportedModels(part: Part, { imported }: Pick<Session, "imported">): Part {
  if (!imported) return part;
  const table = {
    type: "table" as const,
    caption:
      "MW is the power of the devices that have the model. The results are only as good as these models.",
    columns: [
      { heading: "Model" },
      { heading: "Treated as", align: "left" as const },
      { heading: "Count" },
      { heading: "MW" },
    ],
    rows: imported.models.map(({ model, treatment, count, mw, note }) => ({
      cells: [model, treatment, String(count), Math.round(mw).toLocaleString("en")],
      detail: note,
      emphasis: treatment !== "exact" && mw > 0,
    })),
  };
  return {
    ...part,
    warnings: [...imported.warnings, ...part.warnings],
    sections: [{ heading: "the imported case’s models", blocks: [table] }, ...part.sections],
  };
}
