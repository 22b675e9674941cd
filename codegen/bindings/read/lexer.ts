import type { Place } from "../model.ts";
import { IncludeError } from "./limits.ts";

export interface Token extends Place {
  /** An `invalid` token is an error only if it is not skipped, as by `#if 0`. */
  kind: "name" | "number" | "string" | "character" | "symbol" | "directive" | "invalid";
  /** Of a directive, the word after `#`. */
  text: string;
  /** Whether white space comes before it. */
  spaced: boolean;
  /** The comment above it. */
  doc?: string;
  /** The comment after it on its line. */
  note?: string;
  /** The rest of a directive's line. */
  operands?: Token[];
  deprecated?: string;
  /** The macros whose expansion it came from. */
  macros?: string[];
}

const patterns = [
  ["name", /[A-Za-z_@][\w@]*/y],
  ["number", /0x[\da-fA-F_]+|0b[01_]+|0o[0-7_]+|\d[\d_]*(?:\.\d[\d_]*(?:e[-+]?\d+)?)?/y],
  ["symbol", /\.\.\.|>>>=?|<<=?|>>=?|&&|\|\||\+\+|--|::|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:;,.(){}[\]#]/y],
] as const;

/** These take the rest of their line as it stands: a path or a sentence. */
const textDirectives = new Set(["include", "tryinclude", "pragma", "error", "warning", "file"]);

class Lexer {
  private readonly tokens: Token[] = [];
  private at = 0;
  private line = 1;
  private previous: Token | undefined;
  private directive: Token | undefined;
  private comments: string[] = [];
  private lastCommentLine = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  run(): Token[] {
    const { text } = this;
    while (this.at < text.length) {
      const char = text[this.at];
      if (char === "\n") this.endLine();
      else if (" \t\v\f".includes(char)) this.at++;
      else if (char === "\\" && this.match(/\\[ \t]*\n/y)) this.line++;
      else if (text.startsWith("//", this.at) || text.startsWith("/*", this.at)) this.readComment();
      else if (char === "#" && !this.previous) this.readDirective();
      else if (char === '"' || char === "'") this.readQuoted(char);
      else this.readWord();
    }
    return this.tokens;
  }

  private endLine(): void {
    this.at++;
    this.line++;
    this.previous = this.directive = undefined;
    // A blank line detaches an ordinary comment from what follows, but not a doc comment.
    if (this.line > this.lastCommentLine + 1 && !this.comments[0]?.startsWith("/**")) this.comments = [];
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private add(kind: Token["kind"], text: string, start: number): Token {
    const spaced = /\s/.test(this.text[start - 1] ?? " ");
    const token: Token = { kind, text, spaced, file: this.file, line: this.line };
    if (this.comments.length > 0) token.doc = this.comments.splice(0).join("\n");
    (this.directive?.operands ?? this.tokens).push(token);
    return (this.previous = token);
  }

  private readComment(): void {
    let comment = this.match(/\/\/[^\n]*/y);
    if (comment === undefined) {
      const end = this.text.indexOf("*/", this.at + 2);
      if (end < 0) throw new IncludeError({ file: this.file, line: this.line }, "This comment is never closed");
      comment = this.text.slice(this.at, end + 2);
      this.at = end + 2;
      this.line += comment.split("\n").length - 1;
    }
    if (this.previous) (this.directive ?? this.previous).note ??= comment;
    else if (comment.startsWith("/**")) this.comments = [comment];
    else this.comments.push(comment);
    this.lastCommentLine = this.line;
  }

  private readDirective(): void {
    const start = this.at;
    const name = this.match(/#[ \t]*\w*/y)!.slice(1);
    this.directive = this.add("directive", name.trim(), start);
    this.directive.operands = [];
    if (!textDirectives.has(name.trim())) return;
    const rest = this.match(/[^\n]*/y)!;
    // An ordinary comment may follow, but not a URL's slashes.
    const end = rest.search(/\/\*|(?<!:)\/\//);
    if (end >= 0) this.at -= rest.length - end;
    this.add("string", (end < 0 ? rest : rest.slice(0, end)).trim(), this.at);
  }

  private readQuoted(quote: string): void {
    const start = this.at++;
    const { text } = this;
    for (; this.at < text.length && text[this.at] !== "\n" && text[this.at] !== quote; this.at++) {
      if (text[this.at] === "\\" && text[++this.at] === "\n") this.line++;
    }
    if (text[this.at] !== quote) this.add("invalid", quote, start);
    else this.add(quote === '"' ? "string" : "character", text.slice(start, ++this.at), start);
  }

  private readWord(): void {
    const start = this.at;
    for (const [kind, pattern] of patterns) {
      const word = this.match(pattern);
      if (word !== undefined) return void this.add(kind, word, start);
    }
    this.add("invalid", this.text[this.at++], start);
  }
}

/** Lines must end in `\n` alone, as `decodeText` leaves them. */
export function tokenize(text: string, file: string): Token[] {
  return new Lexer(text, file).run();
}
