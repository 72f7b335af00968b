/** The revision given to the layout before 24, which has its loads in the bus records and states no revision. */
export const OLDEST = 23;

/** The sections of a RAW file of this revision, in order. */
export function sectionsOf(revision: number): string[] {
  const tail = [
    "impedance correction",
    "multi-terminal DC",
    "multi-section line",
    "zone",
    "transfer",
    "owner",
    "FACTS",
  ];
  if (revision === OLDEST) {
    return ["bus", "generator", "branch", "adjustment", "area", "two-terminal DC", "switched shunt", ...tail];
  }
  const direct = ["transformer", "area", "two-terminal DC", "VSC DC"];
  if (revision <= 30) return ["bus", "load", "generator", "branch", ...direct, "switched shunt", ...tail];
  const switches = revision >= 34 ? ["switching device"] : [];
  const last = ["switched shunt", "GNE", "induction machine"];
  return ["bus", "load", "fixed shunt", "generator", "branch", ...switches, ...direct, ...tail, ...last];
}

/** The names of the leading fields of each kind of line in a RAW file of this revision. */
export function fieldsOf(revision: number): Record<string, string> {
  const from = (first: number, names: string, older = ""): string => (revision >= first ? names : older);
  const ratings = "RATE ".repeat(revision >= 34 ? 12 : 3);
  return {
    bus: from(
      31,
      "I NAME BASKV IDE AREA ZONE OWNER VM VA",
      from(24, "I NAME BASKV IDE GL BL AREA ZONE VM VA", "I IDE PL QL GL BL AREA VM VA NAME BASKV ZONE"),
    ),
    load: `I ID STATUS AREA ZONE PL QL IP IQ YP YQ OWNER SCALE INTRPT ${from(34, "DGENP DGENQ DGENM")}`,
    "fixed shunt": "I ID STATUS GL BL",
    generator: `I ID PG QG QT QB VS IREG ${from(35, "NREG")} MBASE ZR ZX RT XT GTAP STAT RMPCT PT PB`,
    branch: `I J CKT R X B ${from(34, "NAME")} ${ratings} ${from(24, "", "RATIO ANGLE")} GI BI GJ BJ ST`,
    "switching device": `I J CKT X ${ratings} ST`,
    transformer: "I J K CKT CW CZ CM MAG1 MAG2 NMETR NAME STAT O1 F1 O2 F2 O3 F3 O4 F4 VECGRP ZCOD",
    impedances: "R1-2 X1-2 SBASE1-2 R2-3 X2-3 SBASE2-3 R3-1 X3-1 SBASE3-1 VMSTAR ANSTAR",
    winding: `WINDV NOMV ANG ${ratings} COD CONT ${from(35, "NODE")} RMA RMI VMA VMI NTP TAB`,
    area: "I ISW PDES PTOL NAME",
    zone: "I NAME",
    "two-terminal DC": "NAME MDC RDC SETVL VSCHD VCMOD RCOMP",
    bridge: "IP NB ANMX ANMN RC XC",
    "VSC DC": "NAME MDC RDC",
    converter: "IBUS TYPE MODE DCSET ACSET ALOSS BLOSS MINLOSS",
    "multi-terminal DC": "NAME NCONV NDCBS NDCLN MDC",
    terminal: "IB N ANGMX ANGMN RC XC EBAS TR TAP TPMX TPMN TSTP SETVL",
    FACTS: "NAME I J MODE",
    "switched shunt": from(
      32,
      `I ${from(35, "ID")} MODSW ADJM STAT VSWHI VSWLO SWREM ${from(35, "NREG")} RMPCT RMIDNT BINIT`,
      `I MODSW VSWHI VSWLO SWREM ${from(30, "RMPCT")} ${from(24, "RMIDNT")} BINIT`,
    ),
    GNE: "NAME MODEL NTERM",
    "induction machine": "I ID STAT SCODE DCODE AREA ZONE OWNER TCODE BCODE MBASE RATEKV PCODE PSET",
  };
}
