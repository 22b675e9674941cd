import { CheckCommandAccess } from "typepawn/sourcemod";

// prettier-ignore
export type Flag =
  | "reservation" | "generic" | "kick" | "ban" | "unban" | "slay" | "changemap" | "convars" | "config" | "chat" | "vote"
  | "password" | "rcon" | "cheats" | "root" | "custom1" | "custom2" | "custom3" | "custom4" | "custom5" | "custom6";

// prettier-ignore
const flagsInBitOrder: readonly Flag[] = [
  "reservation", "generic", "kick", "ban", "unban", "slay", "changemap", "convars", "config", "chat", "vote",
  "password", "rcon", "cheats", "root", "custom1", "custom2", "custom3", "custom4", "custom5", "custom6",
];

/** The flag's `ADMFLAG_` value. */
export function flagBit(flag: Flag): number {
  return 1 << flagsInBitOrder.indexOf(flag);
}

export function hasAccess(client: number, flag: Flag, command: string): boolean {
  return CheckCommandAccess(client, command, flagBit(flag), command === "");
}
