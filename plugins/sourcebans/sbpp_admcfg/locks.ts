// SourceMod compares passwords in clear, and the backup has only hashes. So such an admin gets a password that nobody
// knows, until a client with that Steam ID brings one that matches the hash. That password ends in the hash, so
// nothing is kept here.
import { type AdminId, AUTHMETHOD_STEAM, FindAdminByIdentity, GetClientInfo } from "typepawn/sourcemod";
import { GetURandomInt, INVALID_ADMIN_ID } from "typepawn/sourcemod";
import { FileError, onPlayerAuthorized, onPlayerJoin, type Player, playerByAccount, readConfig } from "typepawn/std";
import { sourceModPath, steam2 } from "typepawn/std";
import { hashPassword } from "../common/passwords";

const PASSWORD_BYTES = 256;
const USUAL_SETTING = "_password";
const LOCKED = "locked ";

const unknowable = [1, 2, 3, 4].map(() => `${GetURandomInt() % 1_000_000_000}`).join("-");

function readPasswordSetting(): string {
  try {
    return readConfig(sourceModPath("configs/core.cfg")).section("Core").text("PassInfoVar", USUAL_SETTING);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return USUAL_SETTING;
  }
}

const passwordSetting = readPasswordSetting();
/** Until then, a join costs nothing here. */
let hasLocked = false;

function unlock(player: Player): void {
  if (player.account === 0) return;
  const identity = steam2(player.account);
  const admin = FindAdminByIdentity(AUTHMETHOD_STEAM, identity);
  const current = { value: "" };
  if (admin === INVALID_ADMIN_ID || !admin.GetPassword(current, PASSWORD_BYTES)) return;
  // Any other password has come from the database, which knows better.
  if (!current.value.startsWith(LOCKED)) return;
  const given = { value: "" };
  GetClientInfo(player.index, passwordSetting, given, PASSWORD_BYTES);
  if (current.value.endsWith(hashPassword(identity, given.value))) admin.SetPassword(given.value);
}

export function lock(admin: AdminId, account: number, hash: string): void {
  if (!hasLocked) {
    // The admin check follows whichever of these comes last.
    onPlayerAuthorized(unlock);
    onPlayerJoin(unlock);
    hasLocked = true;
  }
  if (!admin.GetPassword()) admin.SetPassword(`${LOCKED}${unknowable} ${hash}`);
  const present = playerByAccount(account);
  if (present !== undefined) unlock(present);
}
