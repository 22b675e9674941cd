import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function nearestPackage(folder: string): string {
  return existsSync(join(folder, "package.json")) ? folder : nearestPackage(dirname(folder));
}

/** Typepawn's own folder, whether this code runs from source or from `build/`. */
export const packageRoot = nearestPackage(dirname(fileURLToPath(import.meta.url)));
