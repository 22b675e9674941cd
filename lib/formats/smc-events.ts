// SourceMod's SMC text format as a stream of events. Its oddities are kept, so that a file reads here as it will there.

/** SourceMod's `SMCError`. */
export enum SmcError {
  Okay,
  StreamOpen,
  StreamError,
  Custom,
  InvalidSection1,
  InvalidSection2,
  InvalidSection3,
  InvalidSection4,
  InvalidSection5,
  InvalidTokens,
  TokenOverflow,
  InvalidProperty1,
}

/** SourceMod's own wording, by `SmcError`. */
export const smcErrorTexts: readonly (string | undefined)[] = [
  undefined,
  "Stream failed to open",
  "Stream returned read error",
  "Callback error",
  "Un-quoted section has invalid tokens",
  "Section declared without header",
  "Section declared with unknown tokens",
  "Section ending without a matching section beginning",
  "Section beginning without a matching ending",
  "Line contained too many invalid tokens",
  "Token buffer overflowed",
  "A property was declared outside of a section",
];

/** SourceMod's `SMCResult`. */
export enum SmcResult {
  Continue,
  Halt,
  HaltFail,
}

/** A handler that returns nothing continues. Lines count from 1. */
export interface SmcListener {
  enter?(name: string, line: number): SmcResult | void;
  keyValue?(key: string, value: string, line: number): SmcResult | void;
  leave?(line: number): SmcResult | void;
  rawLine?(text: string, line: number): SmcResult | void;
}

export interface SmcOutcome {
  error: SmcError;
  /** Whether reading stopped before the end, by an error or at the listener's wish. */
  halted: boolean;
  line: number;
  column: number;
}

/** A line has to fit SourceMod's read buffer. */
export const longestSmcLine = 4094;

interface Token {
  start: number;
  end?: number;
  quoted?: boolean;
}

const escapes: Record<string, string> = { n: "\n", t: "\t", r: "\r", "\\": "\\", '"': '"' };

class Reader {
  line = 1;
  column = 0;
  private depth = 0;
  private inside: "quote" | "lineComment" | "blockComment" | undefined;
  private lineStart = 0;
  private open: Token | undefined;
  /** Finished tokens that are not yet a section name or a pair. */
  private staged: Token[] = [];

  constructor(
    private readonly text: string,
    private readonly listener: SmcListener,
  ) {}

  /** Here and below, a result other than `undefined` stops the reading. */
  read(): SmcError | undefined {
    for (let at = 0; at < this.text.length; at++, this.column++) {
      if (at - this.lineStart > longestSmcLine) return SmcError.TokenOverflow;
      let stop: SmcError | undefined;
      if (this.text[at] === "\n") stop = this.endLine(at);
      else if (this.inside === undefined) stop = this.readPlain(at);
      else if (this.inside === "quote") stop = this.readQuoted(at);
      else if (this.inside === "blockComment" && this.text.startsWith("*/", at)) {
        this.inside = undefined;
        at++;
        this.column++;
      }
      if (stop !== undefined) return stop;
    }
    if (this.depth > 0) return SmcError.InvalidSection5;
    return this.open || this.staged.length > 0 ? SmcError.InvalidTokens : undefined;
  }

  private endLine(at: number): SmcError | undefined {
    let stop = this.finishToken(at);
    stop ??= verdict(this.listener.rawLine?.(this.text.slice(this.lineStart, at), this.line));
    stop ??= this.emitPair();
    if (stop !== undefined) return stop;
    if (this.inside !== "blockComment") this.inside = undefined;
    this.line++;
    this.column = 0;
    this.lineStart = at + 1;
    return undefined;
  }

  private readQuoted(at: number): SmcError | undefined {
    // Any backslash hides the quote, even one that is itself escaped.
    if (this.text[at] !== '"' || this.text[at - 1] === "\\") return undefined;
    this.inside = undefined;
    this.open!.quoted = true;
    return this.finishToken(at);
  }

  private readPlain(at: number): SmcError | undefined {
    const char = this.text[at];
    if (" \t\r\v\f".includes(char)) {
      if (!this.open) return undefined;
      if (this.staged.length === 0) return this.finishToken(at);
      // After a quoted key, a bare value runs to the end of the line, spaces and all.
      return this.staged.at(-1)!.quoted ? undefined : SmcError.InvalidTokens;
    }
    if (char === "{") return this.enter();
    if (char === "}") return this.leave();
    if (char === '"') {
      const stop = this.finishToken(at);
      this.open = { start: at };
      this.inside = "quote";
      return stop;
    }
    if (char === ";" || this.text.startsWith("//", at)) this.inside = "lineComment";
    else if (this.text.startsWith("/*", at)) this.inside = "blockComment";
    else if (char !== "/") this.open ??= { start: at };
    return this.inside ? this.finishToken(at) : undefined;
  }

  private enter(): SmcError | undefined {
    if (this.finishToken(undefined) !== undefined || this.staged.length === 2) return SmcError.InvalidSection1;
    const name = this.staged.pop();
    if (!name) return SmcError.InvalidSection2;
    this.depth++;
    return verdict(this.listener.enter?.(this.textOf(name), this.line));
  }

  private leave(): SmcError | undefined {
    if (this.staged.length === 2) return SmcError.InvalidSection3;
    this.finishToken(undefined);
    if (this.staged.length === 1) return SmcError.InvalidSection3;
    const stop = this.emitPair();
    if (stop !== undefined) return stop;
    if (this.depth === 0) return SmcError.InvalidSection4;
    this.depth--;
    return verdict(this.listener.leave?.(this.line));
  }

  private emitPair(): SmcError | undefined {
    if (this.staged.length < 2) return undefined;
    if (this.depth === 0) return SmcError.InvalidProperty1;
    const [key, value] = this.staged.splice(0);
    // SourceMod ends a bare key by overwriting the next byte, which may be the start of an unclosed value.
    const text = value.start === key.end && !value.quoted ? "" : this.textOf(value);
    return verdict(this.listener.keyValue?.(this.textOf(key), text, this.line));
  }

  private finishToken(end: number | undefined): SmcError | undefined {
    if (!this.open) return undefined;
    if (this.staged.length === 2) return SmcError.InvalidTokens;
    this.staged.push({ ...this.open, end });
    this.open = undefined;
    return undefined;
  }

  /** SourceMod never ends a bare word that a brace cuts off, so it runs on through the read buffer. */
  private textOf({ start, end = start + longestSmcLine, quoted }: Token): string {
    const raw = this.text.slice(quoted ? start + 1 : start, end);
    return this.text[start] === '"' ? raw.replace(/\\([ntr\\"])/g, (_, letter: string) => escapes[letter]) : raw;
  }
}

function verdict(result: SmcResult | void): SmcError | undefined {
  if (!result) return undefined;
  return result === SmcResult.HaltFail ? SmcError.Custom : SmcError.Okay;
}

/** Reports each section, pair and line of `text`, which may be decoded text or one character per byte. */
export function readSmc(text: string, listener: SmcListener): SmcOutcome {
  const reader = new Reader(text.replace(/^(\uFEFF|\xEF\xBB\xBF)/, ""), listener);
  const stop = reader.read();
  return { error: stop ?? SmcError.Okay, halted: stop !== undefined, line: reader.line, column: reader.column };
}
