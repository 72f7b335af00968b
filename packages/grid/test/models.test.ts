import { describe, expect, it } from "vitest";
import { MODELS } from "../src/models/registry.js";
import { Saturation } from "../src/models/saturation.js";
import { rectify, supplyFor } from "../src/models/exciters/rectifier.js";
import { runModel, valuesOf } from "./model-rig.js";

const lag = (s, seconds) => 1 / (1 + s * seconds);
const leadLag = (s, lead, seconds) => (1 + s * lead) / (1 + s * seconds);
const washout = (s, gain, seconds) => (gain * s) / (1 + s * seconds);
const loop = (forward, back) => forward / (1 + forward * back);

const steam = (s, p) =>
  -p.K *
  leadLag(s, p.T2, p.T1) *
  lag(s, p.T3) *
  lag(s, p.T4) *
  (p.K1 + lag(s, p.T5) * (p.K3 + lag(s, p.T6) * (p.K5 + p.K7 * lag(s, p.T7))));
const simple = (s, p) => -p.K * leadLag(s, p.TAoverTB * p.TB, p.TB) * lag(s, p.TE);
const amplifier = (s, p) => p.KA * leadLag(s, p.TC ?? 0, p.TB ?? 0) * lag(s, p.TA);
const commutator = (s, p) =>
  -lag(s, p.TR) * loop(amplifier(s, p) / (p.KE + s * p.TE), washout(s, p.KF, p.TF));
const alternator = (s, p) => {
  const inner = loop((p.KB ?? 1) / (p.KE + s * p.TE), (p.KH ?? 0) * p.KE);
  return -lag(s, p.TR) * loop(amplifier(s, p) * inner, washout(s, p.KF, p.TF) * p.KE);
};
const bridge = (s, p) =>
  -lag(s, p.TR) * loop(amplifier(s, p) * leadLag(s, p.TC1 ?? 0, p.TB1 ?? 0), washout(s, p.KF, p.TF));
const twoInputs = (s, p) =>
  p.K2 *
  lag(s, p.T2) *
  washout(s, p.T3, p.T4) *
  leadLag(s, p.T5, p.T6) *
  leadLag(s, p.T7, p.T8) *
  leadLag(s, p.T9, p.T10);
/** The subtransient flux of an axis for its current, with the field voltage held. */
const axis = (s, x, xp, xpp, xl, tp, tpp) => {
  const damper = ((xp - xpp) / (xp - xl)) * washout(s, tpp, tpp);
  const coupling = (damper * (x - xp)) / (xp - xl);
  const emf = -(x - xp - coupling * (xp - xl)) / (1 + s * tp + coupling);
  return emf - (xp - xpp) - damper * (emf - (xp - xl));
};

const STEAM =
  "K=20 T1=0.2 T2=0.1 T3=0.15 Uo=0.1 Uc=-0.2 PMAX=0.9 T4=0.3 K1=0.3 T5=6 K3=0.3 T6=0.5 K5=0.2 T7=0.2 K7=0.2";
const GAS =
  "Rselect=1 Flag=1 R=0.05 Tpelec=1 maxerr=0.05 minerr=-0.05 Kpgov=8 Kigov=2 Kdgov=1 Tdgov=0.5 Vmax=1 Vmin=0.1 Tact=0.4 Kturb=1.5 Wfnl=0.2 Tb=0.3 Tc=0.1 Tfload=3 Kpload=2 Kiload=0.6 Ldref=1.2 Dm=0.5 Ropen=0.1 Rclose=-0.1 Aset=0.1 Ka=10 Ta=0.1 Trate=80 Tsa=4 Tsb=5";
