// Reads the roster from the database. Admins and groups pass through the heap one at a time.
import { parseSteamId, steam2 } from "typepawn/std";
import { column, type Row, type Sql, sql } from "typepawn/std/sql";
import type { GroupEntry } from "../../common/admin-cache";
import { config } from "../config";
import { database } from "../database/connection";
import { serverIdInSql } from "../database/identity";
import { optionalParts, table } from "../database/tables";
import type { Roster } from "./roster";

const MOST_ADMINS = 20_000;
const MOST_GROUPS = 1000;
/** Of the server, and of each group. */
const MOST_OVERRIDES = 1000;
const MOST_GROUP_ROWS = 20_000;
/** SourceMod takes an answer back when its callback returns, so one may hold only what a frame can read. */
const PAGE = 50;

const overrideColumns = { isGroup: column.boolean, name: column.text, flags: column.text };
const groupColumns = {
  id: column.int,
  name: column.text,
  flags: column.text,
  immunity: column.int,
  command: column.optionalText,
  isGroup: column.boolean,
  allow: column.boolean,
};
const adminColumns = {
  aid: column.int,
  name: column.text,
  identity: column.text,
  flags: column.text,
  group: column.text,
  password: column.text,
  immunity: column.int,
};

/** A row for each override of each group, and one for a group that has none. */
function groupsWithRules(): Sql {
  return sql`SELECT g.id, g.name, g.flags, g.immunity, o.name AS command, o.type = 'group' AS isGroup,
    o.access = 'allow' AS allow
    FROM ${table("srvgroups")} g LEFT JOIN ${table("srvgroups_overrides")} o ON o.group_id = g.id
    ORDER BY g.id, o.id LIMIT ${MOST_GROUP_ROWS + 1}`;
}

/** The page of those after this `aid`. */
function adminsOfThisServer(after: number): Sql {
  const id = serverIdInSql();
  const linked = sql`aid IN (SELECT admin_id FROM ${table("admins_servers_groups")} WHERE server_id = ${id}
    OR srv_group_id IN (SELECT g.group_id FROM ${table("servers_groups")} g WHERE g.server_id = ${id}))`;
  return sql`SELECT aid, a.user AS name, authid AS identity, srv_flags AS flags, srv_group AS \`group\`,
    srv_password AS password, immunity FROM ${table("admins")} a
    WHERE ${database.usesFallback ? sql`1` : linked} AND aid > ${after} AND authid <> 'STEAM_ID_SERVER'
    ${config().requireSiteLogin ? sql`AND lastvisit > 0` : sql``}
    ${optionalParts.adminsEnabled ? sql`AND enabled <> 0` : sql``} ORDER BY aid LIMIT ${PAGE}`;
}

class RosterBuilder {
  /** The names of the groups that have flags, by their lower case. */
  private readonly assignable = new Map<string, string>();
  private group: GroupEntry | undefined = undefined;
  private groupId = 0;
  private groupRows = 0;
  /** Most admins are in the group of the one before. */
  private lastGroup = { written: "", assigned: "" };
  adminRows = 0;
  lastAid = -1;

  constructor(private readonly roster: Roster) {}

  /** Whether the roster is still within every limit. */
  fits(count: number, most: number, what: string): boolean {
    if (count > most && this.roster.excess === "") this.roster.excess = `there are more than ${most} ${what}`;
    return this.roster.excess === "";
  }

  takeGroupRow({ id, name, flags, immunity, command, isGroup, allow }: Row<typeof groupColumns>): void {
    if (id !== this.groupId) this.endGroup();
    if (!this.fits(++this.groupRows, MOST_GROUP_ROWS, "overrides of groups")) return;
    const group: GroupEntry = this.group ?? { name: name.trim(), flags: flags.trim(), immunity, rules: [] };
    this.group = group;
    this.groupId = id;
    if (command !== undefined) group.rules.push({ command: isGroup ? `@${command}` : command, allow });
    this.fits(group.rules.length, MOST_OVERRIDES, `overrides in the group "${group.name}"`);
  }

  takeAdmin({ aid, name, identity, flags, group, password, immunity }: Row<typeof adminColumns>): void {
    this.endGroup();
    this.lastAid = aid;
    if (!this.fits(++this.adminRows, MOST_ADMINS, "admins on this server")) return;
    const account = parseSteamId(identity);
    // An admin of the web panel only has no Steam ID.
    if (account === undefined) return;
    if (group !== this.lastGroup.written)
      this.lastGroup = { written: group, assigned: this.assignable.get(group.trim().toLowerCase()) ?? "" };
    const usual = steam2(account);
    this.roster.admins.push(usual, {
      name,
      identity: usual,
      flags,
      group: this.lastGroup.assigned,
      password,
      immunity,
    });
  }

  /** Part of a roster could lack a rule that denies something, so past a limit nobody is loaded. */
  finish(): void {
    this.endGroup();
    if (this.roster.excess === "") return;
    this.roster.groups.clear();
    this.roster.admins.clear();
  }

  private endGroup(): void {
    const { group } = this;
    this.group = undefined;
    if (group === undefined || group.name === "") return;
    if (!this.fits(this.roster.groups.length + 1, MOST_GROUPS, "groups")) return;
    this.roster.groups.push(group.name, group);
    if (group.flags !== "") this.assignable.set(group.name.toLowerCase(), group.name);
  }
}

async function fetchFurtherPages(roster: Roster, builder: RosterBuilder, isWanted: () => boolean): Promise<void> {
  for (let asked = PAGE; builder.adminRows === asked && roster.excess === "" && isWanted(); asked += PAGE) {
    const transaction = database.transaction();
    transaction.each(adminsOfThisServer(builder.lastAid), adminColumns, (row) => builder.takeAdmin(row));
    await transaction.commit();
  }
}

/** Fills an empty roster, in one operation for each page of admins. It may stop once it is not wanted. Throws `SqlError`. */
export async function fetchInto(roster: Roster, isWanted: () => boolean): Promise<void> {
  const builder = new RosterBuilder(roster);
  const transaction = database.transaction();
  const overrides = transaction.query(
    sql`SELECT type = 'group' AS isGroup, name, flags FROM ${table("overrides")} ORDER BY id LIMIT ${MOST_OVERRIDES + 1}`,
    overrideColumns,
  );
  if (config().loadAdmins) {
    transaction.each(groupsWithRules(), groupColumns, (row) => builder.takeGroupRow(row));
    transaction.each(adminsOfThisServer(builder.lastAid), adminColumns, (row) => builder.takeAdmin(row));
  }
  await transaction.commit();
  await fetchFurtherPages(roster, builder, isWanted);
  roster.overrides = overrides.rows.slice(0, MOST_OVERRIDES);
  builder.fits(overrides.rows.length, MOST_OVERRIDES, "overrides");
  builder.finish();
}
