import { GetClientMenu, MenuSource, Panel as NativePanel } from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { truncate } from "../text/strings";
import { plainText, type Text } from "../text/text";
import { asFirstLine } from "./first-line";

/** The most that the game shows of a panel, line breaks included. */
export const PANEL_BYTES = 511;

const NO_STOPWATCH = -1;

interface Drawing {
  readonly language: number;
  /** Null when it is out of date. */
  handle: NativePanel | null;
}

function ignoreKeys(): number {
  return 0;
}

function withTime(text: string, seconds: number): string {
  return `${text} ${Math.trunc(seconds / 60)}:${seconds % 60 < 10 ? "0" : ""}${seconds % 60}`;
}

/**
 * Lines of text in the menu area, for any number of players. It is drawn once for each language after a change,
 * so showing it again costs one native call a player.
 */
export class Panel {
  private lines: readonly Text[] = [];
  private stopwatch = NO_STOPWATCH;
  private readonly drawings: Drawing[] = [];

  /** A phrase that is passed again is not translated again. */
  setLines(lines: readonly Text[]): void {
    this.lines = lines;
    this.discardDrawings();
  }

  /** Shows a time as `m:ss` at the end of the last line. Unlike new lines each second, it translates nothing again. */
  setStopwatch(seconds: number): void {
    this.stopwatch = seconds;
    this.discardDrawings();
  }

  /** Frees what was drawn. */
  clear(): void {
    this.stopwatch = NO_STOPWATCH;
    this.setLines([]);
  }

  /** Replaces any menu that the player has open: see `hasMenuOpen`. */
  show(player: Player, seconds = 1): void {
    if (player.staying) this.drawingFor(player).Send(player.index, ignoreKeys, seconds);
  }

  showAll(players: readonly Player[], seconds = 1): void {
    this.send(players, seconds, false);
  }

  /** As `showAll`, for those who have no menu open. */
  showUnlessInMenu(players: readonly Player[], seconds = 1): void {
    this.send(players, seconds, true);
  }

  private send(players: readonly Player[], seconds: number, givesWay: boolean): void {
    let handle: NativePanel | null = null;
    let language = 0;
    for (const player of players) {
      if (!player.staying) continue;
      if (givesWay) {
        const source = GetClientMenu(player.index);
        if (source === MenuSource.MenuSource_Normal || source === MenuSource.MenuSource_External) continue;
      }
      if (handle === null || player.language !== language) {
        handle = this.drawingFor(player);
        language = player.language;
      }
      handle.Send(player.index, ignoreKeys, seconds);
    }
  }

  private discardDrawings(): void {
    for (const drawing of this.drawings) {
      drawing.handle?.Close();
      drawing.handle = null;
    }
  }

  private drawingFor(player: Player): NativePanel {
    for (const drawing of this.drawings) {
      if (drawing.language === player.language) return (drawing.handle ??= this.draw(player));
    }
    const handle = this.draw(player);
    this.drawings.push({ language: player.language, handle });
    return handle;
  }

  private draw(reader: Player): NativePanel {
    const { lines, stopwatch } = this;
    const handle = new NativePanel();
    let room = PANEL_BYTES;
    for (let i = 0; i < lines.length && room >= 2; i++) {
      let text = plainText(lines[i], reader);
      if (i === 0) text = asFirstLine(text);
      if (i === lines.length - 1 && stopwatch >= 0) text = withTime(text, stopwatch);
      if (text.length >= room) text = truncate(text, room - 1);
      // The game skips an empty line.
      if (text === "") text = " ";
      handle.DrawText(text);
      room -= text.length + 1;
    }
    return handle;
  }
}
