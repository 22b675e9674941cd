import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder, at or above this one, that holds a package.json. */
export function nearestPackage(folder: string): string | undefined {
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(folder) === folder ? undefined : nearestPackage(dirname(folder));
}

/** Typepawn's own folder, whether this code runs from source or from `build/`. */
export const packageRoot = nearestPackage(dirname(fileURLToPath(import.meta.url)))!;

export function packageVersion(): string {
  return JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")).version;
}
