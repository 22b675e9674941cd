import { MaxClients, type Ref, type Size } from "typepawn/sourcemod";
import { humans, playerAt, truncate } from "typepawn/std";
import { addFooterLine, editFooterLine, footerLines, indexOfFooterLine, queueFooterLine } from "./footer";
import { isMarked } from "./marks";
import { setPanelHidden } from "./panel/panel";
import { inReadyUp } from "./phase";
import { rules } from "./rules";

/**
 * True from round start until the round is live, countdown included.
 * @native
 */
export function IsInReady(): boolean {
  return inReadyUp();
}

/**
 * Whether the client has the ready mark, which stays after the round goes live. An error if they are not in game.
 * @native
 */
export function IsReady(client: number): boolean {
  if (client < 1 || client > MaxClients) throw new Error(`Invalid client index ${client}`);
  const player = playerAt(client);
  if (player === undefined || !player.inGame) throw new Error(`Client ${client} is not in game`);
  return isMarked(player);
}

/**
 * Shows or hides the panel. For a client in game, returns whether it was hidden before. Any other target stands for
 * everyone, and returns true. Outside ready-up it does nothing and returns false.
 * @native
 */
export function ToggleReadyPanel(show: boolean, target = 0): boolean {
  if (!inReadyUp()) return false;
  const player = playerAt(target);
  if (player !== undefined && player.inGame) return setPanelHidden(player, !show);
  for (const human of humans()) setPanelHidden(human, !show);
  return true;
}

/**
 * Adds a line, cut to 64 bytes, to the panel's footer for this ready-up. Returns its index, or -1 outside ready-up,
 * for blank text, and past 256 lines. It means the same under both rule sets.
 * @native
 */
export function AddReadyFooterLine(text: string): number {
  return inReadyUp() ? addFooterLine(text) : -1;
}

/**
 * For older plugins. Under competitive rules it is AddReadyFooterLine. Under classic rules it works at any time and
 * returns 1, or 0 if the footer has 10 lines or the text is over 64 bytes.
 * @native
 */
export function AddStringToReadyFooter(footer: string): number {
  if (rules().footerGivesIndex) return AddReadyFooterLine(footer);
  return queueFooterLine(footer) ? 1 : 0;
}

/**
 * Replaces a footer line. False outside ready-up, or if there is no such line.
 * @native
 */
export function EditFooterStringAtIndex(index: number, text: string): boolean {
  return inReadyUp() && editFooterLine(index, text);
}

/**
 * The index of the footer line with exactly this text. -1 if there is none, or outside ready-up.
 * @native
 */
export function FindIndexOfFooterString(text: string): number {
  return inReadyUp() ? indexOfFooterLine(text) : -1;
}

/**
 * Copies a footer line, or empty text if there is no such line. Returns 1 in ready-up, and 0 outside it.
 * @native
 */
export function GetFooterStringAtIndex(index: number, buffer: Ref<string>, maxlength: Size): number {
  if (!inReadyUp()) return 0;
  const lines = footerLines();
  buffer.value = index >= 0 && index < lines.length ? truncate(lines[index], Math.max(0, maxlength - 1)) : "";
  return 1;
}
