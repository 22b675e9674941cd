import { GetClientMenu, MenuSource, type Panel as NativePanel } from "typepawn/sourcemod";
import type { Player } from "../players/player";
import type { Text } from "../text/text";
import { Audience } from "./audience";
import { Drawing, NO_STOPWATCH } from "./drawing";

const NO_LANGUAGE = -1;

function ignoreKeys(): number {
  return 0;
}

/**
 * Lines of text in the menu area, for any number of players. It is drawn once for each language after a change,
 * so showing it again costs one native call a player.
 */
export class Panel {
  private lines: readonly Text[] = [];
  private stopwatch = NO_STOPWATCH;
  private drawings: Drawing | undefined = undefined;
  private viewers: Audience | undefined = undefined;

  /** A phrase that is passed again is not translated again. */
  setLines(lines: readonly Text[]): void {
    this.lines = lines;
    const { drawings } = this;
    this.drawings = undefined;
    for (let drawing = drawings; drawing !== undefined; drawing = drawing.next) drawing.handle?.Close();
  }

  /** Shows a time as `m:ss` at the end of the last line. Unlike new lines each second, it translates nothing again. */
  setStopwatch(seconds: number): void {
    this.stopwatch = seconds;
  }

  /** Whom `refresh` shows it to. Call it again when they change; those who leave drop out by themselves. */
  setViewers(players: readonly Player[]): void {
    this.viewers = new Audience(players);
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

  /** As `showUnlessInMenu` for the viewers, at half the cost. */
  refresh(seconds = 1): void {
    for (let group = this.viewers?.firstGroup; group !== undefined; group = group.next) {
      const handle = this.drawingFor(group.reader);
      for (const client of group.clients) {
        const source = GetClientMenu(client);
        if (source === MenuSource.MenuSource_RawPanel || source === MenuSource.MenuSource_None) {
          handle.Send(client, ignoreKeys, seconds);
        }
      }
    }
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
    let drawing = this.drawings;
    while (drawing !== undefined && drawing.language !== player.language) drawing = drawing.next;
    if (drawing === undefined) drawing = this.drawings = new Drawing(this.lines, player, this.drawings);
    const { handle } = drawing;
    return handle !== null && drawing.stopwatch === this.stopwatch ? handle : drawing.draw(this.stopwatch);
  }
}
