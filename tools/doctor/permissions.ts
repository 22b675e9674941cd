// Files that the server's user cannot use, as happens once something has been run as root.
import { existsSync, statSync, type Stats } from "node:fs";
import { join } from "node:path";
import { filesUnder } from "../../lib/support/files.ts";
import { pluginFiles, sourcemodPath } from "../game/folder.ts";
import { someOf } from "../game/plugin-lacks.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { problem } = findingsOf("permissions");

const [read, write, enter] = [4, 2, 1];

/** Nothing records who runs the server, but that user has the folder or has written the logs. */
function serverUser(game: string): Stats | undefined {
  const statsOf = (path: string): Stats => statSync(join(game, path));
  const logs = filesUnder(game, `${sourcemodPath}/logs`).map(statsOf);
  const folders = [".", sourcemodPath].filter((path) => existsSync(join(game, path))).map(statsOf);
  return [...logs.sort((a, b) => b.mtimeMs - a.mtimeMs).slice(0, 1), ...folders].find(({ uid }) => uid !== 0);
}

function may(user: Stats, { uid, gid, mode }: Stats, rights: number): boolean {
  const shift = uid === user.uid ? 6 : gid === user.gid ? 3 : 0;
  return ((mode >> shift) & rights) === rights;
}

function rightsNeeded(game: string): [path: string, rights: number][] {
  const under = (folder: string): string[] => filesUnder(game, `${sourcemodPath}/${folder}`);
  const folders = ["data", "data/sqlite", "logs", "configs/sourcebans"].map((path) => `${sourcemodPath}/${path}`);
  const written = [...under("data/sqlite"), ...under("logs").filter((path) => path.endsWith("/sourcebans.log"))];
  const readOnly = [...pluginFiles(game), ...under("configs/sourcebans"), ...under("translations")];
  const needs = (paths: string[], rights: number): [string, number][] => paths.map((path) => [path, rights]);
  return [...needs(folders, read | write | enter), ...needs(written, read | write), ...needs(readOnly, read)];
}

export function checkPermissions(game: string): Finding[] {
  const user = process.platform === "win32" ? undefined : serverUser(game);
  if (!user) return [];
  const barred = rightsNeeded(game).filter(
    ([path, rights]) => existsSync(join(game, path)) && !may(user, statSync(join(game, path)), rights),
  );
  const folder = join(game, sourcemodPath);
  const fix = `as root, run: chown -R ${user.uid}:${user.gid} "${folder}" && chmod -R u+rwX "${folder}"`;
  const report = (verb: string, found: typeof barred): Finding[] =>
    found.length === 0
      ? []
      : [problem(`the server's user (uid ${user.uid}) cannot ${verb} ${someOf(found.map(([path]) => path))}`, fix)];
  return [
    ...report(
      "write",
      barred.filter(([, rights]) => rights & write),
    ),
    ...report(
      "read",
      barred.filter(([, rights]) => !(rights & write)),
    ),
  ];
}
