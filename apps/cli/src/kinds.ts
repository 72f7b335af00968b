import { InputError, readJsonFile } from "@drefc/files";
import type { Study } from "@drefc/study";
import type { ControllerKind, SavedController } from "@drefc/workflow";

/** What the command knows of a kind before it loads it. */
export interface KindEntry {
  readonly name: string;
  /** The `kind` in its saved files. */
  readonly saved: string;
  load(): Promise<ControllerKind>;
  /** The studies that mean this kind when they name no `control`: those with only these inputs. */
  readonly defaultFor?: "resources" | "links";
  /** It is settings for other equipment, which need no recordings and do not run live. */
  readonly drafted?: boolean;
  /** Its place in the demo. */
  readonly demo?: {
    readonly calibrated: boolean;
    readonly mostEvents?: number;
    readonly confidence?: number;
  };
  /** What is special to its own group of commands, such as `drefc dc fit`, if it has one. */
  readonly group?: {
    /** What they call its file. */
    readonly noun: string;
    /** Flags of `fit` that change the study. */
    readonly flags?: Readonly<Record<string, { readonly help: string; apply(study: Study): Study }>>;
    /** `evaluate --shift` applies to the scenarios that run again, and not to all. */
    readonly shiftsAgain?: boolean;
  };
}

/** Every kind of controller. A new one needs only a row here. */
export const KINDS: readonly KindEntry[] = [
  {
    name: "staged",
    saved: "staged",
    load: async () => (await import("@drefc/coordinated-control")).stagedKind,
    demo: { calibrated: true, confidence: 0.99, mostEvents: 400 },
  },
  {
    name: "coordinated",
    saved: "coordinated",
    load: async () => (await import("@drefc/coordinated-control")).coordinatedKind,
  },
  {
    name: "shed",
    saved: "load-shedding",
    load: async () => (await import("@drefc/load-shedding")).shedKind,
    defaultFor: "resources",
    demo: { calibrated: true },
    group: { noun: "controller", shiftsAgain: true },
  },
  {
    name: "dc",
    saved: "dc-regulation",
    load: async () => (await import("@drefc/dc-regulation")).dcKind,
    defaultFor: "links",
    // A regulator plans at every tick, so its scenarios take longer.
    demo: { calibrated: false, mostEvents: 300 },
    group: {
      noun: "regulator",
      flags: {
        static: {
          help: "fit the variant that never updates its margins",
          apply: (study) => ({ ...study, regulation: { ...study.regulation, online: false } }),
        },
      },
    },
  },
  {
    name: "relays",
    saved: "relays",
    load: async () => (await import("@drefc/rivals")).relaysKind,
    drafted: true,
  },
];

/** The kinds that learn from recordings. */
export const KIND_NAMES = KINDS.flatMap(({ name, drafted }) => (drafted ? [] : name));

/** The row of a kind, by its name. */
export function entryOf(name: string): KindEntry {
  const entry = KINDS.find((kind) => kind.name === name);
  if (!entry) throw new InputError(`There is no control "${name}". Choose from ${KIND_NAMES.join(", ")}.`);
  return entry;
}

/** The kind that a study names, or else the one that its inputs imply. */
export function entryOfStudy(study: Study, path: string): KindEntry {
  if (study.control !== undefined) return entryOf(study.control);
  const implied = KINDS.filter(({ defaultFor }) => defaultFor && study[defaultFor]?.length);
  if (implied.length === 1) return implied[0];
  throw new InputError(
    implied.length === 0
      ? `${path} has neither resources nor links. List the loads that may be shed, or the HVDC links.`
      : `${path} has both resources and links. Give --control, one of ${KIND_NAMES.join(", ")}.`,
  );
}

/** Reads a saved controller of this kind, or else of whichever kind it says. */
export async function readSaved(
  path: string,
  given?: KindEntry,
): Promise<{ kind: ControllerKind; controller: SavedController }> {
  const document = await readJsonFile(path);
  const found: unknown = Object(document).kind;
  const kind = await (given ?? KINDS.find(({ saved }) => saved === found))?.load();
  if (kind) return { kind, controller: kind.parse(document, path) };
  throw new InputError(
    `${path} is not a controller: its "kind" is ${JSON.stringify(found) ?? "missing"}. ` +
      "Give a file that `drefc design` or `drefc fit` wrote.",
  );
}
