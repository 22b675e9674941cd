// What an admin may do. Menus ask again at the last step, since rights can change while one is open.
import { AUTHMETHOD_STEAM, CanAdminTarget, FindAdminByIdentity, GetUserAdmin } from "typepawn/sourcemod";
import { INVALID_ADMIN_ID } from "typepawn/sourcemod";
import { type Caller, type Phrase, type Player, playerByAccount } from "typepawn/std";
import { longestMinutes } from "../../common/lengths";
import type { Person } from "../../common/people";
import { databaseTime } from "../database/clock";
import { phrases } from "../phrases";

export function objectionToLength(admin: Caller, minutes: number): Phrase | undefined {
  if (minutes === 0 && !admin.can("unban", "sm_unban")) return phrases.noPermanent();
  const longest = longestMinutes(databaseTime());
  return minutes > longest ? phrases.tooLong(longest) : undefined;
}

/** Immunity also protects an admin who has left. */
export function mayBan(admin: Player, person: Person): boolean {
  if (!admin.can("ban", "sm_ban")) return false;
  const present = playerByAccount(person.account);
  if (present !== undefined) return admin.canTarget(present);
  const absent = FindAdminByIdentity(AUTHMETHOD_STEAM, person.steamId);
  return absent === INVALID_ADMIN_ID || CanAdminTarget(GetUserAdmin(admin.index), absent);
}
