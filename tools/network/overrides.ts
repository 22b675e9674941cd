// The flags that a command needs on every server, in place of its own.
import type { Database } from "../db/database.ts";
import type { Change } from "./change.ts";
import { decodeField } from "./entities.ts";
import { parseFlags } from "./flags.ts";
import { requireMayOverride } from "./grants.ts";
import { Missing } from "./refusals.ts";
import { requirePermission } from "./rights.ts";
import { fitted } from "./text.ts";

export interface Override {
  id: number;
  /** `@name` is a command group. */
  command: string;
  /** Empty opens the command to everyone. */
  flags: string;
}

export async function listOverrides(db: Database): Promise<Override[]> {
  const rows: { id: number; type: string; name: string; flags: string }[] = await db.table("overrides").orderBy("name");
  return rows.map(({ id, type, name, flags }) => ({
    id,
    command: (type === "group" ? "@" : "") + decodeField(name),
    flags,
  }));
}

/** Replaces the command's override, if it has one. */
export async function setOverride({ db, issuer, audit }: Change, command: string, typedFlags: string): Promise<void> {
  requirePermission(issuer, "addAdmins");
  requireMayOverride(issuer);
  const name = fitted(command.replace(/^@/, ""), "overrides", "name", "command's name");
  if (!/^[^\s"\\\p{Cc}]+$/u.test(name)) throw new Error("a command's name is one word, without quotes or backslashes");
  const key = { type: command.startsWith("@") ? "group" : "command", name };
  const flags = parseFlags(typedFlags);
  await db.table("overrides").where(key).delete();
  await db.table("overrides").insert({ ...key, flags });
  await audit("Override Set", `${command} now needs ${flags ? `the flags ${flags}` : "no flag"}.`);
}

export async function removeOverride({ db, issuer, audit }: Change, id: number): Promise<void> {
  requirePermission(issuer, "addAdmins");
  requireMayOverride(issuer);
  const old = (await listOverrides(db)).find((override) => override.id === id);
  if (!old) throw new Missing(`there is no override ${id}`);
  await db.table("overrides").where({ id }).delete();
  await audit("Override Deleted", `${old.command} needs its own flags again.`);
}
