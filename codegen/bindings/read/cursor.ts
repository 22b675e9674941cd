import type { Constant, Named } from "../model.ts";
import { evaluate, type Lookup } from "./constants.ts";
import type { Token } from "./lexer.ts";
import { IncludeError } from "./limits.ts";

const closers = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));

/** Semicolons are optional, so these words also end whatever comes before them. */
export const declarationWords = new Set(
  "native forward stock public static const new decl enum methodmap typedef typeset functag funcenum struct".split(" "),
);

/** The parser's place in the preprocessed tokens. */
export class Cursor {
  private readonly ahead: Token[] = [];
  /** The token last taken. */
  last!: Token;

  constructor(
    private readonly source: () => Token | undefined,
    readonly lookup: Lookup,
    readonly oldTags = new Set<string>(),
    readonly enumSizes = new Map<string, number>(),
    readonly structSizes = new Map<string, number>(),
  ) {}

  static over(tokens: Token[], lookup: Lookup, outer?: Cursor): Cursor {
    let at = 0;
    const cursor = new Cursor(() => tokens[at++], lookup, outer?.oldTags, outer?.enumSizes, outer?.structSizes);
    cursor.last = tokens[0] ?? outer?.last;
    return cursor;
  }

  /** A cursor over tokens that this one has taken. */
  inner(tokens: Token[]): Cursor {
    return Cursor.over(tokens, this.lookup, this);
  }

  peek(distance = 0): Token | undefined {
    while (this.ahead.length <= distance) {
      const token = this.source();
      if (!token) return undefined;
      this.ahead.push(token);
    }
    return this.ahead[distance];
  }

  at(text: string, distance = 0): boolean {
    return this.peek(distance)?.text === text;
  }

  take(expected = "more"): Token {
    if (!this.peek()) this.fail(expected);
    return (this.last = this.ahead.shift()!);
  }

  accept(text: string): boolean {
    return this.at(text) && this.take() !== undefined;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  name(): string {
    return this.peek()?.kind === "name" ? this.take().text : this.fail("a name");
  }

  fail(expected: string): never {
    const token = this.peek();
    const found = token ? JSON.stringify(token.text.slice(0, 40)) : "the end of the file";
    throw new IncludeError(token ?? this.last, `Expected ${expected}, but found ${found}`);
  }

  /** Takes one token, or a bracket with all that it holds. */
  group(into: Token[] = []): Token[] {
    const open: Token[] = [];
    do {
      if (open.length > 0 && !this.peek()) throw new IncludeError(open[0], `This "${open[0].text}" is never closed`);
      const token = this.take();
      if (closers.has(token.text)) open.push(token);
      else if (token.text === closers.get(open.at(-1)?.text ?? "")) open.pop();
      else if (token.kind === "symbol" && ")]}".includes(token.text)) {
        throw new IncludeError(token, `This "${token.text}" closes nothing`);
      }
      into.push(token);
    } while (open.length > 0);
    return into;
  }

  /** Takes the tokens up to the next separator outside brackets. */
  expression(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.peek(); token && !/^[,;)\]}]$/.test(token.text); token = this.peek()) {
      if (tokens.length > 0 && startsAnother(this.last, token)) break;
      this.group(tokens);
    }
    return tokens;
  }

  constant(): Constant | undefined {
    return evaluate(this.expression(), this.lookup);
  }

  /** Takes a function's body, which in the old syntax may be one bare statement. */
  body(): Token[] {
    return this.at("{") ? this.group() : this.expression();
  }
}

function startsAnother(last: Token, token: Token): boolean {
  const isComplete = last.kind !== "symbol" || ")]}".includes(last.text);
  return isComplete && token.kind === "name" && (token.line !== last.line || token.file !== last.file);
}

/** The name, place and comments of the declaration that starts at `first`. */
export function named(name: string, first: Token, note?: string): Named {
  return { name, file: first.file, line: first.line, doc: first.doc ?? note, deprecated: first.deprecated };
}
