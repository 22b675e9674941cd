// SourceMod's admin groups.
import type { Database } from "../db/database.ts";
import { noHoldings, serversLinked, type Holdings } from "./accounts.ts";
import { describeFields, type Change } from "./change.ts";
import { decodeField } from "./entities.ts";
import { flagLetters, parseFlags } from "./flags.ts";
import {
  requireGrantable,
  requireManageable,
  requireMayOverride,
  requireOwnServers,
  requireSameDenials,
} from "./grants.ts";
import { Ambiguous, Missing } from "./refusals.ts";
import { requirePermission } from "./rights.ts";
import { fitted, fittedName, sameName } from "./text.ts";

export interface Group {
  id: number;
  name: string;
  flags: string;
  immunity: number;
  /** Commands; `@name` is a command group. */
  allow: string[];
  deny: string[];
  members: number;
}

export interface GroupFields {
  name?: string;
  flags?: string;
  immunity?: number;
  allow?: string[];
  deny?: string[];
  /** Overrides to drop. */
  unset?: string[];
}

type GroupRow = Pick<Group, "id" | "name" | "flags" | "immunity">;

export async function findGroup(db: Database, name: string): Promise<GroupRow | undefined> {
  const rows: GroupRow[] = await db.table("srvgroups").orderBy("id");
  return rows.find((row) => sameName(row.name, name));
}

/** By name, or by number. */
export async function requireGroup(db: Database, name: string | number): Promise<GroupRow> {
  const group: GroupRow | undefined = await (typeof name === "number"
    ? db.table("srvgroups").where("id", name).first()
    : findGroup(db, name));
  if (!group) throw new Missing(`there is no admin group "${name}"; add or import it first`);
  return group;
}

export async function listGroups(db: Database, only?: number): Promise<Group[]> {
  const rows: GroupRow[] = await db
    .table("srvgroups")
    .where(only ? { id: only } : {})
    .orderBy("id");
  const memberships: (string | null)[] = await db.table("admins").pluck("srv_group");
  const overrides: { group_id: number; type: string; name: string; access: string }[] = await db
    .table("srvgroups_overrides")
    .orderBy("id");
  return rows.map(({ id, name, flags, immunity }) => {
    const commands = (access: string): string[] =>
      overrides
        .filter((override) => override.group_id === id && override.access === access)
        .map((override) => (override.type === "group" ? "@" : "") + override.name);
    const members = memberships.filter((group) => sameName(group, name)).length;
    return { id, name: decodeField(name), flags, immunity, allow: commands("allow"), deny: commands("deny"), members };
  });
}

interface Override {
  command: string;
  access: "unset" | "allow" | "deny";
  type: "group" | "command";
  name: string;
}

function overridesIn(fields: GroupFields): Override[] {
  const both = fields.allow?.find((command) => fields.deny?.includes(command));
  if (both) throw new Ambiguous(`${both} is both allowed and denied`);
  return (["unset", "allow", "deny"] as const).flatMap((access) =>
    (fields[access] ?? []).map((command): Override => {
      const name = fitted(command.replace(/^@/, ""), "srvgroups_overrides", "name", `override "${command}"`);
      if (!name) throw new Error("an override needs a command's name");
      return { command, access, type: command.startsWith("@") ? "group" : "command", name };
    }),
  );
}

async function setOverrides(db: Database, group_id: number, overrides: Override[]): Promise<void> {
  for (const { command, access, type, name } of overrides) {
    const key = { group_id, type, name };
    const dropped = await db.table("srvgroups_overrides").where(key).delete();
    if (access !== "unset") await db.table("srvgroups_overrides").insert({ ...key, access });
    else if (!dropped) throw new Error(`the group has no override for ${command}`);
  }
}

async function freeName(db: Database, name: string, id?: number): Promise<string> {
  const twin = await findGroup(db, name);
  if (twin && twin.id !== id) throw new Error(`there is already a group "${decodeField(twin.name)}"`);
  return fittedName(name, "srvgroups", "name");
}

