/**
 * The γ of every experiment that follows the paper, which leaves it open: √γ is two standard errors of the errors'
 * mean. That is about how far, at 95 %, a Gaussian fitted to so many events lies from the true one.
 */
export function samplingGamma(deviationHz: number, events: number): number {
  return (2 * deviationHz) ** 2 / events;
}
