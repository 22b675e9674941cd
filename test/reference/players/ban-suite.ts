import { readFileSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { addSuiteFiles, pluginOutput } from "../../../tools/build/output.ts";
import { family, type Network, network, sbpp, sourcebansCfg } from "../../plugins/sourcebans/support.ts";
import type { Engine } from "../../support/database.ts";
import { databasesCfg } from "../../support/databases-cfg.ts";
import type { GameFolder } from "../support/game-folder.ts";
import { referencePlugin } from "../support/index.ts";
import { play } from "./harness/play.ts";
import type { Stage } from "./harness/stage.ts";

export const ADMIN = "STEAM_1:0:1";

export interface SuiteOptions {
  engine?: Engine;
  /** SourceMod's own plugins to load too, such as `basecomm`. */
  stock?: string[];
  /** Those of ours that wait in `plugins/disabled/`. */
  late?: string[];
  /** Keys of `sourcebans.cfg`, which is otherwise the shipped one with `ServerID` 1. */
  config?: Record<string, string | number>;
  /** By their path from `addons/sourcemod`. */
  files?: Record<string, string | Uint8Array>;
  /** Fills the database before the server starts. It already has Ana, a root admin with the ID `ADMIN`. */
  before?: (panel: Network) => Promise<unknown>;
}

function install(
  folder: GameFolder,
  panel: Network,
  { stock = [], late = [], config, files = {} }: SuiteOptions,
): void {
  // What `npm run build` writes, without the match plugins.
  const built = pluginOutput(family.map(sbpp));
  addSuiteFiles(built, folder.root);
  for (const [path, content] of built) {
    // In a scratch folder, scripting/ is a link to the installed one.
    if (!path.includes("scripting")) folder.write(join("..", "..", path), content);
  }
  for (const name of stock) folder.write(`plugins/${name}.smx`, readFileSync(referencePlugin(name)));
  for (const name of late) {
    folder.write(`plugins/disabled/${name}.smx`, "");
    renameSync(folder.path(`plugins/${name}.smx`), folder.path(`plugins/disabled/${name}.smx`));
  }
  const settings = "configs/sourcebans/sourcebans.cfg";
  const shipped = readFileSync(folder.path(settings), "utf8").replace(/("ServerID"\s+)"-1"/, '$1"1"');
  folder.write(settings, config ? sourcebansCfg({ ServerID: 1, ...config }) : shipped);
  folder.write("configs/databases.cfg", databasesCfg("sourcebans", panel.mariadb));
  const { address } = panel.db;
  if (address.dialect === "sqlite") symlinkSync(address.file, folder.path("data/sqlite/sourcebans.sq3"));
  for (const [file, content] of Object.entries(files)) folder.write(file, content);
}

function noServers(): never {
  throw new Error("A script's network is only its database");
}

/** Plays steps on a server with the six ban plugins. `panel` writes to their database as the web panel would. */
export function playBans(options: SuiteOptions, steps: (stage: Stage, panel: Network) => Promise<void>): Promise<void> {
  return play(async (unixTime) => {
    const panel = await network(noServers, options.engine ?? "SQLite");
    panel.now = unixTime;
    await panel.admin("Ana", ADMIN, { srv_flags: "z", immunity: 50 });
    await options.before?.(panel);
    return { prepare: (folder) => install(folder, panel, options), steps: (stage) => steps(stage, panel) };
  });
}
