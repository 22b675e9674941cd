import type { Command } from "commander";
import { rehashNotice } from "../live/notices.ts";
import { addGroup, changeGroup, listGroups, removeGroup, type Group, type GroupFields } from "../network/groups.ts";
import { changeCommand, runChange, type ChangeOptions } from "./owner/change-command.ts";
import { databaseCommand, withDatabase, type DatabaseOptions } from "./owner/database-command.ts";
import { repeated, rightsOptions } from "./owner/options.ts";
import { printRows, type Columns } from "./owner/output.ts";

type GroupOptions = ChangeOptions & GroupFields;

const columns: Columns<Group> = {
  ID: (row) => row.id,
  Name: (row) => row.name,
  Flags: (row) => row.flags,
  Immunity: (row) => row.immunity,
  Members: (row) => row.members,
  Allow: (row) => row.allow,
  Deny: (row) => row.deny,
};

const shown = { columns, notice: () => rehashNotice };

function withFields(command: Command): Command {
  for (const option of rightsOptions()) command.addOption(option);
  return command
    .addOption(repeated("--allow <command>", "allow a command, or an @group of commands, whatever the flags"))
    .addOption(repeated("--deny <command>", "deny one likewise"));
}

function fieldsOf({ name, flags, immunity, allow, deny, unset }: GroupOptions): GroupFields {
  return { name, flags, immunity, allow, deny, unset };
}

export function registerGroups(program: Command): void {
  const groups = program.command("groups").description("add, list, change and remove admin groups");

  databaseCommand(groups, "list", "show the groups").action(async (options: DatabaseOptions) =>
    printRows(options, await withDatabase(options, listGroups), columns),
  );

  withFields(changeCommand(groups, "add <name>", "add a group")).action((name: string, options: GroupOptions) =>
    runChange(options, {
      ...shown,
      done: "Added:",
      apply: (change) => addGroup(change, { ...fieldsOf(options), name }),
    }),
  );

  withFields(changeCommand(groups, "change <group>", "change a group"))
    .addOption(repeated("--unset <command>", "drop an allow or a deny"))
    .option("--name <name>", "a new name")
    .action((group: string, options: GroupOptions) =>
      runChange(options, {
        ...shown,
        done: "Changed:",
        apply: (change) => changeGroup(change, group, fieldsOf(options)),
      }),
    );

  changeCommand(groups, "remove <group>", "remove a group; its members stay admins").action(
    (group: string, options: ChangeOptions) =>
      runChange(options, { ...shown, done: "Removed:", apply: (change) => removeGroup(change, group) }),
  );
}
