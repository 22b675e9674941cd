import { encode, fitBuffer } from "../../vm/text.ts";

export enum Draw {
  Default = 0,
  Disabled = 1,
  RawLine = 2,
  NoText = 4,
  Ignore = 6,
  Spacer = 8,
  Control = 16,
}

export const MAX_KEYS = 10;
const MAX_PANEL_BYTES = 512;

/** A page of text with numbered keys, in the radio style that most games use. */
export class Panel {
  title = "";
  body = "";
  nextKey = 1;
  /** Bit 0 is key 1. */
  keys = 0;

  get bytesLeft(): number {
    return Math.max(0, MAX_PANEL_BYTES - 2 - encode(this.title + this.body).length);
  }

  /** What a player sees. The arrow that marks a selectable item only sets its colour. */
  get text(): string {
    const packet = fitBuffer(this.title ? `${this.title}\n${this.body}` : this.body, MAX_PANEL_BYTES);
    return packet.replace(/^->(?=\d)/gm, "").trimEnd();
  }

  static canDraw(style: number): boolean {
    const hasAll = (flags: number): boolean => (style & flags) === flags;
    return !hasAll(Draw.Ignore) && !hasAll(Draw.Disabled | Draw.Control);
  }

  drawText(line: string): void {
    this.body += `${line}\n`;
  }

  /** Returns the item's key, or 0 if it takes none. */
  drawItem(text: string, style: number): number {
    if (this.nextKey > MAX_KEYS || !Panel.canDraw(style)) return 0;
    if (style & Draw.Spacer) this.drawText(" ");
    else if (style & Draw.RawLine) this.drawText(text);
    else if (!(style & Draw.NoText)) {
      this.drawText(`${style & Draw.Disabled ? "" : "->"}${this.nextKey % 10}. ${text}`);
      if (!(style & Draw.Disabled)) this.keys |= 1 << (this.nextKey - 1);
    }
    return style & Draw.RawLine ? 0 : this.nextKey++;
  }
}
