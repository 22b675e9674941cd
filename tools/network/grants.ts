// Nobody but an owner grants more than they hold, or changes someone who holds more.
import type { Database } from "../db/database.ts";
import { allAccounts, serversOf, type Holdings } from "./accounts.ts";
import type { Change, Issuer } from "./change.ts";
import { describeFlags } from "./flags.ts";
import { formatLength } from "./lengths.ts";
import { areas, mailPermissions, type Permission } from "./permissions.ts";
import { Forbidden } from "./refusals.ts";
import { can, hasFlag, isOwner, withinLimit } from "./rights.ts";
import { sameName } from "./text.ts";

/** The permissions that a limit on length bears on. */
const sentencing: Permission[] = ["addBans", "importBans", ...areas.editing];

/** What `theirs` has beyond `mine`, in words. */
function excess(mine: Holdings, theirs: Holdings, ignored: Permission[]): string | undefined {
  if (isOwner(mine)) return undefined;
  const permission = theirs.permissions.find((each) => !ignored.includes(each) && !can(mine, each));
  if (permission) return `the permission ${permission}`;
  const flag = [...theirs.flags].find((letter) => !hasFlag(mine, letter));
  if (flag) return `the flag ${describeFlags(flag)}`;
  if (theirs.immunity > mine.immunity) return `immunity ${theirs.immunity}`;
  if (can(theirs, ...sentencing) && !withinLimit(mine.longestBan, theirs.longestBan ?? 0))
    return `bans longer than ${formatLength(mine.longestBan!)}`;
  return undefined;
}

/** Whoever can set an admin's Steam ID or e-mail address can sign in as them, so every change needs this. */
export function mayManage(mine: Holdings, theirs: Holdings): boolean {
  return excess(mine, theirs, mailPermissions) === undefined;
}

export function requireManageable({ account }: Issuer, name: string, theirs: Holdings): void {
  const beyond = account && excess(account, theirs, mailPermissions);
  if (beyond) throw new Forbidden(`you may not change ${name}, who has ${beyond}, which you lack`);
}

export function requireGrantable({ account }: Issuer, after: Holdings, before?: Holdings): void {
  const kept = mailPermissions.filter((permission) => before?.permissions.includes(permission));
  const beyond = account && excess(account, after, kept);
  if (beyond) throw new Forbidden(`you cannot grant ${beyond}, which you lack`);
}

/** Game rights are granted server by server. */
export async function requireOwnServers({ db, issuer: { account } }: Change, servers: number[]): Promise<void> {
  if (!account || isOwner(account) || servers.length === 0) return;
  const mine = await serversOf(db, account.aid);
  const foreign = servers.find((sid) => !mine.includes(sid));
  if (foreign) throw new Forbidden(`this concerns rights on server ${foreign}, where you have none`);
}

/** An override can open any command to anyone, so it takes someone who has every command. */
export function mayOverride(holder: Holdings): boolean {
  return isOwner(holder) || hasFlag(holder, "z");
}

export function requireMayOverride({ account }: Issuer): void {
  if (account && !mayOverride(account))
    throw new Forbidden("an override can open any command, so this needs an owner or the root flag");
}

/** By the group's name, as an admin's row holds it. */
async function deniedTo(db: Database, group: string | null): Promise<string[]> {
  const denials: { owner: string; type: string; name: string }[] = await db
    .table("srvgroups_overrides as o")
    .join(db.name("srvgroups as g"), "g.id", "o.group_id")
    .where("access", "deny")
    .select("g.name as owner", "o.type", "o.name");
  return denials
    .filter(({ owner }) => sameName(group, owner))
    .map(({ type, name }) => (type === "group" ? "@" : "") + name);
}

/** Any flag may be the one that a denied command needs, so game rights go only to a group that is denied it too. */
export async function requireSameDenials({ db, issuer: { account } }: Change, group: string | null): Promise<void> {
  if (!account || mayOverride(account)) return;
  const [own = null]: (string | null)[] = await db.table("admins").where("aid", account.aid).pluck("srv_group");
  const theirs = await deniedTo(db, group);
  const escaped = (await deniedTo(db, own)).find((command) => !theirs.includes(command));
  if (escaped) throw new Forbidden(`this could grant ${escaped}, which your group is denied`);
}

export async function activeOwners(db: Database): Promise<number> {
  return (await allAccounts(db)).filter(isOwner).length;
}

/** Only an owner can take an owner's rights, so only an owner's change can leave the panel with none. */
export async function requireAnOwnerLeft({ db, issuer }: Change): Promise<void> {
  if (isOwner(issuer.account) && (await activeOwners(db)) === 0)
    throw new Error("this would leave the panel without an owner: make another one first");
}
