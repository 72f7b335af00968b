import { InputError } from "@drefc/files";
import { LIMITS } from "../limits.js";
import { refuseOtherForm } from "../other-forms.js";
import { readWhole } from "../text/bytes.js";

const CHUNK_BYTES = 2 ** 18;

/** What to do with the elements of an XML part. Names come without their prefix. */
interface Visitor {
  open(name: string, attribute: (name: string) => string | undefined): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** The XML files in a workbook's zip archive. */
export interface Parts {
  /** Goes through a part, if there is one, and pauses after each block of it. */
  walk(name: string, visitor: Visitor): Generator<void>;
  /** Goes through a whole part. */
  read(name: string, visitor: Visitor): void;
}

/** Opens the archive of a workbook. A part is unpacked only when it is asked for. */
export async function openParts(path: string): Promise<Parts> {
  const archive = await readWhole(path, LIMITS.unpackedBytes);
  const [{ unzipSync }, { Parser }] = await Promise.all([import("fflate"), import("saxen")]);
  const unreadable = (cause: unknown): InputError =>
    new InputError(
      `${path} is not a readable .xlsx workbook. Save it again, without a password, or as CSV.`,
      { cause },
    );
  const keyOf = (name: string): string => name.replaceAll("\\", "/").toLowerCase();
  const unzip = (filter: (name: string, bytes: number) => boolean): Uint8Array | undefined => {
    try {
      return Object.values(
        unzipSync(archive, { filter: (file) => filter(keyOf(file.name), file.originalSize) }),
      )[0];
    } catch (error) {
      throw unreadable(error);
    }
  };
  const sizes = new Map<string, number>();
  let totalBytes = 0;
  unzip((name, bytes) => {
    // A damaged directory may claim billions of files.
    if (sizes.has(name) || sizes.size > LIMITS.columns) throw new Error(`${name} is one file too many.`);
    sizes.set(name, bytes);
    totalBytes += bytes;
    return false;
  });
  if (!sizes.has("xl/workbook.xml")) refuseOtherForm(path, sizes.has("xl/workbook.bin") ? ".xlsb" : ".zip");
  if (totalBytes > LIMITS.unpackedBytes) {
    throw new InputError(
      `${path} unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MiB. Save the sheet as CSV, which is streamed.`,
    );
  }

  function* walk(wanted: string, visitor: Visitor): Generator<void> {
    const bytes = unzip((name) => name === keyOf(wanted));
    if (!bytes) return;
    const local = (name: string): string => name.slice(name.indexOf(":") + 1);
    const parser = new Parser()
      .on("openTag", (name, attributes, decode) =>
        visitor.open(local(name), (key) => {
          const all = attributes() || {};
          const value =
            key === "id" ? Object.entries(all).find(([other]) => local(other) === key)?.[1] : all[key];
          return value && decode(value);
        }),
      )
      .on("closeTag", (name) => visitor.close?.(local(name)))
      .on("text", (text, decode) => visitor.text?.(decode(text)))
      .on("cdata", (text) => visitor.text?.(text))
      .on("error", (error) => {
        throw unreadable(error);
      });
    const decoder = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8");
    let untagged = 0;
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      const xml = decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
      // No cell is that long, and the parser would go over it again for each block.
      untagged = xml.includes("<") && xml.includes(">") ? 0 : untagged + 1;
      if (untagged > 8) throw unreadable(undefined);
      parser.write(xml);
      yield;
    }
    parser.end();
  }
  return { walk, read: (name, visitor) => void Array.from(walk(name, visitor)) };
}
