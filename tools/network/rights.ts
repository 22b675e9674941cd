// Who may do what. The `may…` functions decide what a page offers, and the `require…` ones guard the change itself.
import type { Database } from "../db/database.ts";
import { serversOf, type Account, type Holdings } from "./accounts.ts";
import type { Issuer } from "./change.ts";
import { formatLength } from "./lengths.ts";
import { mailPermissions, type Permission } from "./permissions.ts";
import { Forbidden } from "./refusals.ts";

/** Nobody, for a visitor or a player. */
type Holder = Holdings | null | undefined;

export function isOwner(holder: Holder): boolean {
  return holder?.permissions.includes("owner") ?? false;
}

export function isStaff(holder: Holder): boolean {
  return Boolean(holder?.permissions.length);
}

/** Whether any one of these is held. An owner holds all but the wishes for mail. */
export function can(holder: Holder, ...wanted: Permission[]): boolean {
  return wanted.some(
    (permission) =>
      holder?.permissions.includes(permission) || (isOwner(holder) && !mailPermissions.includes(permission)),
  );
}

/** Staff from whom addresses cannot be kept, since they can edit any ban or change that setting. */
export function isSenior(holder: Holder): boolean {
  return can(holder, "editAllBans", "settings");
}

export function hasFlag(holder: Holder, letter: string): boolean {
  return holder ? holder.flags.includes(letter) || holder.flags.includes("z") : false;
}

/** Whoever runs the command line has the database's password, so only an issuer with an account is held to its rights. */
export function requirePermission({ account }: Issuer, ...wanted: Permission[]): void {
  if (account && !can(account, ...wanted)) throw new Forbidden(`this needs the permission ${wanted.join(" or ")}`);
}

export function requireStaff({ account }: Issuer): void {
  if (account && !isStaff(account)) throw new Forbidden("this is for staff");
}

const reaches = {
  edit: { own: "editOwnBans", group: "editGroupBans", all: "editAllBans" },
  lift: { own: "liftOwnBans", group: "liftGroupBans", all: "liftAllBans" },
} as const;

export type Act = keyof typeof reaches;

/** Gives the test of whether the account may edit or lift a row, by the `aid` of the row's issuer. */
export async function reachOf(
  db: Database,
  account: Account | null | undefined,
  act: Act,
): Promise<(aid: number) => boolean> {
  const { own, group, all } = reaches[act];
  if (!account || can(account, all)) return () => Boolean(account);
  // Admins who have no group are not one group.
  const issuers: number[] =
    can(account, group) && account.gid !== null ? await db.table("admins").where("gid", account.gid).pluck("aid") : [];
  if (can(account, own)) issuers.push(account.aid);
  return (aid) => issuers.includes(aid);
}

export async function requireReach(
  db: Database,
  { account }: Issuer,
  act: Act,
  rows: { bid: number; aid: number }[],
): Promise<void> {
  if (!account) return;
  const reached = await reachOf(db, account, act);
  const beyond = rows.find(({ aid }) => !reached(aid));
  if (beyond) throw new Forbidden(`you may not ${act} number ${beyond.bid}`);
}

/** 0 seconds is permanent. */
export function withinLimit(longestBan: number | null | undefined, seconds: number): boolean {
  return !longestBan || (seconds !== 0 && seconds <= longestBan);
}

export function requireWithinLimit({ longestBan }: Issuer, seconds: number): void {
  if (!withinLimit(longestBan, seconds))
    throw new Forbidden(`the longest ban or block that you may give is ${formatLength(longestBan!)}`);
}

/** The servers whose console the account may use. Being an owner is not enough, as in the game. */
export async function consoleServers(db: Database, account: Account | null | undefined): Promise<number[]> {
  return account && hasFlag(account, "m") ? serversOf(db, account.aid) : [];
}

export async function reachesRow(
  db: Database,
  account: Account | undefined,
  act: Act,
  table: "bans" | "comms",
  bid: number,
): Promise<boolean> {
  const row: { aid: number } | undefined = await db.table(table).where({ bid }).first("aid");
  return row !== undefined && (await reachOf(db, account, act))(row.aid);
}
