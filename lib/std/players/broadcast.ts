import type { Text } from "../text/text";
import type { Flag } from "./access";
import { humans } from "./roster";

/** Prints to everyone's chat, each in their own language. */
export function tellAll(text: Text): void {
  for (const player of humans()) player.tell(text);
}

export function hintAll(text: Text): void {
  for (const player of humans()) player.hint(text);
}

/** Prints to the chat of those for whom `player.can(flag, command)`. */
export function tellAdmins(text: Text, flag: Flag = "generic", command = ""): void {
  for (const player of humans()) if (player.can(flag, command)) player.tell(text);
}
