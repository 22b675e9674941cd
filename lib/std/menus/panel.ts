import { GetClientMenu, MenuSource, Panel as NativePanel } from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { truncate } from "../text/strings";
import { plainText, type Text } from "../text/text";
import { asFirstLine } from "./first-line";

/** The most that the game shows of a panel, line breaks included. */
export const PANEL_BYTES = 511;

const NO_STOPWATCH = -1;
const NO_LANGUAGE = -1;

function ignoreKeys(): number {
  return 0;
}

/** The game skips an empty line. `room` is for the line and its line break. */
function fitted(text: string, room: number): string {
  return (text.length < room ? text : truncate(text, room - 1)) || " ";
}

/** A panel's lines in one language. */
class Drawing {
  readonly language: number;
  private readonly upperLines: string[] = [];
  /** Undefined if there is no room for it. */
  private lastLine: string | undefined = undefined;
  private room = PANEL_BYTES;
  private handle: NativePanel | null = null;
  private stopwatch = NO_STOPWATCH;

  constructor(lines: readonly Text[], reader: Player) {
    this.language = reader.language;
    for (let i = 0; i < lines.length && this.room >= 2; i++) {
      const words = plainText(lines[i], reader);
      const text = i === 0 ? asFirstLine(words) : words;
      if (i === lines.length - 1) this.lastLine = text;
      else {
        const line = fitted(text, this.room);
        this.upperLines.push(line);
        this.room -= line.length + 1;
      }
    }
  }

  handleAt(stopwatch: number): NativePanel {
    if (this.handle !== null && stopwatch === this.stopwatch) return this.handle;
    const handle = new NativePanel();
    this.handle?.Close();
    this.handle = handle;
    this.stopwatch = stopwatch;
    for (const line of this.upperLines) handle.DrawText(line);
    const { lastLine } = this;
    if (lastLine === undefined) return handle;
    const seconds = stopwatch % 60;
    const text =
      stopwatch < 0 ? lastLine : `${lastLine} ${Math.trunc(stopwatch / 60)}:${seconds < 10 ? "0" : ""}${seconds}`;
    handle.DrawText(fitted(text, this.room));
    return handle;
  }

  close(): void {
    this.handle?.Close();
    this.handle = null;
  }
}

/**
 * Lines of text in the menu area, for any number of players. It is drawn once for each language after a change,
 * so showing it again costs one native call a player.
 */
export class Panel {
  private lines: readonly Text[] = [];
  private stopwatch = NO_STOPWATCH;
  private drawings: Drawing[] = [];

  /** A phrase that is passed again is not translated again. */
  setLines(lines: readonly Text[]): void {
    this.lines = lines;
    for (const drawing of this.drawings) drawing.close();
    this.drawings = [];
  }

  /** Shows a time as `m:ss` at the end of the last line. Unlike new lines each second, it translates nothing again. */
  setStopwatch(seconds: number): void {
    this.stopwatch = seconds;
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
    let language = NO_LANGUAGE;
    for (const player of players) {
      if (!player.staying) continue;
      if (givesWay) {
        const source = GetClientMenu(player.index);
        if (source !== MenuSource.MenuSource_RawPanel && source !== MenuSource.MenuSource_None) continue;
      }
      if (player.language !== language) {
        handle = this.drawingFor(player);
        language = player.language;
      }
      handle!.Send(player.index, ignoreKeys, seconds);
    }
  }

  private drawingFor(player: Player): NativePanel {
    for (const drawing of this.drawings) {
      if (drawing.language === player.language) return drawing.handleAt(this.stopwatch);
    }
    const drawing = new Drawing(this.lines, player);
    this.drawings.push(drawing);
    return drawing.handleAt(this.stopwatch);
  }
}
