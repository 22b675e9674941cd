// Paths are relative to the game folder, as SourceMod's natives take them.
import {
  BuildPath,
  CreateDirectory,
  DeleteFile,
  DirExists,
  FileExists,
  FileType,
  OpenDirectory,
  PathType,
  PLATFORM_MAX_PATH,
  RenameFile,
} from "typepawn/sourcemod";

/** The path of something in SourceMod's folder, such as `configs/shop.cfg`. */
export function sourceModPath(path: string): string {
  const result = { value: "" };
  BuildPath(PathType.Path_SM, result, PLATFORM_MAX_PATH, "%s", path);
  return result.value;
}

export function fileExists(path: string): boolean {
  return FileExists(path);
}

export function deleteFile(path: string): boolean {
  return DeleteFile(path);
}

/** Creates the missing folders on the way to a file. */
export function makeFoldersFor(path: string): void {
  const lastSlash = path.lastIndexOf("/");
  if (lastSlash > 0 && !path.includes("\\", lastSlash) && DirExists(path.slice(0, lastSlash))) return;
  for (let i = 1; i < path.length; i++) {
    if (path[i] !== "/" && path[i] !== "\\") continue;
    const folder = path.slice(0, i);
    if (!DirExists(folder)) CreateDirectory(folder);
  }
}

/** Moves a file, replacing any at `to`. */
export function moveFile(from: string, to: string): boolean {
  if (!FileExists(from)) return false;
  makeFoldersFor(to);
  if (RenameFile(to, from)) return true;
  // Windows does not rename over a file. The old one is kept until the new one is in its place.
  const aside = `${to}.old`;
  DeleteFile(aside);
  if (!FileExists(to) || !RenameFile(aside, to)) return false;
  const moved = RenameFile(to, from);
  if (moved) DeleteFile(aside);
  else RenameFile(to, aside);
  return moved;
}

/** The names of the files in a folder, sorted. Empty if there is no such folder. */
export function listFiles(folder: string): string[] {
  const names: string[] = [];
  using listing = OpenDirectory(folder);
  if (listing === null) return names;
  const name = { value: "" };
  const type = { value: FileType.FileType_Unknown };
  while (listing.GetNext(name, PLATFORM_MAX_PATH, type)) {
    if (type.value === FileType.FileType_File) names.push(name.value);
  }
  return names.sort();
}
