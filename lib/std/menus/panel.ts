import { Panel as NativePanel } from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { truncate } from "../text/strings";
import { plainText, type Text } from "../text/text";

/** The most that the game shows of a panel, line breaks included. */
export const PANEL_BYTES = 511;

interface Drawing {
  readonly language: number;
  readonly handle: NativePanel;
}

function ignoreKeys(): number {
  return 0;
}

/**
 * Lines of text in the menu area, for any number of players. It is drawn once for each language after a change,
 * so showing it again costs one native call a player.
 */
export class Panel {
  private lines: readonly Text[] = [];
  private readonly drawings: Drawing[] = [];

  /** A phrase that is passed again is not translated again. */
  setLines(lines: readonly Text[]): void {
    this.lines = lines;
    while (this.drawings.length > 0) this.drawings.pop()!.handle.Close();
  }

  /** Frees what was drawn. */
  clear(): void {
    this.setLines([]);
  }

  /** Replaces any menu that the player has open: see `hasMenuOpen`. */
  show(player: Player, seconds = 1): void {
    if (player.inGame) this.drawingFor(player).Send(player.index, ignoreKeys, seconds);
  }

  private drawingFor(player: Player): NativePanel {
    for (const drawing of this.drawings) if (drawing.language === player.language) return drawing.handle;
    const handle = new NativePanel();
    this.drawings.push({ language: player.language, handle });
    let room = PANEL_BYTES;
    for (const line of this.lines) {
      if (room < 2) break;
      const text = truncate(plainText(line, player), room - 1);
      // The game skips an empty line.
      handle.DrawText(text === "" ? " " : text);
      room -= Math.max(text.length, 1) + 1;
    }
    return handle;
  }
}
