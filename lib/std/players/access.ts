import { ADMFLAG_CONVARS, AdminFlag, CheckCommandAccess, FindFlagByName } from "typepawn/sourcemod";

// prettier-ignore
export type Flag =
  | "reservation" | "generic" | "kick" | "ban" | "unban" | "slay" | "changemap" | "convars" | "config" | "chat" | "vote"
  | "password" | "rcon" | "cheats" | "root" | "custom1" | "custom2" | "custom3" | "custom4" | "custom5" | "custom6";

/** The flag's `ADMFLAG_` value. */
export function flagBit(flag: Flag): number {
  const found = { value: AdminFlag.Admin_Reservation };
  // SourceMod knows all the names but "convars", which it calls "cvars".
  return FindFlagByName(flag, found) ? 1 << found.value : ADMFLAG_CONVARS;
}

export function hasAccess(client: number, flag: Flag, command: string): boolean {
  return CheckCommandAccess(client, command, flagBit(flag), command === "");
}
