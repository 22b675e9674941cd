import { fitBuffer } from "../../vm/text.ts";

const MAX_LINE_BYTES = 512;
const MAX_WORDS = 64;
/** A quoted string, one of the engine's break characters, or a run of anything else. `//` ends the line. */
// eslint-disable-next-line no-control-regex
const TOKEN = /[\x00- ]*(?:\/\/.*|"([^"]*)"?|([{}()':]|[^\x00- {}()':"]+))/y;

/** One command, split as the engine splits it: an unquoted `STEAM_1:0:7` is five words. */
export class CommandLine {
  /** The command's name comes first. */
  readonly words: string[] = [];
  /** All that follows the name, as typed. */
  readonly rest: string = "";
  readonly text: string;

  constructor(line: string) {
    this.text = line.trim();
    // The engine drops a command that does not fit its buffer.
    if (fitBuffer(line, MAX_LINE_BYTES - 1) !== line) return;
    TOKEN.lastIndex = 0;
    for (let match; this.words.length < MAX_WORDS && (match = TOKEN.exec(line));) {
      const word = match[1] ?? match[2];
      if (word === undefined) break;
      if (this.words.length === 1) this.rest = line.slice(match.index).trimStart();
      this.words.push(word);
    }
  }

  get name(): string {
    return this.words[0] ?? "";
  }

  /** `rest` without the quotes around it. */
  get unquoted(): string {
    return /^"([^]*)"$/.exec(this.rest.trimEnd())?.[1] ?? this.rest.trimEnd();
  }
}

/** Splits console text into commands: at line ends, and at semicolons outside quotes. Comments are dropped. */
export function splitCommands(text: string): string[] {
  const parts = text.match(/\/\/[^\n]*|(?:"[^"\n]*"?|[^;"\n/]|\/(?!\/))+/g) ?? [];
  return parts
    .filter((part) => !part.startsWith("//"))
    .map((part) => part.trim())
    .filter((part) => part !== "");
}
