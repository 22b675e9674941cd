import type { Command } from "commander";
import { registerAdmins } from "./admins.ts";
import { registerBans } from "./bans.ts";
import { registerComms } from "./comms.ts";
import { registerDb } from "./db.ts";
import { registerDoctor } from "./doctor.ts";
import { registerExport } from "./export.ts";
import { registerFleet } from "./fleet/commands.ts";
import { registerGroups } from "./groups.ts";
import { registerImport } from "./import.ts";
import { registerInstall } from "./install.ts";
import { registerLog } from "./log.ts";
import { registerPackage } from "./package.ts";
import { registerPanel } from "./panel.ts";
import { registerPlayer } from "./player.ts";
import { registerRcon } from "./rcon.ts";
import { registerReports } from "./reports.ts";
import { registerServers } from "./servers.ts";
import { hidePasswordsInUsage } from "./usage.ts";

/** The commands for running servers, as opposed to writing plugins. */
export function registerOwnerCommands(program: Command): void {
  hidePasswordsInUsage(program);
  program.commandsGroup("Running servers:");
  registerInstall(program);
  registerPackage(program);
  registerDoctor(program);
  registerFleet(program);
  registerDb(program);
  registerPanel(program);
  registerBans(program);
  registerComms(program);
  registerPlayer(program);
  registerReports(program);
  registerAdmins(program);
  registerGroups(program);
  registerServers(program);
  registerRcon(program);
  registerImport(program);
  registerExport(program);
  registerLog(program);
  program.commandsGroup("Commands:");
}
