// One checker for many builds. TypeScript makes a new checker for each new program, which would work out the
// libraries' types again. This one has a program of the global declarations alone, and asks for modules as it meets them.
import { basename } from "node:path";
import { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";
import { withMemory } from "./checker.ts";
import { createChecker, type FullChecker, type ParsedFile } from "./internals.ts";
import { FileOrder } from "./order.ts";
import { libraryImport, withNamedExports } from "./outline.ts";
import { compilerOptions, parse } from "./parse.ts";
import { isLibraryFile, libraryFolder } from "./resolve.ts";
import { standardText } from "./standard.ts";
import type { UserFiles } from "./user-files.ts";

const globalsPath = `${libraryFolder}/sourcemod/globals.d.ts`;
const standardFolder = "/node_modules/typescript/lib";

const shippedFiles = new Map<string, ts.SourceFile | undefined>();

function standardFile(path: string): ts.SourceFile | undefined {
  return remember(shippedFiles, path, () => {
    const text = standardText(basename(path));
    const options = { languageVersion: compilerOptions.target!, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    return text === undefined ? undefined : ts.createSourceFile(path, text, options);
  });
}

function libraryFile(path: string): ts.SourceFile {
  return remember(shippedFiles, path, () => parse(path, withNamedExports(path)))!;
}

function standardProgram(extraLibs: string[]): ts.Program {
  const lib = [...compilerOptions.lib!, ...extraLibs.map((name) => `lib.${name.toLowerCase()}.d.ts`)];
  return ts.createProgram(
    [globalsPath],
    { ...compilerOptions, lib, libReplacement: false },
    {
      getSourceFile: (path) =>
        path === globalsPath ? libraryFile(path) : standardFile(`${standardFolder}/${basename(path)}`),
      getDefaultLibFileName: () => `${standardFolder}/lib.d.ts`,
      getCurrentDirectory: () => "/",
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      fileExists: () => false,
      readFile: () => undefined,
      writeFile: () => undefined,
    },
  );
}

/** Whether a file bears on files that do not import it. */
export function affectsGlobals(file: ts.SourceFile): boolean {
  return !ts.isExternalModule(file) || file.libReferenceDirectives.length > 0;
}

export class Workspace {
  readonly checker: ts.TypeChecker;
  /** Set once the checker has been left half way through a question. */
  isSpoilt = false;
  private readonly fullChecker: FullChecker;

  constructor(
    private readonly userFiles: UserFiles,
    /** The authors' files that `affectsGlobals`. */
    readonly globalFiles: ts.SourceFile[],
  ) {
    const program = standardProgram(
      globalFiles.flatMap((file) => file.libReferenceDirectives.map((lib) => lib.fileName)),
    );
    const standard = program.getSourceFiles();
    const files = [...standard, ...globalFiles];
    const standardRanks = new Map(standard.map((file, index) => [file, index - standard.length]));
    const order = new FileOrder();
    const host = {
      ...program,
      getSourceFiles: () => files,
      getSourceFile: (path: string) => this.file(path),
      getResolvedModule: (importer: ts.SourceFile, specifier: string) => {
        const resolvedFileName = this.resolve(specifier, importer.fileName);
        return resolvedFileName && { resolvedModule: { resolvedFileName, extension: ts.Extension.Ts } };
      },
    };
    this.fullChecker = createChecker(host, (file) => standardRanks.get(file) ?? order.rankOf(file.fileName));
    this.checker = withMemory(this.fullChecker, () => (this.isSpoilt = true));
  }

  /** A library file is parsed when it is first asked for. */
  file(path: string): ts.SourceFile | undefined {
    return isLibraryFile(path) ? libraryFile(path) : this.userFiles.get(path)?.source;
  }

  resolve(specifier: string, importer: string): string | undefined {
    return isLibraryFile(importer)
      ? libraryImport(specifier, importer)
      : this.userFiles.get(importer)?.imports.get(specifier);
  }

  typeErrors(file: ts.SourceFile): readonly ts.Diagnostic[] {
    try {
      // The checker files its errors by name, with those of the file's earlier versions.
      const found = this.fullChecker.getDiagnostics(file).filter((error) => (error.file ?? file) === file);
      return ts.sortAndDeduplicateDiagnostics([...(file as ParsedFile).bindDiagnostics, ...found]);
    } catch (error) {
      this.isSpoilt = true;
      throw error;
    }
  }
}
