import type { Unit } from "../unit.js";

/** What a rectifier gives of its supply, where `drop` is Kc times the field current. */
export function rectify(supply: number, drop: number): number {
  if (drop <= 0.433 * supply) return supply - 0.577 * Math.max(drop, 0);
  if (drop < 0.75 * supply) return Math.sqrt(0.75 * supply * supply - drop * drop);
  return drop < supply ? 1.732 * (supply - drop) : 0;
}

/** The supply from which a rectifier gives `output`. */
export function supplyFor(output: number, drop: number): number {
  const light = output + 0.577 * Math.max(drop, 0);
  if (drop <= 0.433 * light) return light;
  const heavy = Math.sqrt((output * output + drop * drop) / 0.75);
  return drop < 0.75 * heavy ? heavy : drop + output / 1.732;
}

/** The rectified supply of a static exciter from the machine's terminals: |Kp·V + j(Ki + Kp·XL)·I|, with Kp turned. */
export function compoundSource(
  { KP, KI, KC, XL = 0, THETAP = 0 }: { KP: number; KI: number; KC: number; XL?: number; THETAP?: number },
  unit: Unit,
): () => number {
  const [real, imaginary] = [
    KP * Math.cos((THETAP * Math.PI) / 180),
    KP * Math.sin((THETAP * Math.PI) / 180),
  ];
  const [resistance, reactance] = [-imaginary * XL, KI + real * XL];
  return () => {
    const { voltage, activePower, reactivePower } = unit;
    const x = real * voltage + (resistance * activePower + reactance * reactivePower) / voltage;
    const y = imaginary * voltage + (reactance * activePower - resistance * reactivePower) / voltage;
    return rectify(Math.sqrt(x * x + y * y), KC * unit.fieldCurrent);
  };
}
