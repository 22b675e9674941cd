import type { Unit } from "../model.ts";
import { evaluate, integer, type Lookup } from "./constants.ts";
import type { Token } from "./lexer.ts";
import { checkNesting, IncludeError } from "./limits.ts";
import { Macros } from "./macros.ts";
import type { Sources } from "./sources.ts";

/** What `#if` can ask about the declarations read so far. */
export interface Symbols {
  constant: Lookup;
  has(name: string): boolean;
}

interface Condition {
  start: Token;
  /** `waiting` until a branch is chosen, and `done` after that branch. */
  state: "waiting" | "active" | "done";
}

interface OpenFile {
  file: string;
  tokens: Token[];
  at: number;
  conditions: Condition[];
}

/** Hands out tokens one at a time, since a directive may depend on the declaration just before it. */
export class Preprocessor {
  readonly macros = new Macros();
  readonly includes: Unit["includes"] = new Map();
  readonly missing: Unit["missing"] = [];
  readonly next = this.macros.expanding(() => this.nextUnexpanded());
  private readonly open: OpenFile[] = [];
  private deprecation: Token | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly symbols: Symbols,
  ) {}

  /** A file is read once, whether or not it has a guard. */
  enter(file: string, tokens?: Token[]): void {
    if (this.includes.has(file)) return;
    this.includes.set(file, []);
    this.open.push({ file, tokens: tokens ?? this.sources.tokens(file), at: 0, conditions: [] });
  }

  private nextUnexpanded(): Token | undefined {
    for (let current = this.open.at(-1); current; current = this.open.at(-1)) {
      const token = current.tokens[current.at++];
      const condition = current.conditions.at(-1);
      if (!token) {
        if (condition) throw new IncludeError(condition.start, "This #if has no #endif");
        this.open.pop();
      } else if (token.kind === "directive" && this.branch(token, current.conditions)) continue;
      else if (condition && condition.state !== "active") continue;
      else if (token.kind === "directive") this.obey(token, current);
      else return this.withDeprecation(token);
    }
    return undefined;
  }

  private withDeprecation(token: Token): Token {
    const pragma = this.deprecation;
    if (!pragma) return token;
    this.deprecation = undefined;
    return { ...token, doc: token.doc ?? pragma.doc, deprecated: pragma.deprecated };
  }

  private branch(directive: Token, conditions: Condition[]): boolean {
    const condition = conditions.at(-1);
    if (directive.text === "if") {
      const skipped = condition && condition.state !== "active";
      conditions.push({ start: directive, state: skipped ? "done" : this.holds(directive) ? "active" : "waiting" });
      checkNesting(conditions.length, "#if blocks", directive);
      return true;
    }
    if (!["else", "elseif", "endif"].includes(directive.text)) return false;
    if (!condition) throw new IncludeError(directive, `This #${directive.text} has no #if`);
    if (directive.text === "endif") conditions.pop();
    else if (condition.state !== "waiting") condition.state = "done";
    else if (directive.text === "else" || this.holds(directive)) condition.state = "active";
    return true;
  }

  private holds(directive: Token): boolean {
    const operands = directive.operands!;
    const tokens: Token[] = [];
    for (let at = 0; at < operands.length; at++) {
      if (operands[at].text !== "defined") {
        tokens.push(operands[at]);
        continue;
      }
      const bracketed = operands[at + 1]?.text === "(";
      const name = operands[at + (bracketed ? 2 : 1)]?.text ?? "";
      const isDefined = this.macros.defined.has(name) || this.symbols.has(name);
      tokens.push({ ...operands[at], kind: "number", text: isDefined ? "1" : "0" });
      at += bracketed ? 3 : 1;
    }
    const result = evaluate(this.macros.expand(tokens), (name) => this.symbols.constant(name) ?? integer(0));
    if (!result) throw new IncludeError(directive, `The condition of this #${directive.text} is not a constant`);
    return result.value !== 0;
  }

  private obey(directive: Token, current: OpenFile): void {
    const operand = directive.operands![0]?.text ?? "";
    switch (directive.text) {
      case "define":
        return this.macros.define(this.withDeprecation(directive));
      case "undef":
        return void this.macros.defined.delete(operand);
      case "endinput":
        return void this.open.pop();
      case "include":
      case "tryinclude":
        return this.include(directive, operand, current.file);
      case "pragma":
        if (/^deprecated\b/.test(operand)) this.deprecation = { ...directive, deprecated: operand.slice(10).trim() };
        return;
      case "error":
        throw new IncludeError(directive, `#error ${operand}`);
      case "assert":
      case "warning":
      case "line":
      case "file":
      case "emit":
        return;
      default:
        throw new IncludeError(directive, `Unknown directive #${directive.text.slice(0, 40)}`);
    }
  }

  private include(directive: Token, operand: string, from: string): void {
    const name = /^[<"]?([^>"]*)/.exec(operand)![1].trim();
    if (!name) throw new IncludeError(directive, `#${directive.text} needs a file name`);
    const file = this.sources.find(name, from);
    if (file) {
      this.includes.get(from)!.push(file);
      this.enter(file);
      checkNesting(this.open.length, "Includes", directive);
    } else if (directive.text === "include") this.missing.push({ name, file: from, line: directive.line });
  }
}
