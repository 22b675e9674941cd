import type { Command } from "commander";
import { hasSourcemod } from "../game/folder.ts";
import type { Login } from "../site/address.ts";
import type { Site } from "../site/site.ts";
import { jsonOption, pluginsHelp, treeOption } from "./owner/options.ts";
import { print, printJson, printTable, warn } from "./owner/output.ts";
import { addLoginOptions, addressFrom, gameHelp, withGame } from "./owner/reach.ts";

interface Options extends Login {
  from: string;
  dryRun?: boolean;
  rollback?: boolean;
  json?: boolean;
}

interface Outcome {
  steps: { path: string; action: string }[];
  notes: string[];
  backup?: string;
}

async function perform(game: Site, plugins: string[], { from, dryRun, rollback: undo }: Options): Promise<Outcome> {
  if (!undo) {
    const { install, planInstall } = await import("../install/install.ts");
    return dryRun ? planInstall(from, game, plugins) : install(from, game, plugins);
  }
  if (plugins.length > 0) throw new Error("--rollback undoes a whole install, and takes no plugin names");
  const { planRollback, rollback } = await import("../install/rollback.ts");
  return dryRun ? { steps: await planRollback(game), notes: [] } : rollback(game);
}

async function runInstall(folder: string, plugins: string[], options: Options): Promise<void> {
  const address = addressFrom(folder, options);
  const { steps, notes, backup } = await withGame(address, (game) => perform(game, plugins, options));
  if (options.json) {
    return printJson({
      dryRun: options.dryRun ?? false,
      files: steps.map(({ path, action }) => ({ path, action })),
      notes,
      backup,
    });
  }
  const shown = steps.filter(({ action }) => action !== "unchanged");
  if (shown.length > 0)
    await printTable(shown, {
      Action: ({ action }) => (action === "keep" ? "keep yours" : action),
      File: ({ path }) => path,
    });
  for (const note of notes) warn(note);
  const changes = shown.filter(({ action }) => action !== "keep").length;
  if (options.dryRun) return print(`Dry run: nothing was changed. Files that would be: ${changes}.`);
  if (options.rollback) return print("Rolled back.");
  print(
    changes === 0
      ? "Already up to date."
      : `Files written: ${changes}. Plugins load at the next map, but for those in optional/. --rollback undoes this.`,
  );
  if (backup) print(`The replaced files are in ${backup}.`);
  if (address.kind === "local" && !hasSourcemod(address.path))
    warn(`SourceMod is not in ${folder} yet, and the plugins need it.`);
}

export function registerInstall(program: Command): void {
  addLoginOptions(program.command("install"))
    .description("copy the plugins into a game folder, keeping your configs and backing up what is replaced")
    .argument("<game-dir>", gameHelp)
    .argument("[plugins...]", pluginsHelp)
    .option("--dry-run", "show what would change")
    .option("--rollback", "undo the last install")
    .addOption(treeOption())
    .addOption(jsonOption())
    .action(runInstall);
}
