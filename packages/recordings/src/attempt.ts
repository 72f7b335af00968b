import { isInputError } from "@drefc/files";

/** The result of some work, or undefined if it refuses its input. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}
