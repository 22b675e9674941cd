// The parts of TypeScript that its declarations leave out. ts-morph fixes TypeScript's version, and so these too.
import { ts } from "ts-morph";

interface Internals {
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void;
  createTypeChecker(host: object): FullChecker;
  getSetExternalModuleIndicator(options: ts.CompilerOptions): (file: ts.SourceFile) => void;
  isAssignmentTarget(node: ts.Node): boolean;
}

export interface FullChecker extends ts.TypeChecker {
  getDiagnostics(file: ts.SourceFile): ts.Diagnostic[];
}

export interface ParsedFile extends ts.SourceFile {
  parseDiagnostics: ts.DiagnosticWithLocation[];
  bindDiagnostics: ts.DiagnosticWithLocation[];
  /** The import or export that makes it a module, or `true` if it has none and is one by the options. */
  externalModuleIndicator?: ts.Node | true;
  /** What it declares at its top level. */
  locals: Map<string, ts.Symbol>;
  identifiers: Map<string, string>;
}

type Whole = typeof ts & Internals;

/** Each is named here, so that the bundle can leave out the rest of TypeScript. */
export const internals: Internals = {
  bindSourceFile: (ts as Whole).bindSourceFile,
  createTypeChecker: (ts as Whole).createTypeChecker,
  getSetExternalModuleIndicator: (ts as Whole).getSetExternalModuleIndicator,
  isAssignmentTarget: (ts as Whole).isAssignmentTarget,
};

/**
 * A checker that puts the members of a union in the order of `rankOf` their files. TypeScript keeps that order in a
 * private Map, filled once from the host's files, so the Map is caught as it is made.
 */
export function createChecker(host: ts.Program, rankOf: (file: ts.SourceFile) => number): FullChecker {
  const [firstFile] = host.getSourceFiles();
  const RealMap = Map;
  let isCaught = false;
  globalThis.Map = new Proxy(RealMap, {
    construct(_, [entries]: [Iterable<[unknown, unknown]>?]): Map<unknown, unknown> {
      const map = new RealMap(entries);
      if (map.get(firstFile) !== 0) return map;
      [globalThis.Map, isCaught] = [RealMap, true];
      return Object.assign(map, { get: rankOf });
    },
  });
  try {
    const checker = internals.createTypeChecker(host);
    if (!isCaught) throw new Error(`TypeScript ${ts.version} orders its files in a way that Typepawn does not know.`);
    return checker;
  } finally {
    globalThis.Map = RealMap;
  }
}
