import { readFileSync, readdirSync, statSync } from "node:fs";
import { Project, ts, type SourceFile } from "ts-morph";
import { refusals } from "../diagnostics/catalogue.ts";
import { CompileError } from "../diagnostics/compile-error.ts";
import { decodeText } from "../../lib/formats/decode.ts";
import { withMemory } from "./checker.ts";
import { isLibraryFile, libraryFolder, normalizePath, resolveImport, runtimeFolder } from "./resolve.ts";

const largestSourceBytes = 8 * 1024 * 1024;

export const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts", "lib.esnext.disposable.d.ts"],
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  allowImportingTsExtensions: true,
  types: [],
  strict: true,
  noEmit: true,
  // Otherwise the order of a union, and so the output, depends on what else was checked first.
  stableTypeOrdering: true,
};

export interface Sources {
  program: ts.Program;
  checker: ts.TypeChecker;
  /** Every file that the entries import, directly or not, without Typepawn's own libraries. */
  userFiles: ts.SourceFile[];
  /** The file that an import or export statement names. */
  imported(specifier: ts.StringLiteralLike): ts.SourceFile | undefined;
}

interface LoadedFile {
  source: SourceFile;
  text: string;
  imports: Map<string, string | undefined>;
}

// One project serves every build of the process, so unchanged files are parsed and bound once.
const loaded = new Map<string, LoadedFile>();
let project: Project | undefined;

function createProject(): Project {
  return new Project({
    compilerOptions,
    useInMemoryFileSystem: true,
    resolutionHost: () => ({
      resolveModuleNames: (names, importer) =>
        names.map((name) => {
          const resolvedFileName = loaded.get(importer)?.imports.get(name);
          return resolvedFileName === undefined ? undefined : { resolvedFileName, resolvedUsingTsExtension: false };
        }),
    }),
  });
}

function readSource(file: string): string {
  let size: number;
  try {
    size = statSync(file).size;
    if (size <= largestSourceBytes) return decodeText(readFileSync(file));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new CompileError([{ file, ...refusals.unreadableFile(code === "ENOENT" ? "it does not exist" : message) }]);
  }
  throw new CompileError([{ file, ...refusals.tooLarge(`The file has ${size} bytes; the limit is 8 MiB`) }]);
}

function parse(target: Project, file: string, text: string): SourceFile {
  try {
    return target.createSourceFile(file, text);
  } catch (error) {
    // TypeScript's parser has run out of stack.
    if (!(error instanceof RangeError)) throw error;
    throw new CompileError([{ file, ...refusals.tooLarge("The code nests too deeply to be read") }]);
  }
}

function specifiersOf(file: ts.SourceFile): string[] {
  if (/\bimport\s*\(/.test(file.text))
    return ts.preProcessFile(file.text).importedFiles.map(({ fileName }) => fileName);
  const statements = file.statements.filter((node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node));
  return statements.flatMap(({ moduleSpecifier: name }) => (name && ts.isStringLiteral(name) ? name.text : []));
}

function unload(target: Project, path: string): void {
  const file = loaded.get(path);
  if (file) target.removeSourceFile(file.source);
  loaded.delete(path);
}

function load(target: Project, path: string, seen: Set<string>): void {
  if (seen.has(path)) return;
  seen.add(path);
  let file = loaded.get(path);
  const isSettled = file !== undefined && isLibraryFile(path);
  if (!isSettled) {
    const text = readSource(path);
    if (file?.text !== text) {
      unload(target, path);
      const source = parse(target, path, text);
      const imports = new Map(specifiersOf(source.compilerNode).map((specifier) => [specifier, undefined]));
      file = { source, text, imports };
      loaded.set(path, file);
    }
  }
  for (const [specifier, known] of file!.imports) {
    const imported = isSettled ? known : resolveImport(specifier, path);
    file!.imports.set(specifier, imported);
    if (imported) load(target, imported, seen);
  }
}

/** Parses the entries and all that they import into one program, together with the runtime. */
export function loadSources(entries: string[]): Sources {
  project ??= createProject();
  const seen = new Set<string>();
  const runtime = readdirSync(runtimeFolder).map((name) => `${runtimeFolder}/${name}`);
  for (const path of [`${libraryFolder}/sourcemod/globals.d.ts`, ...runtime, ...entries.map(normalizePath)]) {
    load(project, path, seen);
  }
  for (const path of [...loaded.keys()]) if (!seen.has(path) && !isLibraryFile(path)) unload(project, path);

  const program = project.getProgram().compilerObject;
  const importsByFile = new Map([...loaded].map(([path, file]) => [path, file.imports]));
  return {
    program,
    checker: withMemory(program.getTypeChecker()),
    userFiles: [...seen].filter((path) => !isLibraryFile(path)).map((path) => program.getSourceFile(path)!),
    imported(specifier) {
      const path = importsByFile.get(specifier.getSourceFile().fileName)?.get(specifier.text);
      return path === undefined ? undefined : program.getSourceFile(path);
    },
  };
}
