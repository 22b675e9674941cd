// `console.error` writes to SourceMod's error log, and `console.log` to the server console only.
import { FormatActivitySource, LogAction, LogMessage, LogToFileEx, MAX_NAME_LENGTH } from "typepawn/sourcemod";
import type { Caller } from "./commands/caller";
import { sourceModPath } from "./files/paths";
import type { Player } from "./players/player";
import { humans } from "./players/roster";
import { printable } from "./text/strings";
import { markup, plainText, type Text } from "./text/text";

/** One line in the server's language, so that nobody's text can forge another entry. */
function logLine(text: Text): string {
  return printable(plainText(text));
}

/** Writes to SourceMod's daily log. */
export function log(text: Text): void {
  LogMessage("%s", logLine(text));
}

/** Writes to a file of that name in SourceMod's `logs` folder. */
export function logToFile(name: string, text: Text): void {
  LogToFileEx(sourceModPath(`logs/${name}`), "%s", logLine(text));
}

/** `Name<userid><steamid><>`, the way logs name a player. Undefined stands for the console. */
export function logName(player: Player | undefined): string {
  if (player === undefined) return "Console<0><Console><Console>";
  return `${player.name}<${player.userId}><${player.steamId ?? (player.isBot ? "BOT" : "STEAM_ID_PENDING")}><>`;
}

function slotOf(player: Player | undefined): number {
  return player !== undefined && player.connected ? player.index : -1;
}

/** Logs what an admin did, after their name, where other plugins can see it too. */
export function logAction(admin: Caller, target: Player | undefined, action: Text): void {
  const client = admin.isConsole ? 0 : slotOf(admin.player);
  LogAction(client, slotOf(target), "%s", logLine(markup`"${logName(admin.player)}" ${action}`));
}

/** Tells the admin and, as far as `sm_show_activity` allows, everyone else what the admin did. */
export function announceAction(admin: Caller, action: Text, tag: Text = "[SM]"): void {
  const own = markup`${tag} ${action}`;
  if (admin.player === undefined) admin.reply(own);
  else admin.player.tell(own);
  const name = { value: "" };
  for (const player of humans()) {
    const source = admin.isConsole ? 0 : slotOf(admin.player);
    if (player === admin.player || !player.connected) continue;
    if (!FormatActivitySource(Math.max(source, 0), player.index, name, MAX_NAME_LENGTH)) continue;
    player.tell(markup`${tag} ${source < 0 ? "ADMIN" : name.value}: ${action}`);
  }
}
