import type { Machine } from "../format/machine-schema.js";
import type { ModelEntry } from "../format/model-schema.js";
import { REECA1, REECB1 } from "./converters/electrical-control.js";
import { REGCA1 } from "./converters/regca1.js";
import { REPCA1 } from "./converters/repca1.js";
import type { Model, Values } from "./define-model.js";
import { ESAC1A, ESAC2A, EXAC1, EXAC2 } from "./exciters/alternating-current.js";
import { ESDC1A, ESDC2A, IEEET1, IEEET2 } from "./exciters/direct-current.js";
import { ESAC6A } from "./exciters/esac6a.js";
import { ESST3A } from "./exciters/esst3a.js";
import { ESST4B } from "./exciters/esst4b.js";
import { EXPIC1 } from "./exciters/expic1.js";
import { SCRX, SEXS } from "./exciters/simple.js";
import { ESST1A, EXST1 } from "./exciters/static.js";
import { GENCLS } from "./generators/gencls.js";
import { GENROU } from "./generators/genrou.js";
import { GENSAL } from "./generators/gensal.js";
import { GAST } from "./governors/gast.js";
import { GGOV1 } from "./governors/ggov1.js";
import { HYGOV } from "./governors/hygov.js";
import { IEEEG1 } from "./governors/ieeeg1.js";
import { IEEEG2 } from "./governors/ieeeg2.js";
import { IEEEG3 } from "./governors/ieeeg3.js";
import { IEESGO } from "./governors/ieesgo.js";
import { TGOV1 } from "./governors/tgov1.js";
import { WSIEG1 } from "./governors/wsieg1.js";
import { IEEEST } from "./stabilisers/ieeest.js";
import { PSS2A } from "./stabilisers/pss2a.js";
import { IEE2ST, ST2CUT } from "./stabilisers/two-inputs.js";

/** Every standard model, by its name in a DYR file. */
export const MODELS: ReadonlyMap<string, Model> = new Map(
  [
    { GENCLS, GENROU, GENSAL },
    { GAST, GGOV1, HYGOV, IEEEG1, IEEEG2, IEEEG3, IEESGO, TGOV1, WSIEG1 },
    { SEXS, SCRX, IEEET1, IEEET2, IEEEX1: ESDC1A, ESDC1A, ESDC2A },
    { EXAC1, EXAC2, ESAC1A, ESAC2A, ESAC6A, EXST1, ESST1A, ESST3A, ESST4B, EXPIC1 },
    { IEEEST, IEE2ST, ST2CUT, PSS2A },
    { REGCA1, REECA1, REECB1, REPCA1 },
  ].flatMap((models) => Object.entries(models)),
);

/** The values of a machine's model. Those of a generator include the machine's own inertia, damping and x′. */
export function withMachineFields({ model, parameters }: ModelEntry, machine: Machine): Values<string> {
  if (MODELS.get(model)?.role !== "generator") return parameters;
  return {
    H: machine.inertiaSeconds,
    D: machine.dampingPu,
    Xdp: machine.transientReactancePu,
    ...parameters,
  };
}
