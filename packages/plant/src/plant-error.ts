/**
 * A plant's process crashed, hung, or broke the protocol. The process is gone by the time this is thrown,
 * and the message ends with the last of its error output.
 */
export class PlantError extends Error {
  override readonly name: string = "PlantError";
}
