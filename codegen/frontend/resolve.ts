import { dirname, join, resolve } from "node:path";
import { isFile } from "../../lib/support/files.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { remember } from "../../lib/support/remember.ts";

/** An absolute path as TypeScript spells it, with forward slashes. */
export function normalizePath(path: string): string {
  return resolve(path).replaceAll("\\", "/");
}

export const runtimeFolder = normalizePath(join(packageRoot, "codegen/runtime"));
export const libraryFolder = normalizePath(join(packageRoot, "lib"));
const [runtimePrefix, libraryPrefix] = [`${runtimeFolder}/`, `${libraryFolder}/`];

/** Typepawn's own subset code: checked by its CI, and linked only where it is used. */
export function isLibraryFile(path: string): boolean {
  return path.startsWith(runtimePrefix) || path.startsWith(libraryPrefix);
}

/** How a plugin imports this file, if it is one of the libraries'. */
export function importNameOf(path: string): string | undefined {
  if (!path.startsWith(libraryPrefix)) return undefined;
  return `typepawn/${path.slice(libraryPrefix.length).replace(/(\/index)?\.ts$/, "")}`;
}

export function isPackageImport(specifier: string): boolean {
  return !/^(\.\.?(\/|$)|typepawn\/(std|sourcemod)(\/|$))/.test(specifier);
}

function candidatesIn(folder: string, name: string): string[] {
  const base = join(folder, name).replaceAll("\\", "/");
  const stem = base.replace(/\.[jt]s$/, "");
  return [`${stem}.ts`, `${stem}.d.ts`, `${base.replace(/\/$/, "")}/index.ts`];
}

const candidates = new Map<string, readonly string[]>();

/** The files that an import can mean, in the order tried. `importer` is an absolute path. */
export function importCandidates(specifier: string, importer: string): readonly string[] {
  if (isPackageImport(specifier)) return [];
  const [folder, name] = specifier.startsWith(".")
    ? [dirname(importer), specifier]
    : [libraryFolder, specifier.slice("typepawn/".length)];
  return remember(candidates, `${folder}\0${name}`, () => candidatesIn(folder, name));
}

const libraryFiles = new Map<string, boolean>();

/** A process reads each of the libraries' files once, so it also looks for each once. */
const isPresent = (path: string): boolean =>
  isLibraryFile(path) ? remember(libraryFiles, path, isFile) : isFile(path);

export function resolveImport(specifier: string, importer: string): string | undefined {
  return importCandidates(specifier, importer).find(isPresent);
}
