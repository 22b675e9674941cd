import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { packageRoot } from "../../../../lib/support/package-root.ts";
import { l4d2Game, Team, World } from "../../../../lib/shim/games/l4d2/index.ts";
import type { Player, TestServer } from "../../../../lib/shim/index.ts";
import type { Start } from "../../../../lib/shim/vitest.ts";
import { left4dHooksAsPlugin, left4dHooksPlugin } from "../../../plugins/match/left4dhooks.ts";
import { matchPlugin, matchPlugins } from "../../../plugins/match/support.ts";
import { pausePlugin } from "../../../plugins/pause/support.ts";
import { DATABASES_CFG, databasesCfg } from "../../../support/databases-cfg.ts";
import { reworkRoot } from "../support.ts";
import { leftOut } from "./left-out.ts";
import { allOfLeft4dHooks, scenery } from "./scenery.ts";

const SOURCEMOD = "addons/sourcemod";
const PLUGINS = `${SOURCEMOD}/plugins`;

export const ourFiles = [...matchPlugins, "pause"].map((name) => `optional/${name}.smx`);

/** Their tree, but for the plugins that are left out, and with the shim's left4dhooks. */
function copyOfTree(): string {
  const root = mkdtempSync(path.join(tmpdir(), "typepawn-rework-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const folders = ["plugins", "configs", "gamedata", "translations", "data"].map((name) => `${SOURCEMOD}/${name}`);
  for (const folder of ["cfg", ...folders]) {
    const filter = (from: string) => path.basename(from) !== "stripper";
    cpSync(path.join(reworkRoot(), folder), path.join(root, folder), { recursive: true, filter });
  }
  for (const name of Object.values(leftOut).flat()) rmSync(path.join(root, PLUGINS, `${name}.smx`));
  // Theirs names a MySQL server.
  writeFileSync(path.join(root, DATABASES_CFG), databasesCfg("default"));
  return root;
}

/** What the manual has an owner do. */
export function swappedIn(): Record<string, string | Uint8Array> {
  const plugins = [...matchPlugins.map(matchPlugin), pausePlugin()];
  const translations = path.join(packageRoot, "translations");
  const phrases = readdirSync(translations, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".txt"),
  );
  return {
    ...Object.fromEntries(plugins.map(({ smx }, i) => [`${PLUGINS}/${ourFiles[i]}`, smx])),
    ...Object.fromEntries(
      phrases.map((file) => [`${SOURCEMOD}/translations/${file}`, readFileSync(path.join(translations, file))]),
    ),
    "cfg/sharedplugins.cfg": "sm plugins load optional/item-manager.smx",
    "cfg/confogl_personalize.cfg": "uim_limit weapon_ammo_spawn -1 0 -1",
  };
}

/** Client cvars that their plugins ask for, with values that they accept. */
export function fairSettings(): Record<string, string> {
  const tracking = readFileSync(path.join(reworkRoot(), "cfg/cvar_tracking.cfg"), "utf8");
  const lowest = [...tracking.matchAll(/^confogl_trackclientcvar\s+(\S+)\s+\S+\s+(\S+)/gm)];
  // prettier-ignore
  return {
    ...Object.fromEntries(lowest.map(([, name, value]) => [name, value])),
    mat_texture_list: "0", c_thirdpersonshoulder: "0", sv_password: "", cl_interp: "0", cl_interp_ratio: "0",
    cl_updaterate: "100", cl_cmdrate: "100", rate: "100000",
  };
}

/** The plugins that the configs of a ZoneMod match load. */
export function pluginsOfZoneMod(): string[] {
  const configs = ["generalfixes", "cfgogl/zonemod/confogl_plugins", "cfgogl/zonemod/shared_plugins"];
  const text = configs.map((name) => readFileSync(path.join(reworkRoot(), `cfg/${name}.cfg`), "utf8")).join("\n");
  return [...new Set([...text.matchAll(/^sm plugins load (\S+)/gm)].map(([, file]) => file))];
}

export function running(server: TestServer): string[] {
  return server.plugins.all.filter(({ runnable }) => runnable).map(({ file }) => file);
}

/** A Competitive-Rework server with these files changed, before any match, with four against four and a spectator. */
export function reworkServer(start: Start, files: Record<string, string | Uint8Array>) {
  const root = copyOfTree();
  const theirs = readdirSync(path.join(root, PLUGINS), { recursive: true, encoding: "utf8" }).filter(
    (file) => !(`${PLUGINS}/${file}` in files),
  );
  const server = start({
    root,
    game: l4d2Game({ left4dHooks: false }),
    // The game ships whitelist.cfg.
    files: { ...files, [`${PLUGINS}/left4dhooks.smx`]: left4dHooksPlugin().smx, "whitelist.cfg": "" },
    extensions: [left4dHooksAsPlugin(allOfLeft4dHooks), scenery(ourFiles.filter((file) => !theirs.includes(file)))],
    ignoreLeaksOf: theirs.map((file) => path.basename(file)),
  });
  const info = fairSettings();
  const join = (name: string, team: Team, steamId?: string) => server.join(name, { team, steamId, info });
  const players = [
    ...["Ana", "Bo", "Cy", "Dee"].map((name) => join(name, Team.Survivors)),
    ...["Eve", "Fay", "Gus", "Hal"].map((name) => join(name, Team.Infected)),
  ];
  const spectator = join("Ivy", Team.Spectators);
  server.advance(2);
  return {
    server,
    world: server.use(World),
    players,
    spectator,
    /** Everyone agrees, and confogl loads the config and restarts the map. */
    vote(chat: string): void {
      players[0].say(chat);
      for (const player of players) player.command("Vote Yes");
      server.advance(20);
    },
    /** Gives the way to come back. */
    crash(player: Player): () => void {
      const { name, team, steamId } = player;
      player.leave(`${name} timed out`);
      return () => void (players[players.indexOf(player)] = join(name, team, steamId));
    },
    allReady(): void {
      for (const player of players) player.say("!ready");
      server.advance(5);
    },
  };
}
