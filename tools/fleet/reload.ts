// Has a running server take up the plugins and phrases that changed. Until it has, a record on the server names them.
import { isLoadable, pluginsPath, sourcemodPath } from "../game/folder.ts";
import { readRecord, recordsPath, saveRecord, type RecordFormat } from "../install/records.ts";
import { parseStatus } from "../live/players.ts";
import { withRcon, type Rcon } from "../live/rcon.ts";
import { commandLine } from "../network/console.ts";
import type { Site } from "../site/site.ts";
import { Survey } from "../site/survey.ts";
import type { Server } from "./file/fleet.ts";

export type ReloadTime = "now" | "empty" | "never";

export interface Reload {
  outcome: "reloaded" | "waiting" | "failed";
  detail: string;
}

type Console = Pick<Rcon, "run">;

const duePath = `${recordsPath}/reload.json`;
const rconSeconds = 60;

const format: RecordFormat<{ version: number; paths: string[] }> = {
  version: 1,
  isWhole: ({ paths }) => Array.isArray(paths),
  remedy: "delete it",
};

const isPhrases = (path: string): boolean => path.startsWith(`${sourcemodPath}/translations/`);

export const needsReload = (path: string): boolean => isLoadable(path) || isPhrases(path);

export const reloadsDue = async (survey: Survey): Promise<string[]> =>
  (await readRecord(survey, duePath, format))?.paths ?? [];

export const hasRcon = ({ address, rcon }: Server): boolean => address !== undefined && rcon !== undefined;

export async function noteReloads(site: Site, changed: string[]): Promise<void> {
  if (!changed.some(needsReload)) return;
  const paths = [...new Set([...(await reloadsDue(new Survey(site))), ...changed.filter(needsReload)])];
  await saveRecord(site, duePath, { version: format.version, paths });
}

/** Undefined if the reply does not say. The server's name comes earlier, but within a line of its own. */
export function humansIn(status: string): number | undefined {
  const [, count, excludesBots] = /^players\s*:\s*(\d+)( humans?)?/m.exec(status) ?? [];
  if (count === undefined) return undefined;
  return Number(count) - (excludesBots ? 0 : parseStatus(status).filter(({ gameId }) => gameId === "BOT").length);
}

/** `sm plugins refresh` alone would unload a changed plugin in `optional/`, and not load it again. Gives what failed. */
export async function reloadPlugins(server: Console, files: { path: string; isThere: boolean }[]): Promise<string[]> {
  const plugins = (...words: string[]): Promise<string> => server.run(commandLine(["sm", "plugins", ...words]));
  const unlocking = await plugins("load_unlock");
  if (/Unknown command/i.test(unlocking)) throw new Error("SourceMod is not running there");
  const nameOf = (path: string): string => path.slice(pluginsPath.length + 1);
  const changed = files.filter(({ path }) => isLoadable(path));
  const running: string[] = [];
  try {
    if (files.some(({ path }) => isPhrases(path))) await server.run("sm_reload_translations");
    for (const { path } of changed.filter(({ isThere }) => !isThere)) await plugins("unload", nameOf(path));
    let hasNew = false;
    for (const { path } of changed.filter(({ isThere }) => isThere)) {
      const wasRunning = !/ is not loaded\.\s*$/.test(await plugins("reload", nameOf(path)));
      const loadsItself = !path.includes("/optional/");
      if (wasRunning || loadsItself) running.push(nameOf(path));
      hasNew ||= loadsItself && !wasRunning;
    }
    // New plugins may need each other, and only this loads them together.
    if (hasNew) await plugins("refresh");
  } finally {
    if (unlocking.includes("no longer in effect")) await plugins("load_lock");
  }
  const failed: string[] = [];
  for (const name of running) if (!/^\s*Status: running/m.test(await plugins("info", name))) failed.push(name);
  return failed;
}

async function reloadIfDue(rcon: Console, survey: Survey, paths: string[], time: ReloadTime): Promise<Reload> {
  const humans = time === "now" ? 0 : humansIn(await rcon.run("status"));
  if (humans !== 0) {
    const cause = humans === undefined ? "it does not say how many are playing" : `${humans} playing`;
    return {
      outcome: "waiting",
      detail: `${cause}, so the plugins change at the next map, or when an apply finds it empty`,
    };
  }
  const files = await Promise.all(
    paths.map(async (path) => ({ path, isThere: (await survey.file(path)) !== undefined })),
  );
  const failed = await reloadPlugins(rcon, files);
  await survey.site.remove(duePath);
  if (failed.length === 0) return { outcome: "reloaded", detail: "the plugins were reloaded" };
  return { outcome: "failed", detail: `SourceMod is not running ${failed.join(", ")}; its error log says why` };
}

/** Undefined if there is nothing to reload. It never throws: the files are in place. */
export async function reloadServer(survey: Survey, server: Server, time: ReloadTime): Promise<Reload | undefined> {
  if (!hasRcon(server)) return undefined;
  try {
    const paths = await reloadsDue(survey);
    if (paths.length === 0) return undefined;
    if (time === "never") return { outcome: "waiting", detail: "the plugins change at the next map" };
    const endpoint = { ...server.address!, rcon: server.rcon!.text() };
    return await withRcon(endpoint, rconSeconds, (rcon) => reloadIfDue(rcon, survey, paths, time));
  } catch (error) {
    return { outcome: "failed", detail: `the plugins were not reloaded: ${(error as Error).message}` };
  }
}
