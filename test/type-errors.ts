import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

const USERS = {
  nodenext: { files: ["user.mts", "user.cts"], module: "nodenext", moduleResolution: "nodenext" },
  bundler: { files: ["user.ts"], module: "esnext", moduleResolution: "bundler" },
};

/** Declarations that several programs share are parsed once. */
const parsed = new Map();

/** What a strict compiler without Node's types says of a user of an installed package, and of our declarations. */
export function typeErrors(folder, packageName, resolution) {
  const { files, ...settings } = USERS[resolution];
  const paths = files.map((file) => join(folder, file));
  // The expected error shows that the import has real types, and is not `any`.
  const source = `import * as api from "${packageName}";\n// @ts-expect-error\napi.noSuchExport;\n`;
  for (const path of paths) writeFileSync(path, source);
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...settings, target: "es2022", lib: ["es2022"], strict: true, types: [], noEmit: true },
    folder,
  );
  const host = ts.createCompilerHost(options);
  const getSourceFile = (path, ...rest) => {
    const key = `${resolution} ${path}`;
    if (!parsed.has(key)) parsed.set(key, host.getSourceFile(path, ...rest));
    return parsed.get(key);
  };
  const program = ts.createProgram(paths, options, { ...host, getSourceFile });
  return program
    .getSourceFiles()
    .filter(({ fileName }) => paths.includes(fileName) || fileName.includes("/node_modules/@drefc/"))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
}
