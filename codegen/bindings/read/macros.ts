import type { Token } from "./lexer.ts";
import { checkNesting, IncludeError, includeLimits } from "./limits.ts";

export interface Macro {
  name: string;
  directive: Token;
  /** The digits of `NAME(%1, %2)`. */
  parameters?: string[];
  body: Token[];
}

/** The `#define`s in force. */
export class Macros {
  readonly defined = new Map<string, Macro>();
  private expanded = 0;

  define(directive: Token): void {
    const [name, ...rest] = directive.operands!;
    if (name?.kind !== "name") throw new IncludeError(directive, "#define needs a name");
    const macro: Macro = { name: name.text, directive, body: rest };
    if (rest[0]?.text === "(" && !rest[0].spaced) {
      const end = rest.findIndex((token) => token.text === ")");
      if (end < 0) throw new IncludeError(directive, `The parameters of ${name.text} are never closed`);
      macro.parameters = rest.slice(1, end).flatMap((token) => (token.kind === "number" ? [token.text] : []));
      macro.body = rest.slice(end + 1);
    }
    this.defined.set(macro.name, macro);
  }

  /** Wraps a source of tokens in one that expands the macros in them. */
  expanding(source: () => Token | undefined): () => Token | undefined {
    const waiting: Token[] = [];
    const take = (): Token | undefined => waiting.pop() ?? source();
    return () => {
      for (;;) {
        const token = take();
        const macro = token?.kind === "name" ? this.defined.get(token.text) : undefined;
        if (!token || !macro || token.macros?.includes(macro.name)) return token;
        if (macro.parameters) {
          const open = take();
          if (open?.text !== "(") {
            if (open) waiting.push(open);
            return token;
          }
        }
        const tokens = this.substitute(macro, token, macro.parameters ? this.readArguments(token, take) : []);
        for (const each of tokens.reverse()) waiting.push(each);
      }
    };
  }

  expand(tokens: Token[]): Token[] {
    let at = 0;
    const next = this.expanding(() => tokens[at++]);
    const result: Token[] = [];
    for (let token = next(); token; token = next()) result.push(token);
    return result;
  }

  private readArguments(use: Token, take: () => Token | undefined): Token[][] {
    const values: Token[][] = [[]];
    for (let depth = 0; ;) {
      const token = take();
      if (!token) throw new IncludeError(use, `The arguments of ${use.text} are never closed`);
      this.spend(use);
      if (depth === 0 && token.text === ")") return values;
      if (["(", "[", "{"].includes(token.text)) depth++;
      else if ([")", "]", "}"].includes(token.text)) depth--;
      if (depth === 0 && token.text === ",") values.push([]);
      else values.at(-1)!.push(token);
    }
  }

  private substitute({ name, parameters = [], body }: Macro, use: Token, values: Token[][]): Token[] {
    const macros = [...(use.macros ?? []), name];
    checkNesting(macros.length, "Macros", use);
    const result: Token[] = [];
    for (let at = 0; at < body.length; at++) {
      const index = body[at].text === "%" ? parameters.indexOf(body[at + 1]?.text) : -1;
      if (index >= 0) at++;
      const { file, line } = use;
      for (const token of index < 0 ? [{ ...body[at], file, line, macros }] : (values[index] ?? [])) {
        this.spend(use);
        result.push(token);
      }
    }
    if (result.length > 0) result[0] = { ...result[0], doc: use.doc, deprecated: use.deprecated };
    if (result.length > 0 && use.note) result.push({ ...result.pop()!, note: use.note });
    return result;
  }

  private spend(use: Token): void {
    if (++this.expanded > includeLimits.expandedTokens) {
      throw new IncludeError(use, `Macros expand to more than ${includeLimits.expandedTokens} tokens`);
    }
  }
}
