import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync, zipSync } from "fflate";
import { Header, Pax } from "tar";
import { packageRoot } from "../../lib/support/package-root.ts";
import { sourcemodPath } from "../game/folder.ts";
import { writeWhole } from "../../lib/support/replace-file.ts";
import { hashOfBytes } from "../../lib/support/hash.ts";
import { fileContent, type Content } from "./content.ts";
import { isConfig, releaseFiles } from "./release.ts";

type Contents = Map<string, Content>;

export interface Archive {
  file: string;
  files: number;
  bytes: number;
  sha256: string;
}

const tarBlock = 512;
/** In a zip, the system whose kind of permissions a file has. */
const unix = 3;

/** SOURCE_DATE_EPOCH makes the archives reproducible. */
function archiveTime(): Date {
  return new Date(Number(process.env.SOURCE_DATE_EPOCH) * 1000 || Date.now());
}

function zip(contents: Contents, mtime: Date): Uint8Array {
  const files = [...contents].map(([path, { bytes, mode }]) => [
    path,
    [bytes(), mode ? { os: unix, attrs: (0o100000 | mode) << 16 } : {}],
  ]);
  return zipSync(Object.fromEntries(files), { level: 9, mtime });
}

/** Files only, with no owner: entries for folders would reset the permissions of the server's own. */
function tarGz(contents: Contents, mtime: Date): Uint8Array {
  const blocks = [...contents].flatMap(([path, content]) => {
    const [bytes, mode] = [content.bytes(), content.mode ?? 0o644];
    const header = new Header({ path, type: "File", size: bytes.length, mode, uid: 0, gid: 0, mtime });
    const needsLongName = header.encode();
    const padding = Buffer.alloc(-bytes.length & (tarBlock - 1));
    return [...(needsLongName ? [new Pax({ path }).encode()] : []), header.block!, bytes, padding];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * tarBlock)]), { level: 9, mtime });
}

const packers = { zip, "tar.gz": tarGz };

export type ArchiveKind = keyof typeof packers;

export const archiveKinds = Object.keys(packers) as ArchiveKind[];

export function writeArchive(file: string, kind: ArchiveKind, contents: Contents, mode?: number): Archive {
  const bytes = packers[kind](contents, archiveTime());
  writeWhole(file, bytes, { mode });
  return { file, files: contents.size, bytes: bytes.length, sha256: hashOfBytes(bytes) };
}

export function writeArchives(tree: string, out: string, plugins: string[], withConfigs: boolean): Archive[] {
  const paths = releaseFiles(tree, plugins).filter((path) => withConfigs || !isConfig(path));
  const contents: Contents = new Map(paths.map((path) => [path, fileContent(join(tree, path))]));
  contents.set(`${sourcemodPath}/LICENSE-typepawn.txt`, fileContent(join(packageRoot, "LICENSE")));
  const { version } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  const stem = join(out, `typepawn-${version}${withConfigs ? "" : "-upgrade"}`);
  return archiveKinds.map((kind) => writeArchive(`${stem}.${kind}`, kind, contents));
}
