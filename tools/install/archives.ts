import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync, zipSync } from "fflate";
import { Header, Pax } from "tar";
import { packageRoot } from "../../lib/support/package-root.ts";
import { sourcemodPath } from "../game/folder.ts";
import { writeWhole } from "../../lib/support/replace-file.ts";
import { hashOf } from "./hash.ts";
import { isConfig, releaseFiles } from "./release.ts";

type Contents = Map<string, Buffer>;

export interface Archive {
  file: string;
  files: number;
  bytes: number;
  sha256: string;
}

const tarBlock = 512;

/** SOURCE_DATE_EPOCH makes the archives reproducible. */
function archiveTime(): Date {
  return new Date(Number(process.env.SOURCE_DATE_EPOCH) * 1000 || Date.now());
}

function zip(contents: Contents, mtime: Date): Uint8Array {
  return zipSync(Object.fromEntries(contents), { level: 9, mtime });
}

/** Files only, with no owner: entries for folders would reset the permissions of the server's own. */
function tarGz(contents: Contents, mtime: Date): Uint8Array {
  const blocks = [...contents].flatMap(([path, bytes]) => {
    const header = new Header({ path, type: "File", size: bytes.length, mode: 0o644, uid: 0, gid: 0, mtime });
    const needsLongName = header.encode();
    const padding = Buffer.alloc(-bytes.length & (tarBlock - 1));
    return [...(needsLongName ? [new Pax({ path }).encode()] : []), header.block!, bytes, padding];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * tarBlock)]), { level: 9, mtime });
}

export function writeArchives(tree: string, out: string, plugins: string[], withConfigs: boolean): Archive[] {
  const paths = releaseFiles(tree, plugins).filter((path) => withConfigs || !isConfig(path));
  const contents: Contents = new Map(paths.map((path) => [path, readFileSync(join(tree, path))]));
  contents.set(`${sourcemodPath}/LICENSE-typepawn.txt`, readFileSync(join(packageRoot, "LICENSE")));
  const { version } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  const mtime = archiveTime();
  return Object.entries({ zip, "tar.gz": tarGz }).map(([extension, pack]) => {
    const file = join(out, `typepawn-${version}${withConfigs ? "" : "-upgrade"}.${extension}`);
    const bytes = pack(contents, mtime);
    writeWhole(file, bytes);
    return { file, files: contents.size, bytes: bytes.length, sha256: hashOf(file)! };
  });
}
