// SourceMod compares passwords in clear, and the backup has only hashes. So such an admin gets a password that nobody
// knows, until a client with that Steam ID brings one that matches the hash.
import { type AdminId, AUTHMETHOD_STEAM, FindAdminByIdentity, GetClientInfo } from "typepawn/sourcemod";
import { INVALID_ADMIN_ID } from "typepawn/sourcemod";
import { FileError, onPlayerAuthorized, onPlayerJoin, type Player, playerByAccount, readConfig } from "typepawn/std";
import { sourceModPath, steam2 } from "typepawn/std";
import { hashPassword } from "../common/passwords";

const PASSWORD_BYTES = 256;
const USUAL_SETTING = "_password";

const unknowable = [1, 2, 3, 4].map(() => `${Math.trunc(Math.random() * 1_000_000_000)}`).join("-");
const hashes = new Map<number, string>();

function readPasswordSetting(): string {
  try {
    return readConfig(sourceModPath("configs/core.cfg")).section("Core").text("PassInfoVar", USUAL_SETTING);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return USUAL_SETTING;
  }
}

const passwordSetting = readPasswordSetting();

function unlock(player: Player): void {
  const hash = hashes.get(player.account);
  if (hash === undefined) return;
  const identity = steam2(player.account);
  const admin = FindAdminByIdentity(AUTHMETHOD_STEAM, identity);
  const current = { value: "" };
  // Any other password has come from the database, which knows better.
  if (admin === INVALID_ADMIN_ID || !admin.GetPassword(current, PASSWORD_BYTES) || current.value !== unknowable) return;
  const given = { value: "" };
  GetClientInfo(player.index, passwordSetting, given, PASSWORD_BYTES);
  if (hashPassword(identity, given.value) === hash) admin.SetPassword(given.value);
}

export function lock(admin: AdminId, account: number, hash: string): void {
  if (!admin.GetPassword()) admin.SetPassword(unknowable);
  if (account !== 0) hashes.set(account, hash);
  const present = playerByAccount(account);
  if (present !== undefined) unlock(present);
}

export function forgetLocks(): void {
  hashes.clear();
}

// The admin check follows whichever of these comes last.
onPlayerAuthorized(unlock);
onPlayerJoin(unlock);
