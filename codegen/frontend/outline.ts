// What a library file imports and exports, found without parsing it. These files are Typepawn's own, laid out by
// Prettier, and a test holds each outline against TypeScript's parser.
import { readFileSync } from "node:fs";
import { decodeText } from "../../lib/formats/decode.ts";
import { remember } from "../../lib/support/remember.ts";
import { resolveImport } from "./resolve.ts";

/** An import, or an export from another file. */
interface Link {
  specifier: string;
  isExport: boolean;
  isTypeOnly: boolean;
  /** Absent for `*`, a default and a bare import. */
  names?: { theirs: string; ours: string; isTypeOnly: boolean }[];
}

/** Whether each name is a value, and not only a type. */
type Exports = Map<string, boolean>;

const linkPattern = /^(import|export) (?:(type )?(\*(?: as \w+)?|\{[^}]*\}|\w+) from )?"([^"]+)";/gm;
const starPattern = /^export \* from "([^"]+)";/gm;
const declarationPattern =
  /^export (?:declare |abstract |async |const (?=enum ))*(?:(interface|type)|function\*?|class|enum|const|let) ([\w$]+)/;

const texts = new Map<string, string>();
const links = new Map<string, Link[]>();
const exported = new Map<string, Exports | undefined>();
const targets = new Map<string, string | undefined>();
const imports = new Map<string, string[]>();
const dependencies = new Map<string, string[]>();

export function libraryText(path: string): string {
  return remember(texts, path, () => decodeText(readFileSync(path)));
}

export function libraryImport(specifier: string, importer: string): string | undefined {
  return remember(targets, `${importer}\0${specifier}`, () => resolveImport(specifier, importer));
}

function namesIn(braces: string): Link["names"] {
  return [...braces.matchAll(/(type )?([\w$]+)(?: as ([\w$]+))?/g)].map(([, type, theirs, ours = theirs]) => ({
    theirs,
    ours,
    isTypeOnly: type !== undefined,
  }));
}

function linksOf(path: string): Link[] {
  return remember(links, path, () =>
    [...libraryText(path).matchAll(linkPattern)].map(([, keyword, type, clause, specifier]) => ({
      specifier,
      isExport: keyword === "export",
      isTypeOnly: type !== undefined,
      names: clause?.startsWith("{") ? namesIn(clause) : undefined,
    })),
  );
}

function exportsThrough(specifier: string, importer: string): Exports | undefined {
  const target = libraryImport(specifier, importer);
  return target === undefined ? undefined : libraryExports(target);
}

function findExports(path: string): Exports | undefined {
  const found: Exports = new Map();
  const add = (name: string, isValue: boolean): unknown => found.set(name, isValue || (found.get(name) ?? false));
  for (const [line] of libraryText(path).matchAll(/^export (?:(?:type )?\{[^}]*\})?.*/gm)) {
    const [, typeKeyword, declared] = declarationPattern.exec(line) ?? [];
    const [, type, braces, specifier] =
      /^export (?:(type )?(\{[^}]*\})|\*(?= from))(?: from "([^"]+)")?;/.exec(line) ?? [];
    const theirs = specifier === undefined ? undefined : exportsThrough(specifier, path);
    // A line that ends in a comma may go on to declare more.
    if (declared && !line.endsWith(",")) add(declared, !typeKeyword);
    else if (braces)
      for (const name of namesIn(braces)!)
        add(name.ours, !type && !name.isTypeOnly && (theirs?.get(name.theirs) ?? true));
    else if (theirs) for (const [name, isValue] of theirs) add(name, isValue);
    else return undefined;
  }
  return found;
}

/** Absent if the file has an export of a form that only the parser can read. */
export function libraryExports(path: string): Exports | undefined {
  if (!exported.has(path)) exported.set(path, undefined).set(path, findExports(path));
  return exported.get(path);
}

/** TypeScript opens every file behind an `export *`, but one behind `export { name }` only for that name. */
export function withNamedExports(path: string): string {
  const text = libraryText(path);
  // A file's own export would clash with a namesake, which under `*` it hides.
  if (/^export (?!\*|(type )?\{[^}]*\} from)/m.test(text)) return text;
  const taken = new Set(
    linksOf(path).flatMap(({ isExport, names = [] }) => (isExport ? names.map(({ ours }) => ours) : [])),
  );
  return text.replace(starPattern, (line, specifier: string) => {
    const names = exportsThrough(specifier, path)?.keys();
    if (!names) return line;
    const fresh = [...names].filter((name) => !taken.has(name) && taken.add(name));
    return `export { ${fresh.join(", ")} } from "${specifier}";`;
  });
}

export function libraryImports(path: string): string[] {
  return remember(imports, path, () => linksOf(path).flatMap(({ specifier }) => libraryImport(specifier, path) ?? []));
}

/** The files that run before this one: those from which it takes more than types. */
export function libraryDependencies(path: string): string[] {
  const runs = ({ specifier, isTypeOnly, names }: Link): boolean =>
    !isTypeOnly &&
    (names?.some((name) => !name.isTypeOnly && (exportsThrough(specifier, path)?.get(name.theirs) ?? true)) ?? true);
  return remember(dependencies, path, () =>
    linksOf(path)
      .filter(runs)
      .flatMap(({ specifier }) => libraryImport(specifier, path) ?? []),
  );
}
