// Each of Competitive-Rework's compiled plugins, on a server of its own with those that it needs.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readSmx } from "../../../lib/formats/smx/read.ts";
import { Team } from "../../../lib/shim/games/l4d2/index.ts";
import { type Extension, gameCode, sourceScramble, startServer } from "../../../lib/shim/index.ts";
import { DATABASES_CFG, databasesCfg } from "../../support/databases-cfg.ts";
import { fairSettings } from "../match/rework/server.ts";
import { reworkRoot } from "../match/support.ts";

const SOURCEMOD = "addons/sourcemod";

const files = {
  // Theirs names a MySQL server.
  [DATABASES_CFG]: databasesCfg("default"),
  // The game ships these.
  "mapcycle.txt": "c1m1_hotel\nc2m1_highway\n",
  "whitelist.cfg": "",
};

/** It has forwards and no natives, and nothing collides on the shim. */
const collisionHook: Extension = { files: ["collisionhook.ext"], natives: {} };

/** The plugin that a match config loads for each library, by the name of its `__pl_` block. */
const providers: Record<string, string> = {
  adminmenu: "adminmenu",
  caster_system: "optional/caster_system",
  confogl: "confoglcompmod",
  godframecontrol: "optional/l4d2_godframes_control_merge",
  l4d2_boss_percents: "optional/l4d_boss_percent",
  l4d2_hittable_control: "optional/l4d2_hittable_control",
  l4d2_lagcomp_manager: "fixes/l4d2_lagcomp_manager",
  l4d2_penalty_bonus: "optional/l4d2_penalty_bonus",
  l4d2_saferoom_detect: "optional/l4d2_saferoom_detect",
  l4d2lib: "optional/l4d2lib",
  l4d_tank_control_eq: "optional/l4d_tank_control_eq",
  mapchooser: "disabled/mapchooser",
  pause: "optional/pause",
  readyup: "optional/readyup",
  witch_and_tankifier: "optional/witch_and_tankifier",
};

const pathOf = (file: string) => path.join(reworkRoot(), SOURCEMOD, "plugins", file);

/** The plugin last, after all that it names as libraries. */
function withLibraries(file: string, seen = new Set<string>()): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const names = readSmx(readFileSync(pathOf(file))).variables.map(({ name }) => name.replace(/^__pl_/, ""));
  const needed = names.flatMap((name) => (Object.hasOwn(providers, name) ? `${providers[name]}.smx` : []));
  return [...needed.flatMap((other) => withLibraries(other, seen)), file];
}

/** The first thing that goes wrong: an error that is raised or logged, or a plugin that stops. */
function troubleOf(root: string, file: string, trustGamedata: boolean): string | undefined {
  const extensions = [gameCode({ trustGamedata }), sourceScramble, collisionHook];
  const server = startServer({ root, files, game: "l4d2", extensions, plugins: withLibraries(file).map(pathOf) });
  try {
    server.changeLevel("c2m1_highway");
    const info = fairSettings();
    server.join("Ana", { team: Team.Survivors, info });
    server.join("Bo", { team: Team.Infected, info });
    server.advance(5);
    const logged = server.output.find(({ kind }) => kind === "error")?.text.split("\n")[0];
    return logged ?? (server.plugins.find(path.basename(file))?.runnable ? undefined : "It is not running");
  } finally {
    server.close();
  }
}

test("at least 200 of them get through a map start and a join with no error", { timeout: 900_000 }, ({ annotate }) => {
  const root = mkdtempSync(path.join(tmpdir(), "typepawn-rework-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const folder of ["configs", "gamedata", "translations", "data"].map((name) => `${SOURCEMOD}/${name}`)) {
    cpSync(path.join(reworkRoot(), folder), path.join(root, folder), { recursive: true });
  }
  const all = readdirSync(pathOf(""), { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".smx"));
  expect(all).toHaveLength(247);
  const troubled = all.filter((file) => troubleOf(root, file, false));
  const troubles = troubled.flatMap((file) => {
    const trouble = troubleOf(root, file, true);
    return trouble === undefined ? [] : `${file}: ${trouble}`;
  });
  const [alone, passed] = [all.length - troubled.length, all.length - troubles.length];
  const report = [`${passed} of ${all.length} have no error; ${alone} without trusting gamedata.`, ...troubles].join(
    "\n",
  );
  expect(passed, report).toBeGreaterThanOrEqual(200);
  return annotate(report);
});
