import { ts } from "ts-morph";
import { refusals } from "../diagnostics/catalogue.ts";
import { CompileError } from "../diagnostics/compile-error.ts";
import { internals, type ParsedFile } from "./internals.ts";
import { importNameOf } from "./resolve.ts";

export const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  lib: ["es2023", "es2024.collection", "es2024.object", "es2025.collection", "esnext.disposable"].map(
    (name) => `lib.${name}.d.ts`,
  ),
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  allowImportingTsExtensions: true,
  types: [],
  strict: true,
  noEmit: true,
  // Otherwise the order of a union, and so the output, depends on what else was checked first.
  stableTypeOrdering: true,
};

const parseOptions: ts.CreateSourceFileOptions = {
  languageVersion: compilerOptions.target!,
  setExternalModuleIndicator: internals.getSetExternalModuleIndicator(compilerOptions),
};

let parsedFiles = 0;

function parseAndBind(path: string, text: string, isScript = false): ParsedFile {
  const file = ts.createSourceFile(
    path,
    text,
    isScript ? parseOptions.languageVersion : parseOptions,
    false,
    ts.ScriptKind.TS,
  );
  // The checker drops an error that it has reported for the same `path`, so each version of a file has its own.
  Object.assign(file, { path: `${path}#${parsedFiles++}`, imports: [], moduleAugmentations: [] });
  // Its messages name a module by one of these.
  Object.assign(file, { originalFileName: path, moduleName: importNameOf(path) });
  internals.bindSourceFile(file, compilerOptions);
  return file as ParsedFile;
}

/** A file that is ready for the checker. The names of a script are global, unless it imports or exports. */
export function parse(path: string, text: string, isScript = false): ParsedFile {
  try {
    return parseAndBind(path, text, isScript);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The binder may have run out of stack, and clears its state only at the end of a file.
    parseAndBind(path, "");
    throw new CompileError([{ file: path, ...refusals.tooLarge("The code nests too deeply to be read") }]);
  }
}
