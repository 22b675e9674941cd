import { FileError, type NextPiece } from "./text-files";

export enum Token {
  End,
  Open,
  Close,
  Word,
}

const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const STAR = 42;
const SLASH = 47;
const SEMICOLON = 59;
const BACKSLASH = 92;
const OPEN = 123;
const CLOSE = 125;

function unescape(letter: string): string {
  if (letter === "n") return "\n";
  if (letter === "r") return "\r";
  if (letter === "t") return "\t";
  return letter === '"' || letter === "\\" ? letter : `\\${letter}`;
}

/** Splits a config file into braces and words, quoted or bare. */
export class ConfigScanner {
  /** The text of the last `Token.Word`. */
  word = "";
  line = 1;
  private position = 0;

  /** `more` gives the lines that follow `text`. */
  constructor(
    private text: string,
    private readonly file: string,
    private readonly more?: NextPiece,
  ) {}

  error(problem: string, line: number): FileError {
    return new FileError(`${this.file}:${line}: ${problem}`);
  }

  next(): Token {
    this.skipBlanks();
    const byte = this.peek(0);
    if (byte === 0) return Token.End;
    if (byte === OPEN || byte === CLOSE) {
      this.position++;
      return byte === OPEN ? Token.Open : Token.Close;
    }
    this.word = byte === QUOTE ? this.quotedWord() : this.bareWord();
    return Token.Word;
  }

  /** The byte that many places ahead, or 0 past the end. */
  private peek(ahead: number): number {
    return this.position + ahead < this.text.length ? this.text.charCodeAt(this.position + ahead) : 0;
  }

  /** Whether any text is left. Pieces end with a line, so no word is split. */
  private hasText(): boolean {
    while (this.position >= this.text.length) {
      const piece = this.more?.();
      if (piece === undefined) return false;
      this.text = piece;
      this.position = 0;
    }
    return true;
  }

  private skipBlanks(): void {
    while (this.hasText()) {
      const byte = this.peek(0);
      if (byte === SEMICOLON || (byte === SLASH && this.peek(1) === SLASH)) {
        while (this.peek(0) !== NEWLINE && this.peek(0) !== 0) this.position++;
      } else if (byte === SLASH && this.peek(1) === STAR) this.skipBlockComment();
      else if (byte <= SPACE) this.advance();
      else return;
    }
  }

  private skipBlockComment(): void {
    const { line } = this;
    for (this.position += 2; this.hasText(); this.advance()) {
      if (this.peek(0) !== STAR || this.peek(1) !== SLASH) continue;
      this.position += 2;
      return;
    }
    throw this.error("this comment has no closing */", line);
  }

  private advance(): void {
    if (this.peek(0) === NEWLINE) this.line++;
    this.position++;
  }

  private bareWord(): string {
    const start = this.position;
    for (let byte = this.peek(0); byte > SPACE; byte = this.peek(0)) {
      if (byte === QUOTE || byte === OPEN || byte === CLOSE) break;
      this.position++;
    }
    return this.text.slice(start, this.position);
  }

  private quotedWord(): string {
    let word = "";
    let start = ++this.position;
    for (let byte = this.peek(0); byte !== QUOTE; byte = this.peek(0)) {
      if (byte === 0 || byte === NEWLINE) throw this.error("a closing quote is missing", this.line);
      if (byte === BACKSLASH && this.peek(1) >= SPACE) {
        word += this.text.slice(start, this.position) + unescape(this.text[this.position + 1]);
        start = ++this.position + 1;
      }
      this.position++;
    }
    return word + this.text.slice(start, this.position++);
  }
}
