import type { Command } from "commander";
import { rehashNotice, revokeNotice } from "../live/notices.ts";
import { addAdmin, changeAdmin, removeAdmin, type AdminFields } from "../network/admin-changes.ts";
import { listAdmins, type Admin } from "../network/admins.ts";
import type { Change } from "../network/change.ts";
import { deactivateAdmin, reactivateAdmin } from "../network/deactivation.ts";
import { changeCommand, runChange, type ChangeOptions } from "./owner/change-command.ts";
import { databaseCommand, withDatabase, type DatabaseOptions } from "./owner/database-command.ts";
import { repeated, rightsOptions, single } from "./owner/options.ts";
import { printRows } from "./owner/output.ts";
import { addSecretOption } from "./owner/secrets.ts";
import { adminColumns as columns } from "./owner/views.ts";

type AdminOptions = ChangeOptions & AdminFields & { server?: string[]; serverGroup?: string[] };

function withFields(command: Command): Command {
  for (const option of rightsOptions()) command.addOption(option);
  command
    .addOption(single("--group <name>", 'admin group, or "" for none'))
    .addOption(repeated("--server <server>", "a server where the admin has rights, by number or address"))
    .addOption(repeated("--server-group <name>", 'a group of such servers (a new admin\'s default: "All servers")'));
  const use = 'what the player must give with setinfo, or "" for none';
  return addSecretOption(command, "--password <password>", "Password", use);
}

function fieldsOf({ name, steamId, flags, immunity, group, password, server, serverGroup }: AdminOptions): AdminFields {
  return { name, steamId, flags, immunity, group, password, servers: server, serverGroups: serverGroup };
}

function run(options: ChangeOptions, done: string, apply: (change: Change) => Promise<Admin[]>): Promise<void> {
  return runChange(options, { done, columns, apply, notice: () => rehashNotice });
}

export function registerAdmins(program: Command): void {
  const admins = program.command("admins").description("add, list, change and remove admins");

  databaseCommand(admins, "list", "show the admins").action(async (options: DatabaseOptions) =>
    printRows(options, await withDatabase(options, listAdmins), columns),
  );

  withFields(changeCommand(admins, "add <name> <steam-id>", "add an admin")).action(
    (name: string, steamId: string, options: AdminOptions) =>
      run(options, "Added:", (change) => addAdmin(change, { ...fieldsOf(options), name, steamId })),
  );

  withFields(changeCommand(admins, "change <admin>", "change an admin, given by name, Steam ID or number"))
    .option("--name <name>", "a new name")
    .option("--steam-id <id>", "a new Steam ID")
    .action((admin: string, options: AdminOptions) =>
      run(options, "Changed:", (change) => changeAdmin(change, admin, fieldsOf(options))),
    );

  changeCommand(
    admins,
    "deactivate <admin>",
    "end an admin's rights and sessions; their name stays on their bans",
  ).action((admin: string, options: ChangeOptions) =>
    runChange(options, {
      done: "Deactivated:",
      columns,
      apply: (change) => deactivateAdmin(change, admin),
      notice: () => revokeNotice,
    }),
  );

  changeCommand(admins, "reactivate <admin>", "give a deactivated admin their rights back").action(
    (admin: string, options: ChangeOptions) => run(options, "Reactivated:", (change) => reactivateAdmin(change, admin)),
  );

  changeCommand(admins, "remove <admin>", "remove an admin; their bans stay").action(
    (admin: string, options: ChangeOptions) => run(options, "Removed:", (change) => removeAdmin(change, admin)),
  );
}