const HYDRO = "R=0.05 r=0.4 Tr=5 Tf=0.05 Tg=0.4 VELM=0.1 GMAX=1 TW=1.2 At=1.2 Dturb=0.4 qNL=0.08";
const TGOV1 = "R=0.05 T1=0.5 VMAX=0.8 T2=2 T3=7 Dt=0.3";
const GAST = "R=0.05 T1=0.4 T2=0.1 T3=3 AT=0.7 KT=2 VMAX=1 Dturb=0.2";
const IEESGO = "T1=0.1 T2=0.3 T3=0.2 T4=0.3 T5=5 T6=0.4 K1=20 K2=0.7 K3=0.5 PMAX=0.8";
const SIMPLE = "TAoverTB=0.1 TB=10 K=100 TE=0.1 EMAX=5";
const DC = "TR=0.02 KA=40 TA=0.1 TB=0.3 TC=0.1 VRMAX=9 VRMIN=-9 KE=1 TE=0.6 KF=0.05 TF=1";
const AC =
  "TR=0.02 TB=0.3 TC=0.1 KA=200 TA=0.05 VAMAX=20 VAMIN=-20 VRMAX=20 VRMIN=-20 TE=0.8 KF=0.03 TF=1 KE=1.2";
const ST = "TR=0.02 VIMAX=1 VIMIN=-1 TC=1 TB=8 KA=150 TA=0.04 VRMAX=7 VRMIN=-7 KF=0.01 TF=1";
const TWO =
  "ICS1=1 ICS2=3 K1=5 K2=-2 T1=0.03 T2=0.05 T3=3 T4=4 T5=0.3 T6=0.1 T7=0.2 T8=0.4 T9=0.1 T10=0.05 LSMAX=0.1 LSMIN=-0.1";
const ROTOR = "Tdop=6 Tdopp=0.05 Tqop=0.6 Tqopp=0.08 Xd=1.8 Xq=1.7 Xdp=0.3 Xqp=0.5 Xdpp=0.22 Xl=0.15";
const ELECTRICAL =
  "Vup=2 Trv=0.02 QMax=1 QMin=-1 VMAX=1.1 VMIN=0.9 Tiq=0.05 dPmax=1 dPmin=-1 PMAX=1 Imax=1.1 Tpord=0.1";
const PLANT =
  "Fflag=1 Tfltr=0.05 Kp=2 Ki=1 Tft=0.1 Tfv=0.3 emax=1 emin=-1 Qmax=1 Qmin=-1 Kpg=0.5 Kig=0.4 Tp=0.1 femax=1 femin=-1 Pmax=0.8 Tg=0.2 Ddn=20 Dup=10";
const GOVERNS = ["speed", "mechanicalPower"];
const EXCITES = ["voltage", "fieldVoltage"];
const gas = (s, p, governor) => {
  const fuel = 0.6 / 0.8 / p.Kturb + p.Wfnl;
  return 0.8 * (p.Kturb * leadLag(s, p.Tc, p.Tb) * (fuel - governor) - p.Dm);
};
const pid = (s, p) => p.Kpgov + p.Kigov / s + washout(s, p.Kdgov, p.Tdgov);

