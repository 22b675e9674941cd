import { existsSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../lib/support/package-root.ts";

/** The `dist/` that a command takes when it is given none: the current folder's, or else Typepawn's own. */
export function builtTree(): string | undefined {
  return ["dist", join(packageRoot, "dist")].find((folder) => existsSync(join(folder, "addons")));
}
