import { GetCmdArgString } from "typepawn/sourcemod";
import { ArgumentError } from "./argument-error";
import type { Caller } from "./caller";
import { LONGEST_LINE } from "./registry";

const SPACE = 32;

/**
 * What was typed after a command's name. Words end at spaces only, so that unlike the engine's
 * `STEAM_1:0:5`, `[U:1:10]` and `it's` are one word each.
 */
export class CommandLine {
  position = 0;

  constructor(
    readonly caller: Caller,
    private readonly text: string,
  ) {}

  get atEnd(): boolean {
    while (this.position < this.text.length && this.text.charCodeAt(this.position) <= SPACE) this.position++;
    return this.position >= this.text.length;
  }

  /** Takes the next word, or the next text in quotes. */
  word(): string {
    if (this.atEnd) throw new ArgumentError();
    const start = this.position;
    if (this.text[start] === '"') {
      const close = this.text.indexOf('"', start + 1);
      const end = close < 0 ? this.text.length : close;
      this.position = end + 1;
      return this.text.slice(start + 1, end);
    }
    while (this.position < this.text.length && this.text.charCodeAt(this.position) > SPACE) this.position++;
    return this.text.slice(start, this.position);
  }

  /** Takes all that is left, as typed. If that is one text in quotes, the quotes go. */
  rest(): string {
    const start = this.position;
    const first = this.word();
    if (this.atEnd) return first;
    this.position = this.text.length;
    return this.text.slice(start).trim();
  }

  /** Takes all that is left, quotes and all. */
  remainder(): string {
    const start = this.position;
    this.position = this.text.length;
    return this.text.slice(start);
  }

  /** Takes all the words that are left. */
  words(): string[] {
    const words: string[] = [];
    while (!this.atEnd) words.push(this.word());
    return words;
  }
}

export function currentCommandLine(caller: Caller): CommandLine {
  const text = { value: "" };
  GetCmdArgString(text, LONGEST_LINE);
  return new CommandLine(caller, text.value);
}
