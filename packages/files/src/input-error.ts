const CODE = "DREFC_BAD_INPUT";

/**
 * A fault in what the user supplied. Its message names the place, the value and the remedy, and the
 * `drefc` command prints it without a stack trace and exits with code 2.
 */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly code: string = CODE;
}

/** Whether an error is an {@link InputError}, even one from another thread or another copy of this package. */
export function isInputError(error: unknown): error is InputError {
  return typeof error === "object" && error !== null && "code" in error && error.code === CODE;
}
