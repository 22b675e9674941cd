import { readdirSync } from "node:fs";
import { once } from "../../lib/support/remember.ts";
import { libraryImports } from "./outline.ts";
import { isLibraryFile, libraryFolder, runtimeFolder } from "./resolve.ts";

export const runtimePaths = once(() =>
  readdirSync(runtimeFolder)
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${runtimeFolder}/${name}`)
    .sort(),
);

/** The paths that these lead to, each after those that it leads to. */
export function inPostOrder(roots: string[], next: (path: string) => Iterable<string | undefined>): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const visit = (path: string | undefined): void => {
    if (path === undefined || seen.has(path)) return;
    seen.add(path);
    for (const other of next(path)) visit(other);
    order.push(path);
  };
  roots.forEach(visit);
  return order;
}

const libraryOrder = once(() => {
  const barrels = ["sourcemod", "std", "std/sql"].map((folder) => `${libraryFolder}/${folder}/index.ts`);
  return new Map(inPostOrder([...runtimePaths(), ...barrels], libraryImports).map((path, index) => [path, index]));
});

/**
 * The order of files, by which TypeScript sorts unions and inherited members. It must not depend on what else is being
 * built, or has been: the libraries come first, each file after its imports, and the rest go by path.
 */
export class FileOrder {
  private readonly keys: string[] = [];
  private readonly ranks = new Map<string, number>();

  rankOf(path: string): number {
    return (
      libraryOrder().get(path) ?? libraryOrder().size + this.rankAmongRest(`${isLibraryFile(path) ? 0 : 1}${path}`)
    );
  }

  private rankAmongRest(key: string): number {
    if (!this.ranks.has(key)) {
      this.keys.push(key);
      this.keys.sort().forEach((other, rank) => this.ranks.set(other, rank));
    }
    return this.ranks.get(key)!;
  }
}
