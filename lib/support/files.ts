import { statSync, existsSync, readdirSync, realpathSync, type Stats } from "node:fs";
import { join } from "node:path";

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statsOf(path)?.isFile() ?? false;
export const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() ?? false;

/** Every file under `root/folder`, as sorted paths from `root` with `/`. Follows links, but not in a circle. */
export function filesUnder(root: string, folder = "", above: string[] = []): string[] {
  if (!existsSync(join(root, folder))) return [];
  const real = realpathSync(join(root, folder));
  if (above.includes(real)) return [];
  return readdirSync(real)
    .sort()
    .flatMap((name) => {
      const path = folder ? `${folder}/${name}` : name;
      const entry = statSync(join(root, path), { throwIfNoEntry: false });
      return entry?.isDirectory() ? filesUnder(root, path, [...above, real]) : entry?.isFile() ? [path] : [];
    });
}
