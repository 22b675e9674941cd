import type { ts } from "ts-morph";
import type { FileDigests } from "../../lib/support/digest.ts";
import type { ParsedFile } from "./internals.ts";
import { inPostOrder } from "./order.ts";
import { libraryImports, libraryText } from "./outline.ts";
import { normalizePath } from "./resolve.ts";
import { inputsOf, UserFiles, type Unsaved } from "./user-files.ts";
import { affectsGlobals, Workspace } from "./workspace.ts";

/** A checker forgets nothing, so it is replaced when it holds this much text that the build has no use for. */
const mostIdleText = 1_000_000;

export interface Sources {
  program: {
    getSourceFile(path: string): ts.SourceFile | undefined;
    getSyntacticDiagnostics(file: ts.SourceFile): readonly ts.Diagnostic[];
    getSemanticDiagnostics(file: ts.SourceFile): readonly ts.Diagnostic[];
    getTypeChecker(): ts.TypeChecker;
  };
  checker: ts.TypeChecker;
  /** Every file that the entries import, directly or not, without Typepawn's own libraries. */
  userFiles: ts.SourceFile[];
  /** The path of the file that an import or export statement names. */
  imported(specifier: ts.StringLiteralLike): string | undefined;
  /** The paths of a file and all that it imports, directly or not, each after its own imports. */
  closureOf(path: string): string[];
  textOf(path: string): string;
  /** The authors' files that bear on an entry. Absent if other entries' global declarations may. */
  inputsOf(entry: string): FileDigests | undefined;
}

let known = new UserFiles();
let current: Workspace | undefined;

export function discardChecker(): void {
  [known, current] = [new UserFiles(), undefined];
}

/**
 * Parses the entries and the authors' files that they import, as modules but for the `scripts`. What it returns holds
 * until the next call.
 */
export function loadSources(entries: string[], unsaved?: Unsaved, scripts?: ReadonlySet<string>): Sources {
  if (current?.isSpoilt) discardChecker();
  const files = known.load(entries.map(normalizePath), unsaved, scripts);
  const userFiles = [...files.values()].map(({ source }) => source);
  if (known.parsedLength > userFiles.reduce((sum, { text }) => sum + text.length, mostIdleText)) {
    discardChecker();
    return loadSources(entries, unsaved, scripts);
  }
  const globalFiles = userFiles.filter(affectsGlobals);
  const isKept = globalFiles.every((file, index) => file === current?.globalFiles[index]);
  if (!isKept || current?.globalFiles.length !== globalFiles.length) current = new Workspace(known, globalFiles);

  const workspace = current;
  const closureOf = (root: string): string[] =>
    inPostOrder([root], (path) => files.get(path)?.imports.values() ?? libraryImports(path));
  return {
    program: {
      getSourceFile: (path) => workspace.file(path),
      getSyntacticDiagnostics: (file) => (file as ParsedFile).parseDiagnostics,
      getSemanticDiagnostics: (file) => workspace.typeErrors(file),
      getTypeChecker: () => workspace.checker,
    },
    checker: workspace.checker,
    userFiles,
    imported: (specifier) => workspace.resolve(specifier.text, specifier.getSourceFile().fileName),
    closureOf,
    inputsOf: (entry) =>
      (globalFiles.length === 0 || entries.length === 1) && files.has(entry)
        ? inputsOf(closureOf(entry).flatMap((path) => files.get(path) ?? []))
        : undefined,
    textOf: (path) => files.get(path)?.source.text ?? libraryText(path),
  };
}
