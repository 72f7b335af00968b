import type { Unit } from "../unit.js";

/** The size of the voltage behind the stator's impedance. */
export function emfMagnitude({ voltage, activePower, reactivePower, resistance, reactance }: Unit): number {
  return Math.hypot(
    voltage + (resistance * activePower + reactance * reactivePower) / voltage,
    (reactance * activePower - resistance * reactivePower) / voltage,
  );
}

/**
 * Sets a machine's voltages and currents on its rotor's axes, from its terminal voltage and power at rest.
 *
 * @param quadratureReactance The reactance behind which the voltage lies on the quadrature axis.
 */
export function placeRotor(unit: Unit, quadratureReactance: number): void {
  const { voltage, resistance, reactance } = unit;
  const [active, reactive] = [unit.activePower / voltage, unit.reactivePower / voltage];
  const angle = Math.atan2(
    quadratureReactance * active - resistance * reactive,
    voltage + resistance * active + quadratureReactance * reactive,
  );
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  unit.directVoltage = voltage * sine;
  unit.quadratureVoltage = voltage * cosine;
  unit.directCurrent = active * sine + reactive * cosine;
  unit.quadratureCurrent = active * cosine - reactive * sine;
  unit.directEmf = unit.directVoltage + resistance * unit.directCurrent - reactance * unit.quadratureCurrent;
  unit.quadratureEmf =
    unit.quadratureVoltage + resistance * unit.quadratureCurrent + reactance * unit.directCurrent;
  unit.mechanicalPower = unit.directEmf * unit.directCurrent + unit.quadratureEmf * unit.quadratureCurrent;
}