/** Each model's values, an input and an output, and the transfer function between them in its published diagram. */
const DIAGRAMS = [
  ["TGOV1", TGOV1, GOVERNS, (s, p) => (-lag(s, p.T1) * leadLag(s, p.T2, p.T3)) / p.R - p.Dt],
  ["GAST", GAST, GOVERNS, (s, p) => (-lag(s, p.T1) * lag(s, p.T2)) / p.R - p.Dturb],
  ["IEEEG1", STEAM, GOVERNS, steam],
  ["WSIEG1", `${STEAM} GV2=0.2 PGV2=0.4 GV3=1.2 PGV3=0.9`, GOVERNS, (s, p) => 0.5 * steam(s, p)],
  [
    "IEESGO",
    IEESGO,
    GOVERNS,
    (s, p) =>
      -p.K1 *
      leadLag(s, p.T2, p.T1) *
      lag(s, p.T3) *
      lag(s, p.T4) *
      (1 - p.K2 + p.K2 * lag(s, p.T5) * (1 - p.K3 + p.K3 * lag(s, p.T6))),
  ],
  [
    "HYGOV",
    HYDRO,
    GOVERNS,
    (s, p) => {
      const gate = 0.6 / p.At + p.qNL;
      const moved = -loop((lag(s, p.Tf) * (1 + s * p.Tr)) / (p.r * p.Tr * s), p.R) * lag(s, p.Tg);
      return p.At * leadLag(s, -(gate - p.qNL) * p.TW, (gate * p.TW) / 2) * moved - p.Dturb * gate;
    },
  ],
  ["GGOV1", GAS, GOVERNS, (s, p) => gas(s, p, pid(s, p) * lag(s, p.Tact))],
  ["GGOV1", `${GAS} Rselect=-1`, GOVERNS, (s, p) => gas(s, p, loop(pid(s, p) * lag(s, p.Tact), p.R))],
  ["GGOV1", `${GAS} Rselect=-2 Kdgov=0`, GOVERNS, (s, p) => gas(s, p, loop(pid(s, p), p.R) * lag(s, p.Tact))],
  [
    "GGOV1",
    `${GAS} Kimw=0.02`,
    ["activePower", "mechanicalPower"],
    (s, p) =>
      -(p.R + p.Kimw / s) * lag(s, p.Tpelec) * pid(s, p) * lag(s, p.Tact) * p.Kturb * leadLag(s, p.Tc, p.Tb),
  ],
  [
    "IEEEG2",
    "K=20 T1=30 T2=4 T3=0.5 PMAX=1 T4=1.2",
    GOVERNS,
    (s, p) => -p.K * leadLag(s, p.T2, p.T1) * lag(s, p.T3) * leadLag(s, -p.T4, p.T4 / 2),
  ],
  [
    "IEEEG3",
    "TG=0.2 TP=0.04 Uo=0.1 Uc=-0.1 PMAX=1 sigma=0.05 delta=0.3 TR=5 TW=1 a11=0.5 a13=1 a21=1.5 a23=1.1",
    GOVERNS,
    (s, p) =>
      -loop(lag(s, p.TP) / (p.TG * s), p.sigma + washout(s, p.delta * p.TR, p.TR)) *
      p.a23 *
      leadLag(s, (p.a11 - (p.a13 * p.a21) / p.a23) * p.TW, p.a11 * p.TW),
  ],

  ["GENCLS", "H=4", ["directCurrent", "quadratureEmf"], () => 0],
  [
    "GENROU",
    ROTOR,
    ["directCurrent", "quadratureEmf"],
    (s, p) => axis(s, p.Xd, p.Xdp, p.Xdpp, p.Xl, p.Tdop, p.Tdopp),
  ],
  [
    "GENROU",
    ROTOR,
    ["quadratureCurrent", "directEmf"],
    (s, p) => -axis(s, p.Xq, p.Xqp, p.Xdpp, p.Xl, p.Tqop, p.Tqopp),
  ],
  [
    "GENSAL",
    ROTOR,
    ["directCurrent", "quadratureEmf"],
    (s, p) => axis(s, p.Xd, p.Xdp, p.Xdpp, p.Xl, p.Tdop, p.Tdopp),
  ],
  ["GENSAL", ROTOR, ["quadratureCurrent", "directEmf"], (s, p) => (p.Xq - p.Xdpp) * lag(s, p.Tqopp)],

  ["SEXS", SIMPLE, EXCITES, simple],
  ["SCRX", SIMPLE, EXCITES, (s, p) => simple(s, p) + 2],
  ["IEEET1", `${DC} TB=0 TC=0`, EXCITES, commutator],
  [
    "IEEET2",
    `${DC} TB=0 TC=0 TF2=0.5`,
    EXCITES,
    (s, p) =>
      (-lag(s, p.TR) * loop(amplifier(s, p), washout(s, p.KF, p.TF) * lag(s, p.TF2))) / (p.KE + s * p.TE),
  ],
  ...["IEEEX1", "ESDC1A", "ESDC2A"].map((name) => [name, DC, EXCITES, commutator]),
  ...["EXAC1", "ESAC1A"].map((name) => [name, AC, EXCITES, alternator]),
  ["EXAC2", `${AC} KB=1.5 KH=0.5 KL=4 VLR=10`, EXCITES, alternator],
  ["ESAC2A", `${AC} KB=1.5 KH=0.5`, EXCITES, alternator],
  [
    "ESAC6A",
    `${AC} TA=9 TK=2`,
    EXCITES,
    (s, p) => (-lag(s, p.TR) * amplifier(s, p) * (1 + s * p.TK)) / (p.KE + s * p.TE),
  ],
  ["EXST1", ST, EXCITES, bridge],
  ["ESST1A", `${ST} TC1=0.2 TB1=0.1 VAMAX=7 VAMIN=-7`, EXCITES, bridge],
  [
    "ESST3A",
    `${ST} KM=7 TM=0.4 KG=1 KP=6 VBMAX=5 VGMAX=6 VMMAX=1`,
    EXCITES,
    (s, p) => -lag(s, p.TR) * amplifier(s, p) * loop(p.KM * lag(s, p.TM) * p.VBMAX, p.KG),
  ],
  [
    "ESST4B",
    "TR=0.02 KPR=4 KIR=3 VRMAX=1 VRMIN=-1 TA=0.03 KPM=1 KIM=2 VMMAX=1 VMMIN=-1 KP=6 VBMAX=8",
    EXCITES,
    (s, p) => 2 - lag(s, p.TR) * (p.KPR + p.KIR / s) * lag(s, p.TA) * (p.KPM + p.KIM / s) * p.KP,
  ],
  [
    "EXPIC1",
    "TR=0.02 KA=4 TA1=1 VR1=9 VR2=-9 TA2=0.05 TA3=0.2 TA4=0.1 VRMAX=9 VRMIN=-9 KF=0.1 TF1=1 TF2=0.2 EFDMAX=9 KE=1 TE=0.4",
    EXCITES,
    (s, p) =>
      (-lag(s, p.TR) *
        loop(
          p.KA * (p.TA1 + 1 / s) * leadLag(s, p.TA3, p.TA4) * lag(s, p.TA2),
          washout(s, p.KF, p.TF1) * lag(s, p.TF2),
        )) /
      (p.KE + s * p.TE),
  ],

  [
    "IEEEST",
    "ICS=3 A1=0.5 A2=0.02 A3=0.1 A5=0.4 A6=0.05 T1=0.3 T2=0.1 T3=0.2 T4=0.05 T5=2 T6=3 KS=4 LSMAX=0.1 LSMIN=-0.1",
    ["activePower", "stabilising"],
    (s, p) =>
      ((1 + p.A5 * s + p.A6 * s * s) / (1 + p.A1 * s + p.A2 * s * s)) *
      lag(s, p.A3) *
      leadLag(s, p.T1, p.T2) *
      leadLag(s, p.T3, p.T4) *
      washout(s, p.KS * p.T5, p.T6),
  ],
  ...["IEE2ST", "ST2CUT"].map((name) => [name, TWO, ["activePower", "stabilising"], twoInputs]),
  [
    "PSS2A",
    "ICS1=1 ICS2=3 M=5 N=1 TW1=2 TW2=2 TW3=2 T7=2 KS2=0.3 KS3=1 T8=0.5 T9=0.1 KS1=10 T1=0.2 T2=0.04 T3=0.3 T4=0.05 VSTMAX=0.1 VSTMIN=-0.1",
    ["activePower", "stabilising"],
    (s, p) =>
      p.KS2 *
      washout(s, p.TW3, p.TW3) *
      lag(s, p.T7) *
      ((1 + s * p.T8) * lag(s, p.T9) ** 5 - 1) *
      p.KS1 *
      leadLag(s, p.T1, p.T2) *
      leadLag(s, p.T3, p.T4),
  ],

  [
    "REGCA1",
    "Tg=0.05 Rrpwr=10 Volim=1.2 Lvpnt1=0.8 Tfltr=0.02",
    ["activeCommand", "activeCurrent"],
    (s, p) => lag(s, p.Tg),
  ],
  ["REECA1", ELECTRICAL, ["activeOrder", "activeCommand"], (s, p) => lag(s, p.Tpord)],
  [
    "REECB1",
    `${ELECTRICAL} Kqv=2 Iqh1=1 Iql1=-1`,
    ["voltage", "reactiveCommand"],
    (s, p) => -lag(s, p.Trv) * (p.Kqv + 0.2 * lag(s, p.Tiq)),
  ],
  [
    "REECB1",
    `${ELECTRICAL} QFLAG=1 VFLAG=1 Kqp=0.3 Kqi=0.2 Kvp=2 Kvi=5`,
    ["reactivePower", "reactiveCommand"],
    (s, p) => -(p.Kqp + p.Kqi / s) * (p.Kvp + p.Kvi / s),
  ],
  [
    "REPCA1",
    `${PLANT} RefFlag=1`,
    ["voltage", "reactiveOrder"],
    (s, p) => -lag(s, p.Tfltr) * (p.Kp + p.Ki / s) * leadLag(s, p.Tft, p.Tfv),
  ],
  ["REPCA1", PLANT, ["busFrequency", "activeOrder"], (s, p) => -p.Dup * (p.Kpg + p.Kig / s) * lag(s, p.Tg)],
];

