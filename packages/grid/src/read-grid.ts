import { stat } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { checkFormatVersion, InputError, readJsonFile, validate } from "@drefc/files";
import { readRelayTable } from "@drefc/plant";
import { NAMED_GRIDS } from "./built-in-grid.js";
import { FORMAT_VERSION, type Grid } from "./format/grid-schema.js";
import { parseGrid, pointsToCase } from "./format/parse-grid.js";
import cseeFs from "./grids/csee-fs.json" with { type: "json" };
import { caseGridSchema, inlineCase } from "./matpower/inline-case.js";
import { readCase } from "./matpower/read-case.js";

/**
 * Reads and validates a grid file. A MATPOWER case that it names, relative to itself, is written into the
 * result, which therefore needs no file. The names `built-in` and `three-area` give those grids, unless a file
 * has that name.
 *
 * @param options `onWarning` is told where a case leaves a choice, such as between two set points at a bus.
 * @throws InputError naming the file and the faulty field or line.
 */
export async function readGrid(
  path: string,
  options: { readonly onWarning?: (message: string) => void } = {},
): Promise<Grid> {
  if (/^[\w-]+$/.test(path) && !(await stat(path).catch(() => undefined))?.isFile()) {
    const named = NAMED_GRIDS.get(path);
    if (named) return named;
    throw new InputError(
      `There is no grid file "${path}". Give the path of one, or one of the names ${[...NAMED_GRIDS.keys()].join(", ")}.`,
    );
  }
  if (/\.m$/i.test(path)) {
    throw new InputError(
      `${path} is a MATPOWER case, which has no dynamics. Write a grid file with "network": { "matpower": … } that names it.`,
    );
  }
  if (/\.(raw|dyr)$/i.test(path)) {
    throw new InputError(
      `${path} is part of a PSS/E case. Make a grid of it with "drefc import CASE.raw CASE.dyr --limit-hz F --out grid.json".`,
    );
  }
  const locate = (file: string): string =>
    isAbsolute(file) ? file : join(dirname(path), file.replaceAll("\\", "/"));
  const document = await readJsonFile(path);
  const { relays } = Object(document) as { relays?: unknown };
  if (typeof relays === "string")
    Object.assign(Object(document), { relays: await readRelayTable(locate(relays)) });
  if (!pointsToCase(document)) return parseGrid(document, path);
  checkFormatVersion(document, FORMAT_VERSION, path);
  const dynamics = validate(caseGridSchema, document, path);
  const casePath = locate(dynamics.network.matpower);
  return inlineCase(dynamics, await readCase(casePath), `${path} with ${casePath}`, options.onWarning);
}

/**
 * The CSEE-FS benchmark system: this package's dynamic models on the network of your own copy of `HFLF.m`.
 * The case has a non-commercial licence and is not included, and the result holds its data.
 *
 * @throws InputError when the file is not that case.
 */
export async function readCseeFsGrid(casePath: string): Promise<Grid> {
  const dynamics = validate(caseGridSchema, cseeFs, "CSEE-FS");
  return inlineCase(dynamics, await readCase(casePath), `${casePath}, taken as HFLF.m of CSEE-FS`);
}
