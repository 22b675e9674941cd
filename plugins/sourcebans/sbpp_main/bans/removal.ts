// Taking a banned player off the server, with the reason and the time left.
import { IsClientInKickQueue } from "typepawn/sourcemod";
import { plainText, type Player, printable, truncate } from "typepawn/std";
import { config } from "../config";
import { phrases } from "../phrases";
import { howLong } from "../wording";

/** SourceMod cuts a longer kick message, even inside a character. */
const MESSAGE_BYTES = 255;
/** The link is left out rather than cut a reason to less than this. */
const LEAST_REASON_BYTES = 100;
const ELLIPSIS = "...";

/** A kick takes until the end of the frame. */
export function isRemoved(player: Player): boolean {
  return player.connected && IsClientInKickQueue(player.index);
}

function shortened(text: string, bytes: number): string {
  return text.length <= bytes ? text : truncate(text, bytes - ELLIPSIS.length) + ELLIPSIS;
}

function messageFor(player: Player, seconds: number, reason: string): string {
  const minutes = seconds === 0 ? 0 : Math.trunc((seconds - 1) / 60) + 1;
  const { appealPage } = config();
  const banned = plainText(phrases.youAreBanned(howLong(minutes)), player);
  const appeal = appealPage === "" ? "" : ` ${plainText(phrases.appealAt(appealPage), player)}`;
  const why = reason === "" ? "" : ` ${plainText(phrases.reasonIs(reason), player)}`;
  const hasRoom = banned.length + appeal.length + Math.min(why.length, LEAST_REASON_BYTES) <= MESSAGE_BYTES;
  return shortened(banned + (hasRoom ? appeal : "") + why, MESSAGE_BYTES);
}

/** 0 seconds is permanent. It works on a player who is still loading too. */
export function removePlayer(player: Player, seconds: number, reason: string): void {
  player.kick(messageFor(player, seconds, printable(truncate(reason, MESSAGE_BYTES)).trim()));
}