/** Admins name their group, and do not number it. MariaDB's own comparison would ignore accents. */
async function membersOf(db: Database, name: string): Promise<number[]> {
  const admins: { aid: number; srv_group: string | null }[] = await db.table("admins").select("aid", "srv_group");
  return admins.filter(({ srv_group }) => sameName(srv_group, name)).map(({ aid }) => aid);
}

async function moveMembers(db: Database, from: string, to: string | null): Promise<void> {
  await db
    .table("admins")
    .whereIn("aid", await membersOf(db, from))
    .update({ srv_group: to });
}

/** A flag that a group gains is granted on every server of its members. */
async function requireMayWiden(change: Change, old: GroupRow, flags: string): Promise<void> {
  const { db } = change;
  if ([...flags].every((letter) => old.flags.includes(letter))) return;
  const links = await db.table("admins_servers_groups").whereIn("admin_id", await membersOf(db, old.name));
  await requireOwnServers(change, await serversLinked(db, links));
  await requireSameDenials(change, old.name);
}

export function groupHoldings({ flags, immunity }: Pick<Group, "flags" | "immunity">): Holdings {
  return { ...noHoldings, flags: flagLetters(flags), immunity };
}

export async function addGroup(
  { db, issuer, audit }: Change,
  fields: GroupFields & { name: string },
): Promise<Group[]> {
  // Checked before the first write, so that an import can pass over a refused group.
  const overrides = overridesIn(fields);
  const rights = { flags: parseFlags(fields.flags ?? ""), immunity: fields.immunity ?? 0 };
  requirePermission(issuer, "addGroups");
  requireGrantable(issuer, groupHoldings(rights));
  if (fields.allow?.length) requireMayOverride(issuer);
  const [id] = await db
    .table("srvgroups")
    .insert({ name: await freeName(db, fields.name), ...rights, groups_immune: " " });
  await setOverrides(db, id, overrides);
  await audit("Group Created", `Group ${id} was added: ${describeFields(fields)}`);
  return listGroups(db, id);
}

export async function changeGroup(change: Change, group: string | number, fields: GroupFields): Promise<Group[]> {
  const { db, issuer, audit } = change;
  requirePermission(issuer, "editGroups");
  const old = await requireGroup(db, group);
  const name = fields.name === undefined ? old.name : await freeName(db, fields.name, old.id);
  const flags = fields.flags === undefined ? old.flags : parseFlags(fields.flags);
  const immunity = fields.immunity ?? old.immunity;
  requireManageable(issuer, `the group ${decodeField(old.name)}`, groupHoldings(old));
  requireGrantable(issuer, groupHoldings({ flags, immunity }));
  await requireMayWiden(change, old, flags);
  if (fields.allow?.length || fields.unset?.length) requireMayOverride(issuer);
  await db.table("srvgroups").where("id", old.id).update({ name, flags, immunity });
  await moveMembers(db, old.name, name);
  await setOverrides(db, old.id, overridesIn(fields));
  await audit("Group Updated", `Group ${decodeField(old.name)} changed: ${describeFields(fields)}`);
  return listGroups(db, old.id);
}

export async function removeGroup({ db, issuer, audit }: Change, group: string | number): Promise<Group[]> {
  requirePermission(issuer, "deleteGroups");
  const { id, name, ...rights } = await requireGroup(db, group);
  const removed = await listGroups(db, id);
  requireManageable(issuer, `the group ${decodeField(name)}`, groupHoldings(rights));
  if (removed[0].deny.length > 0) requireMayOverride(issuer);
  await moveMembers(db, name, null);
  await db.table("srvgroups_overrides").where("group_id", id).delete();
  await db.table("srvgroups").where({ id }).delete();
  await audit("Group Deleted", `Group ${decodeField(name)} was removed.`);
  return removed;
}
