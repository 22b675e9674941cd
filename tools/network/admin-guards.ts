// What a change to an admin is held to. Each check comes before the first write.
import { holdingsOf, serversLinked, serversOf, type AdminRow, type Holdings } from "./accounts.ts";
import type { Link } from "./admin-servers.ts";
import type { Change } from "./change.ts";
import { decodeField } from "./entities.ts";
import {
  requireGrantable,
  requireManageable,
  requireMayOverride,
  requireOwnServers,
  requireSameDenials,
} from "./grants.ts";
import { findGroup } from "./groups.ts";
import { toSteam2 } from "./identity.ts";
import { can, hasFlag, isStaff } from "./rights.ts";
import { readSettings } from "./settings.ts";
import { sameName } from "./text.ts";

export async function requireJunior(change: Change, admin: AdminRow): Promise<void> {
  if (!change.issuer.account) return;
  const theirs = await holdingsOf(change.db, admin);
  requireManageable(change.issuer, decodeField(admin.user), theirs);
  if (hasFlag(theirs, "m")) await requireOwnServers(change, await serversOf(change.db, admin.aid));
}

/** A group may allow commands beyond its flags. */
async function requireMayJoin({ db, issuer }: Change, name: string): Promise<void> {
  const own: AdminRow | undefined = await db.table("admins").where("aid", issuer.aid).first();
  const group = await findGroup(db, name);
  if (!group || sameName(own?.srv_group ?? null, name)) return;
  if (await db.table("srvgroups_overrides").where({ group_id: group.id, access: "allow" }).first("id"))
    requireMayOverride(issuer);
}

/** A new Steam ID hands the game rights to someone else, and so does a new address of one who can pass them on. */
function changesHands(before: AdminRow, after: AdminRow, held: Holdings): boolean {
  if (toSteam2(before.authid) !== toSteam2(after.authid)) return true;
  return before.email !== after.email && can(held, "addAdmins", "editAdmins");
}

/** `before` is absent for a new admin, and `links` where they stay as they are. */
export async function requireMayGrant(
  change: Change,
  before: AdminRow | undefined,
  after: AdminRow,
  links: Omit<Link, "admin_id">[] | undefined,
): Promise<void> {
  const { db, issuer } = change;
  if (!issuer.account) return;
  const had = before && (await holdingsOf(db, before));
  const has = await holdingsOf(db, after);
  requireGrantable(issuer, has, had);
  const holder = before && !changesHands(before, after, has) ? before : undefined;
  const moves = !sameName(holder?.srv_group ?? "", after.srv_group ?? "");
  const joins = moves && Boolean(after.srv_group);
  if (joins) await requireMayJoin(change, after.srv_group!);
  if (moves && after.aid === issuer.aid) await requireSameDenials(change, after.srv_group);
  if (!has.flags && !after.srv_group) return;
  const old = before ? await serversOf(db, before.aid) : [];
  const servers = links ? await serversLinked(db, links) : old;
  const gains = !holder || joins || [...has.flags].some((letter) => !hasFlag(had, letter));
  const granted = gains ? servers : servers.filter((sid) => !old.includes(sid));
  await requireOwnServers(change, granted);
  if (has.flags && (gains || moves || granted.length > 0)) await requireSameDenials(change, after.srv_group);
}

/** Staff who were stored without these stay as they are. */
export async function requireWayIn(
  { db, issuer }: Change,
  before: AdminRow | undefined,
  after: AdminRow,
): Promise<void> {
  if (!issuer.account || !isStaff(await holdingsOf(db, after))) return;
  const wasStaff = before !== undefined && isStaff(await holdingsOf(db, before));
  if (!after.email && (!wasStaff || before.email)) throw new Error("web permissions need an e-mail address");
  if (!after.password && !wasStaff && !(await readSettings(db)).steamSignIn)
    throw new Error("web permissions need a password, since signing in through Steam is off");
}
