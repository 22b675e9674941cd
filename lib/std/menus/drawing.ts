import { Panel as NativePanel } from "typepawn/sourcemod";
import type { Player } from "../players/player";
import { truncate } from "../text/strings";
import { plainText, type Text } from "../text/text";
import { asFirstLine } from "./first-line";

/** The most that the game shows of a panel, line breaks included. */
export const PANEL_BYTES = 511;

export const NO_STOPWATCH = -1;

/** The game skips an empty line. `room` is for the line and its line break. */
function fitted(text: string, room: number): string {
  return (text.length < room ? text : truncate(text, room - 1)) || " ";
}

/** A panel's lines in one language. */
export class Drawing {
  readonly language: number;
  handle: NativePanel | null = null;
  stopwatch = NO_STOPWATCH;
  private readonly upperLines: string[] = [];
  /** Undefined if there is no room for it. */
  private lastLine: string | undefined = undefined;
  private room = PANEL_BYTES;

  constructor(
    lines: readonly Text[],
    reader: Player,
    readonly next: Drawing | undefined,
  ) {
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

  draw(stopwatch: number): NativePanel {
    const handle = new NativePanel();
    this.handle?.Close();
    this.handle = handle;
    this.stopwatch = stopwatch;
    for (const line of this.upperLines) handle.DrawText(line);
    const { lastLine } = this;
    if (lastLine === undefined) return handle;
    const minutes = Math.trunc(stopwatch / 60);
    const seconds = stopwatch % 60;
    const text = stopwatch < 0 ? lastLine : `${lastLine} ${minutes}:${Math.trunc(seconds / 10)}${seconds % 10}`;
    handle.DrawText(fitted(text, this.room));
    return handle;
  }
}
