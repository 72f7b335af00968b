import { interpolate, risingPoints } from "../curve.js";
import { deadband } from "../deadband.js";
import { defineModel } from "../define-model.js";
import { shaftShare, STEAM_PARAMETERS, steamFault, steamStages } from "./steam-stages.js";

/** How quickly the far side of a backlash is dragged along, in 1/s. */
const BACKLASH_RATE = 25;

/** IEEEG1 with a deadband on the speed, a backlash and a curve after the valve, and limits that may be blocked. */
export const WSIEG1 = defineModel({
  role: "governor",
  parameters: `${STEAM_PARAMETERS} db1 err db2 GV1 PGV1 GV2 PGV2 GV3 PGV3 GV4 PGV4 GV5 PGV5 IBLOCK`,
  gain: "K",
  fault: steamFault,
  caveat: ({ err }) => err !== 0 && "its deadband has no hysteresis",
  start(values, unit, states) {
    const { K, T1, T2, T3, Uo, Uc, PMAX, PMIN, db1, db2, IBLOCK } = values;
    const { GV1, PGV1, GV2, PGV2, GV3, PGV3, GV4, PGV4, GV5, PGV5 } = values;
    const points = risingPoints(GV1, PGV1, GV2, PGV2, GV3, PGV3, GV4, PGV4, GV5, PGV5);
    const curved = points.length > 1;
    const flow = unit.mechanicalPower / shaftShare(values);
    const rest = curved
      ? interpolate(
          points.map(([gate, power]) => [power, gate]),
          flow,
        )
      : flow;
    const offset = curved ? flow - interpolate(points, rest) : 0;
    const low = PMIN === 0 && (IBLOCK === 1 || IBLOCK === 3) ? rest : PMIN;
    const high = PMAX === 0 && IBLOCK >= 2 ? rest : PMAX;
    const compensator = states.leadLag(T2, T1, 0);
    const valve = states.servo(T3, rest, [low, unit.ceiling(rest, high)]);
    const backlash = db2 > 0 ? states.integrator(rest) : undefined;
    const turbine = steamStages(values, flow, states);
    return {
      run() {
        const call = rest - K * compensator.pass(deadband(unit.speed, -db1, db1));
        let gate = valve.passAtMost(call, -Math.abs(Uc), Uo);
        if (backlash) gate = backlash.pass(BACKLASH_RATE * deadband(gate - backlash.output, -db2, db2));
        unit.mechanicalPower = turbine(curved ? offset + interpolate(points, gate) : gate);
      },
    };
  },
});
