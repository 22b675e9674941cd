import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isFolder } from "../../../lib/support/files.ts";
import { writeWhole } from "../../../lib/support/replace-file.ts";
import { archiveKinds, writeArchive } from "../../install/archives.ts";
import type { Tree } from "./wanted.ts";

/** To a new folder, or by its name to an archive. What holds secrets is for its owner's eyes alone. */
export function writeTree(tree: Tree, out: string): { out: string; files: number; hasSecrets: boolean } {
  const hasSecrets = [...tree.values()].some(({ secretLines }) => secretLines?.length);
  const contents = new Map([...tree].map(([path, { content }]) => [path, content]));
  const kind = archiveKinds.find((kind) =>
    out
      .toLowerCase()
      .replace(/\.tgz$/, ".tar.gz")
      .endsWith(`.${kind}`),
  );
  if (kind) writeArchive(out, kind, contents, hasSecrets ? 0o600 : undefined);
  else {
    if (existsSync(out) && !(isFolder(out) && readdirSync(out).length === 0))
      throw new Error(`${out} is there already: name a new or empty folder, a .zip or a .tar.gz`);
    mkdirSync(out, { recursive: true, mode: hasSecrets ? 0o700 : undefined });
    for (const [path, { bytes, mode }] of contents) writeWhole(join(out, path), bytes(), { mode, disposable: true });
  }
  return { out, files: tree.size, hasSecrets };
}
