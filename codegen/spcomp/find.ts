import { dirname, join, posix, win32 } from "node:path";
import { isFile } from "../../lib/support/files.ts";

export interface Spcomp {
  path: string;
  includeFolders: string[];
}

/** Finds the compiler through `SPCOMP`, `SOURCEMOD_HOME` or PATH. Otherwise says where it looked. */
export function findSpcomp(
  environment: NodeJS.ProcessEnv = process.env,
  platform: NodeJS.Platform = process.platform,
): Spcomp | { searched: string } {
  const { SPCOMP: named, SOURCEMOD_HOME: home } = environment;
  const names = platform === "win32" ? ["spcomp64.exe", "spcomp.exe"] : ["spcomp64", "spcomp"];
  const scripting = home ? [join(home, "scripting"), join(home, "scripting", "sourcemod")] : [];
  const onPath = (environment.PATH ?? environment.Path ?? "")
    .split((platform === "win32" ? win32 : posix).delimiter)
    .filter(Boolean);
  const candidates = named
    ? [named]
    : [...scripting, ...onPath].flatMap((folder) => names.map((name) => join(folder, name)));
  const path = candidates.find(isFile);
  if (!path)
    return { searched: named ? `at ${named}, which SPCOMP names` : home ? `in ${scripting[0]} or on PATH` : "on PATH" };
  const includeFolders = [...scripting, dirname(path)].map((folder) => join(folder, "include"));
  return {
    path,
    includeFolders: [...new Set(includeFolders)].filter((folder) => isFile(join(folder, "sourcemod.inc"))),
  };
}