describe("a small step", () => {
  it("is checked for every model", () => {
    expect(new Set(DIAGRAMS.map(([name]) => name))).toEqual(new Set(MODELS.keys()));
  });

  it.each(DIAGRAMS)(
    "moves %s from rest as its transfer function says (%#)",
    (name, text, [input, output], transfer) => {
      const [values, step] = [valuesOf(text), -1e-6];
      const run = runModel(name, values, output, 8, (_, unit, rest) => (unit[input] = rest[input] + step));
      expect(run.drift).toBeLessThan(1e-10);
      for (const s of [1.8, 4, 12]) {
        const expected = transfer(s, values);
        expect(Math.abs((s * run.transform(s)) / step - expected)).toBeLessThanOrEqual(
          2e-3 * Math.abs(expected),
        );
      }
    },
  );

  it("leads the speed in IEEEST by the rotor's acceleration", () => {
    const values = valuesOf("ICS=1 T1=5 T2=0.05 T5=2 T6=2 KS=3 LSMAX=1 LSMIN=-1");
    const run = runModel("IEEEST", values, "stabilising", 8, (time, unit) =>
      Object.assign(unit, { speed: 1e-6 * time, torque: 0.6 / (1 + 1e-6 * time) - 8e-6 }),
    );
    expect((16 * run.transform(4)) / 1e-6).toBeCloseTo(leadLag(4, 5, 0.05) * washout(4, 6, 2), 2);
  });
});

