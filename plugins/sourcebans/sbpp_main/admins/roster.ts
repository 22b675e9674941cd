// The admins, groups and overrides that the database has for this server.
import { parseSteamId, steam2 } from "typepawn/std";
import { column, type Sql, sql } from "typepawn/std/sql";
import type { AdminEntry, GroupEntry } from "../../common/admin-cache";
import { config } from "../config";
import { database } from "../database/connection";
import { serverIdInSql } from "../database/identity";
import { optionalParts, table } from "../database/tables";

/** The flags that a command, or a group of commands, needs in place of its own. */
export interface Override {
  isGroup: boolean;
  name: string;
  flags: string;
}

export interface Roster {
  overrides: Override[];
  groups: GroupEntry[];
  admins: AdminEntry[];
}

const overrideColumns = { isGroup: column.boolean, name: column.text, flags: column.text };
const groupColumns = { id: column.int, name: column.text, flags: column.text, immunity: column.int };
const ruleColumns = { groupId: column.int, isGroup: column.boolean, name: column.text, allow: column.boolean };
const adminColumns = {
  name: column.text,
  identity: column.text,
  flags: column.text,
  group: column.text,
  password: column.text,
  immunity: column.int,
};

function adminsOfThisServer(): Sql {
  const id = serverIdInSql();
  const linked = sql`aid IN (SELECT admin_id FROM ${table("admins_servers_groups")} WHERE server_id = ${id}
    OR srv_group_id IN (SELECT g.group_id FROM ${table("servers_groups")} g WHERE g.server_id = ${id}))`;
  return sql`SELECT a.user AS name, authid AS identity, srv_flags AS flags, srv_group AS \`group\`,
    srv_password AS password, immunity FROM ${table("admins")} a
    WHERE ${database.usesFallback ? sql`1` : linked}
    ${config().requireSiteLogin ? sql`AND lastvisit > 0` : sql``}
    ${optionalParts.adminsEnabled ? sql`AND enabled <> 0` : sql``} ORDER BY aid`;
}

/** One operation. Throws `SqlError`. */
export async function fetchRoster(): Promise<Roster> {
  const transaction = database.transaction();
  const overrides = transaction.query(
    sql`SELECT type = 'group' AS isGroup, name, flags FROM ${table("overrides")} ORDER BY id`,
    overrideColumns,
  );
  if (!config().loadAdmins) {
    await transaction.commit();
    return { overrides: overrides.rows, groups: [], admins: [] };
  }
  const groupRows = transaction.query(
    sql`SELECT id, name, flags, immunity FROM ${table("srvgroups")} ORDER BY id`,
    groupColumns,
  );
  const rules = transaction.query(
    sql`SELECT group_id AS groupId, type = 'group' AS isGroup, name, access = 'allow' AS allow
      FROM ${table("srvgroups_overrides")} ORDER BY id`,
    ruleColumns,
  );
  const adminRows = transaction.query(adminsOfThisServer(), adminColumns);
  await transaction.commit();

  const groups = groupRows.rows.map(({ id, name, flags, immunity }): GroupEntry => {
    const own = rules.rows.filter(({ groupId }) => groupId === id);
    const named = own.map(({ isGroup, name, allow }) => ({ command: isGroup ? `@${name}` : name, allow }));
    return { name: name.trim(), flags: flags.trim(), immunity, rules: named };
  });
  const assignable = new Map<string, string>();
  for (const { name, flags } of groups) if (flags !== "") assignable.set(name.toLowerCase(), name);

  // The console's row, and that of an admin of the web panel only, has no Steam ID.
  const admins: AdminEntry[] = [];
  for (const row of adminRows.rows) {
    const account = parseSteamId(row.identity);
    if (account === undefined) continue;
    row.identity = steam2(account);
    row.group = assignable.get(row.group.trim().toLowerCase()) ?? "";
    admins.push(row);
  }
  return { overrides: overrides.rows, groups: groups.filter(({ name }) => name !== ""), admins };
}

function overrideKey({ isGroup, name, flags }: Override): string {
  return [`${isGroup}`, name, flags].join("\n");
}

function groupKey({ name, flags, immunity, rules }: GroupEntry): string {
  return [name, flags, `${immunity}`, ...rules.map(({ command, allow }) => `${command} ${allow}`)].join("\n");
}

function adminKey({ name, identity, flags, group, password, immunity }: AdminEntry): string {
  return [name, identity, flags, group, password, `${immunity}`].join("\n");
}

function sameList<T>(a: T[], b: T[], keyOf: (entry: T) => string): boolean {
  return a.length === b.length && a.every((entry, index) => keyOf(entry) === keyOf(b[index]));
}

export function sameRoster(a: Roster, b: Roster): boolean {
  return (
    sameList(a.overrides, b.overrides, overrideKey) &&
    sameList(a.groups, b.groups, groupKey) &&
    sameList(a.admins, b.admins, adminKey)
  );
}
