import { InputError, isInputError } from "@drefc/files";

/** An error on its way from another thread or machine. */
export interface SentError {
  readonly message: string;
  readonly badInput: boolean;
}

/** Keeps what the user will see of an error: its message and its exit code. */
export function packError(error: unknown): SentError {
  const text = error instanceof Error ? (process.env.DREFC_DEBUG ? error.stack : error.message) : error;
  return { message: String(text), badInput: isInputError(error) };
}

/** The inverse of {@link packError}. */
export function unpackError({ message, badInput }: SentError): Error {
  return badInput ? new InputError(message) : new Error(message);
}
