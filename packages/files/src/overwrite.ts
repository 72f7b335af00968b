import { realpath } from "node:fs/promises";
import { resolve } from "node:path";
import { checkWritable } from "./check-writable.js";
import { InputError } from "./input-error.js";

/** Refuses, before any work is done, outputs that would replace one of the command's inputs or each other, or cannot be written. */
export async function refuseToOverwrite(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): Promise<void> {
  const locate = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));
  const taken = new Set(await Promise.all(inputs.filter((path) => path !== undefined).map(locate)));
  for (const output of outputs.filter((path) => path !== undefined)) {
    const place = await locate(output);
    if (taken.has(place))
      throw new InputError(
        `Writing ${output} would replace a file that this command uses. Choose another name.`,
      );
    taken.add(place);
  }
  await checkWritable(...outputs);
}
