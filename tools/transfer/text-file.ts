import { createReadStream, statSync } from "node:fs";
import { markedEncoding } from "../../lib/formats/decode.ts";
import type { Progress } from "../../lib/support/progress.ts";
import { Problems } from "./problems.ts";

export const textLimits = { lineCharacters: 256 * 1024, wholeFileBytes: 16 * 1024 * 1024 };

export const longLine = `the line is longer than ${textLimits.lineCharacters} characters`;

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding.replace(/^cp-?(125\d)$/i, "windows-$1").replace(/^cp-?932$/i, "shift_jis"), {
      fatal: true,
    });
  } catch {
    throw new Error(`"${encoding}" is not an encoding; try windows-1252, windows-1251, gbk or shift_jis`);
  }
}

/** A file to import, read in pieces. */
export class TextFile {
  readonly problems: Problems;
  readonly size: number;

  /** `encoding` applies unless the file marks its own. */
  constructor(
    readonly path: string,
    private readonly options: { encoding?: string; skipUnsupported?: boolean },
    private readonly progress?: Progress,
  ) {
    const entry = statSync(path, { throwIfNoEntry: false });
    if (!entry?.isFile()) throw new Error(`${path} is not a file`);
    this.size = entry.size;
    this.problems = new Problems(path, options.skipUnsupported);
  }

  /** The text, with every line ending in `\n`. A code page is never guessed: the wrong one would spoil names for good. */
  async *pieces(): AsyncGenerator<string> {
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    let line = 1;
    let read = 0;
    let afterReturn = false;
    for await (const bytes of createReadStream(this.path) as AsyncIterable<Buffer>) {
      decoder ??= decoderFor(markedEncoding(bytes) ?? this.options.encoding ?? "utf-8");
      let raw: string;
      try {
        raw = decoder.decode(bytes, { stream: true });
      } catch {
        // A piece may begin inside a character, which is not the fault.
        const lenient = new TextDecoder(decoder.encoding).decode(bytes).replace(read > 0 ? /^\ufffd+/ : /^/, "");
        this.refuse(line + countLines(lenient.split("\ufffd")[0].replace(/\r\n?/g, "\n")), decoder.encoding);
      }
      const text = raw.slice(afterReturn && raw.startsWith("\n") ? 1 : 0).replace(/\r\n?/g, "\n");
      afterReturn = raw.endsWith("\r");
      // A crash can leave NULs in a file, and each reader refuses just the lines that hold them.
      if (text.includes("\0") && !this.problems.skipsJunk) {
        this.problems.stop(
          line + countLines(text.split("\0")[0]),
          "this is not plain text; save it as UTF-8, or a workbook as CSV",
        );
      }
      line += countLines(text);
      read += bytes.length;
      this.progress?.(`Reading ${this.path}`, read, this.size);
      yield text;
    }
    try {
      decoder?.decode();
    } catch {
      this.refuse(line, decoder!.encoding);
    }
  }

  private refuse(line: number, encoding: string): never {
    const fix = "save it as UTF-8, or name its code page, such as --encoding windows-1252";
    return this.problems.stop(line, `the text is not ${encoding.toUpperCase()}: ${fix}`);
  }

  /** Gives the lines a piece at a time, each with the number of its first. */
  async *lines(): AsyncGenerator<{ first: number; lines: string[] }> {
    let rest = "";
    let first = 1;
    for await (const piece of this.pieces()) {
      const lines = (rest + piece).split("\n");
      rest = lines.pop()!;
      yield { first, lines };
      first += lines.length;
      if (rest.length > textLimits.lineCharacters) this.problems.stop(first, longLine);
    }
    yield { first, lines: [rest] };
  }

  /** The first piece, for telling what kind of file this is. */
  async start(): Promise<string> {
    for await (const piece of this.pieces()) return piece;
    return "";
  }

  async whole(): Promise<string> {
    if (this.size > textLimits.wholeFileBytes)
      this.problems.stop(1, `the file is larger than ${textLimits.wholeFileBytes} bytes`);
    let text = "";
    for await (const piece of this.pieces()) text += piece;
    return text;
  }
}
