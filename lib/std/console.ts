import {
  FakeClientCommand,
  FCVAR_CHEAT,
  GetCommandFlags,
  INVALID_FCVAR_FLAGS,
  ServerCommand,
  SetCommandFlags,
} from "typepawn/sourcemod";
import type { Player } from "./players/player";
import { printable, truncate } from "./text/strings";

const BARE = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.:#@[]";
/** The engine drops a longer line. */
const LONGEST_COMMAND = 510;
/** SourceMod cuts a longer one. */
const LONGEST_CLIENT_COMMAND = 255;

/** Makes text safe as an argument of a console command. The console has no escapes, so `"` becomes `'`. */
export function quoteArgument(text: string): string {
  let bare = text !== "";
  for (let i = 0; bare && i < text.length; i++) bare = BARE.includes(text[i]);
  return bare ? text : `"${printable(text).replaceAll('"', "'")}"`;
}

function commandLine(name: string, args: readonly string[], longest: number): string {
  let line = quoteArgument(name);
  for (const arg of args) line += ` ${quoteArgument(truncate(arg, Math.max(0, longest - line.length - 3)))}`;
  return line;
}

/** Queues a server command for the next frame. No argument can end it or start another. */
export function runServerCommand(name: string, ...args: string[]): void {
  ServerCommand("%s", commandLine(name, args, LONGEST_COMMAND));
}

/** Runs a command at once, as if the player had typed it. */
export function runAs(player: Player, name: string, ...args: string[]): void {
  if (player.connected) FakeClientCommand(player.index, "%s", commandLine(name, args, LONGEST_CLIENT_COMMAND));
}

/** As `runAs`, for a command that needs `sv_cheats`. */
export function runCheatAs(player: Player, name: string, ...args: string[]): void {
  const flags = GetCommandFlags(name);
  if (flags !== INVALID_FCVAR_FLAGS) SetCommandFlags(name, flags & ~FCVAR_CHEAT);
  runAs(player, name, ...args);
  if (flags !== INVALID_FCVAR_FLAGS) SetCommandFlags(name, flags);
}