describe("a large fall in speed", () => {
  const fall = (name, text, seconds, speedAt = () => -0.03, signals = {}) =>
    runModel(
      name,
      valuesOf(text),
      "mechanicalPower",
      seconds,
      (time, unit) => (unit.speed = speedAt(time)),
      signals,
    );

  it("opens TGOV1's valve to its limit, from which it returns at once", () => {
    const run = fall("TGOV1", `${TGOV1} T2=7 Dt=0`, 4, (time) => (time < 3 ? -0.03 : 0));
    expect(run.at(0.1)).toBeCloseTo(0.6 * (1 - Math.exp(-0.1 / 0.5)), 6);
    expect(run.at(2)).toBeCloseTo(0.2, 9);
    expect(run.at(3.5)).toBeCloseTo(0.2 * Math.exp(-1), 3);
  });

  it.each([
    ["IEEEG1", `${STEAM} T1=0 T4=0 K1=1 K3=0 K5=0 K7=0`, 0.1, 0.3],
    ["WSIEG1", `${STEAM} T1=0 T4=0 K1=1 K3=0 K5=0 K7=0 PMAX=0.8`, 0.1, 0.2],
    ["WSIEG1", `${STEAM} T1=0 T4=0 K1=1 K3=0 K5=0 K7=0 db1=0.02`, 0.1, 0.2],
    ["WSIEG1", `${STEAM} PMAX=0 IBLOCK=2`, 0, 0],
    ["GGOV1", `${GAS} Flag=0 Dm=0 Tb=0 Ldref=2 Vmax=0.9`, 0.8 * 1.5 * 0.1, 0.8 * 1.5 * 0.2],
    ["GGOV1", `${GAS} Flag=0 Dm=0 Tb=0 Ldref=2 Vmax=0.9 Aset=0.005 Ta=0`, 0.8 * 1.5 * 0.05, 0.8 * 1.5 * 0.2],
  ])("ramps %s at its rate, up to its limit (%#)", (name, text, rate, most) => {
    const run = fall(name, text, 8);
    expect(run.at(1)).toBeCloseTo(rate, 3);
    expect(run.at(8)).toBeCloseTo(most, 3);
  });

  it.each([
    ["GAST", `${GAST} Dturb=0`, 0.7],
    ["GGOV1", `${GAS} Dm=0 Ldref=0.9`, 0.8 * 0.9],
    ["IEESGO", IEESGO, 0.8],
    ["HYGOV", `${HYDRO} Dturb=0 GMAX=0.8`, 1.2 * (0.8 - 0.08)],
  ])("leaves %s at the power that its limit allows", (name, text, power) => {
    expect(0.6 + fall(name, text, 40).at(40)).toBeCloseTo(power, 3);
  });

  it("moves HYGOV's gate no faster than VELM", () => {
    const run = fall("HYGOV", `${HYDRO} Dturb=0 VELM=0.002 TW=0.05`, 8);
    expect((run.at(8) - run.at(6)) / 2).toBeCloseTo(1.2 * 0.002, 6);
  });

  it("uses only the share of the headroom that a scenario leaves", () => {
    expect(fall("TGOV1", `${TGOV1} T2=7 Dt=0`, 3, undefined, { headroom: 0.25 }).at(3)).toBeCloseTo(0.05, 9);
  });

  it("raises a plant's order outside its deadband, up to Pmax", () => {
    const order = (frequency) =>
      runModel(
        "REPCA1",
        valuesOf(`${PLANT} fdbd1=-0.001 fdbd2=0.001`),
        "activeOrder",
        8,
        (_, unit) => (unit.busFrequency = frequency),
      ).at(8);
    expect(order(-0.0009)).toBe(0);
    expect(order(-0.02)).toBeCloseTo(0.2, 6);
  });
});

it.each([
  [0, 1.1, 0],
  [1, Math.sqrt(1.1 ** 2 - 0.6 ** 2), 0.6],
])("shares a converter's current by PQFLAG %d", (flag, reactive, active) => {
  const command = (output) =>
    runModel(
      "REECB1",
      valuesOf(`${ELECTRICAL} PQFLAG=${flag}`),
      output,
      1,
      (_, unit) => (unit.reactiveOrder = 2),
    ).at(1);
  expect(0.2 + command("reactiveCommand")).toBeCloseTo(reactive, 6);
  expect(0.6 + command("activeCommand")).toBeCloseTo(active, 6);
});

it("draws a saturation curve through both of its points, in either order", () => {
  for (const curve of [new Saturation(2.8, 0.1, 3.7, 0.35), new Saturation(3.7, 0.35, 2.8, 0.1)]) {
    expect([curve.at(1), curve.at(2.8), curve.at(3.7)]).toEqual([
      0,
      expect.closeTo(0.1, 12),
      expect.closeTo(0.35, 12),
    ]);
  }
});

it.each([0.2, 2, 9])("finds the supply of a rectifier with a drop of %d", (drop) => {
  expect(rectify(supplyFor(2, drop), drop)).toBeCloseTo(2, 12);
});
