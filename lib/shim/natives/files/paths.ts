// Valve's file system is taken to be the game folder alone, with no search paths or archives.
import * as fs from "node:fs";
import { SOURCEMOD } from "../../core/game-files.ts";
import { HandleType } from "../../core/handles.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";

/** Runs `use`, and gives undefined if the operating system refuses. */
export function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch (error) {
    if (error instanceof Error && "syscall" in error) return undefined;
    throw error;
  }
}

/** Runs `use` on the real path of parameter `n`. Nothing outside the game folder exists for a plugin. */
export function atPath<T>(call: NativeCall, n: number, use: (path: string) => T): T | undefined {
  const path = call.server.files.resolve(call.string(n).replace(/^\/+/, ""));
  return path === undefined ? undefined : attempt(() => use(path));
}

function succeeds(call: NativeCall, use: (path: string) => unknown): boolean {
  return atPath(call, 1, (path) => [use(path)]) !== undefined;
}

function stat(call: NativeCall): fs.Stats | undefined {
  return atPath(call, 1, (path) => fs.statSync(path));
}

function refuseEmptyPath(call: NativeCall): void {
  if (call.string(1) !== "") return;
  throw new NativeError(
    'Invalid path. An empty path string is not valid, use "." to refer to the current working directory.',
  );
}

enum FileType {
  Unknown,
  Directory,
  File,
}

function typeOf(stats: fs.Stats | undefined): FileType {
  if (stats?.isDirectory()) return FileType.Directory;
  return stats?.isFile() ? FileType.File : FileType.Unknown;
}

const listingType = new HandleType<{ name: string; type: FileType }[]>("Directory", {
  invalid: (handle, error) => `Invalid file handle ${handle} (error ${error})`,
});

export const pathNatives = withAliases({
  BuildPath: (call) =>
    call.setString(2, call.int(3), `${SOURCEMOD}/${call.format(4, 4096)}`.replaceAll("\\", "/"), "byte"),
  FileExists: (call) => typeOf(stat(call)) === FileType.File,
  DirExists(call) {
    refuseEmptyPath(call);
    return typeOf(stat(call)) === FileType.Directory;
  },
  FileSize(call) {
    const stats = stat(call);
    return stats?.isFile() ? stats.size : -1;
  },
  GetFileTime(call) {
    const stats = stat(call);
    return stats ? Math.floor(([stats.atimeMs, stats.ctimeMs][call.int(2)] ?? stats.mtimeMs) / 1000) : -1;
  },
  GetFilePermissions(call) {
    const stats = stat(call);
    if (stats) call.setRef(2, stats.mode);
    return stats !== undefined;
  },
  SetFilePermissions: (call) => succeeds(call, (path) => fs.chmodSync(path, call.int(2) & 0o7777)),
  DeleteFile: (call) => succeeds(call, fs.unlinkSync),
  RemoveDir: (call) => succeeds(call, fs.rmdirSync),
  RenameFile: (call) => atPath(call, 2, (from) => succeeds(call, (to) => fs.renameSync(from, to))) ?? false,
  CreateDirectory(call) {
    const options = call.bool(3) ? { recursive: true } : { mode: call.int(2) & 0o7777 };
    return stat(call) === undefined && succeeds(call, (path) => fs.mkdirSync(path, options));
  },

  OpenDirectory(call) {
    refuseEmptyPath(call);
    const entries = atPath(call, 1, (path) =>
      [".", "..", ...fs.readdirSync(path).sort()].map((name) => ({
        name,
        type: typeOf(attempt(() => fs.statSync(`${path}/${name}`))),
      })),
    );
    return entries ? call.newHandle(listingType, entries) : 0;
  },
  "DirectoryListing.GetNext ReadDirEntry"(call) {
    const entry = call.handle(1, listingType).shift();
    if (!entry) return false;
    call.setString(2, call.int(3), entry.name);
    call.setRef(4, entry.type);
    return true;
  },
});
