import { dirname, join, resolve } from "node:path";
import { isFile } from "../../lib/support/files.ts";
import { packageRoot } from "../../lib/support/package-root.ts";

/** An absolute path as TypeScript spells it, with forward slashes. */
export function normalizePath(path: string): string {
  return resolve(path).replaceAll("\\", "/");
}

export const runtimeFolder = normalizePath(join(packageRoot, "codegen/runtime"));
export const libraryFolder = normalizePath(join(packageRoot, "lib"));

/** Typepawn's own subset code: checked by its CI, and linked only where it is used. */
export function isLibraryFile(path: string): boolean {
  return path.startsWith(`${runtimeFolder}/`) || path.startsWith(`${libraryFolder}/`);
}

export function isPackageImport(specifier: string): boolean {
  return !/^(\.\.?(\/|$)|typepawn\/(std|sourcemod)(\/|$))/.test(specifier);
}

/** The files that an import can mean, in the order tried. */
export function importCandidates(specifier: string, importer: string): string[] {
  if (isPackageImport(specifier)) return [];
  const base = specifier.startsWith(".")
    ? join(dirname(importer), specifier)
    : join(libraryFolder, specifier.slice("typepawn/".length));
  const stem = base.replace(/\.[jt]s$/, "");
  return [`${stem}.ts`, `${stem}.d.ts`, join(base, "index.ts")].map(normalizePath);
}

export function resolveImport(specifier: string, importer: string): string | undefined {
  return importCandidates(specifier, importer).find(isFile);
}
