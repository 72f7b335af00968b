/** Something that did not stop a fit, but that its user should know. */
export interface Warning {
  readonly code: "short-episode" | "short-horizon" | "few-samples" | "weak-input" | "unstable";
  readonly message: string;
}
