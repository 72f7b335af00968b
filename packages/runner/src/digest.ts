import { createHash } from "node:crypto";

/** A fingerprint that tells whether two inputs are the same, without keeping either. */
export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}
