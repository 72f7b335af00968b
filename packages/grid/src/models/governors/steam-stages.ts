import type { Values } from "../define-model.js";
import type { States } from "../states.js";

/** The parameters that IEEEG1 and WSIEG1 share. The second shaft's fractions, K2 to K8, serve another machine. */
export const STEAM_PARAMETERS = "JBUS M K T1 T2 T3 Uo Uc PMAX PMIN T4 K1 K2 T5 K3 K4 T6 K5 K6 T7 K7 K8";

type SteamValues = Values<typeof STEAM_PARAMETERS>;

/** The power for each per unit of steam. */
export function shaftShare({ K1, K3, K5, K7 }: SteamValues): number {
  return K1 + K3 + K5 + K7;
}

/** What is wrong with a steam turbine's values. */
export function steamFault(values: SteamValues): string | false {
  if (!(shaftShare(values) > 0)) return "K1, K3, K5 and K7 give the shaft no power. Correct them.";
  return values.Uo < 0 && `Uo is ${values.Uo}. Give an opening rate of zero or more.`;
}

/** Four stages of a turbine in a row: the shaft's power from the flow of steam. */
export function steamStages(values: SteamValues, rest: number, states: States): (flow: number) => number {
  const { T4, T5, T6, T7, K1, K3, K5, K7 } = values;
  const [chest, reheater, crossover, last] = [T4, T5, T6, T7].map((seconds) => states.lag(seconds, rest));
  return (flow) => {
    const first = chest.pass(flow);
    const second = reheater.pass(first);
    const third = crossover.pass(second);
    return K1 * first + K3 * second + K5 * third + K7 * last.pass(third);
  };
}
