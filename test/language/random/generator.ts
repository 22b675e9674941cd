// Expands the rules of expressions.ts and statements.ts. In a rule:
//   $int               an expression of that type; $result is of the type that the function returns
//   @int, #int         something to assign to; a variable, the same one throughout the rule
//   %a:int, %a         a new name, mutable with `!`, in scope in the rule's blocks; the same name again
//   $block $loop $case statements, where the last two allow `break`; $jump is one statement that leaves
//   $callback(int:T)   an arrow function; $stored is one that is kept, and $now one that is called at once
//   ?async             at the start: only where the scope allows that
import type { Code } from "./code.ts";
import { expressions, generic, places } from "./expressions.ts";
import { allowing, type Binding, binding, deeper, freshName, inFunction, type Scope } from "./scope.ts";
import { compound, declarations, jumps, simple } from "./statements.ts";
import { storedTypes, types } from "./types.ts";

const placeholder = /^\?\w+ |"(?:\\.|[^"\\])*"|\$(?:callback|stored|now)\([\w,]*:\w+\)|[$@#]\w+|%[a-z](?::\w+!?)?/g;

interface Rule {
  /** Plain text and placeholders, in turn. */
  pieces: string[];
  /** What it needs: `?allowed`, `#variable` or `@place`. */
  needs: string[];
}

const parsed = new Map<string, Rule>();

function parse(text: string): Rule {
  let rule = parsed.get(text);
  if (!rule) {
    const pieces = text.split(new RegExp(`(${placeholder.source})`));
    const needs = pieces.filter((piece, index) => index % 2 === 1 && /^[?#@]/.test(piece)).map((piece) => piece.trim());
    parsed.set(text, (rule = { pieces, needs: text.includes("$instance") ? [...needs, "?classes"] : needs }));
  }
  return rule;
}

const variables = (scope: Scope, type: string): Binding[] =>
  scope.bindings.filter((each) => each.type === type && !each.text.includes("("));

function isMet(need: string, scope: Scope): boolean {
  const name = need.slice(1);
  if (need[0] === "?") return scope.allows.includes(name);
  return need[0] === "#"
    ? variables(scope, name).length > 0
    : name in places || variables(scope, name).some((each) => each.isMutable);
}

export class Generator {
  /** `below(n)` gives a random integer from 0 to n - 1. */
  constructor(readonly below: (limit: number) => number) {}

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  storedType(scope: Scope): string {
    return this.pick(storedTypes.filter((type) => type !== "instance" || scope.allows.includes("classes")));
  }

  private choose(rules: string[], scope: Scope): string {
    for (;;) {
      const rule = this.pick(rules);
      if (parse(rule).needs.every((need) => isMet(need, scope))) return rule;
    }
  }

  /** Gives the code, and the scope with the rule's new names. */
  expand(rule: string, scope: Scope): [Code, Scope] {
    const { pieces } = parse(rule);
    const named = new Map<string, string>();
    // New names are taken from the start, so that none is used inside its own initialiser.
    const binders = pieces.filter((piece) => /^%[a-z]:/.test(piece));
    const fresh = binders.map((piece, index) => {
      named.set(piece.slice(0, 2), freshName(scope, index));
      return { type: piece.slice(3).replace("!", ""), text: freshName(scope, index), isMutable: piece.endsWith("!") };
    });
    const outside = binding(scope, ...fresh.map(({ text }) => ({ type: "hidden", text })));
    const inside = binding(scope, ...fresh);

    const fill = (piece: string): string | Code => {
      const name = piece.slice(1);
      if (piece[0] === '"') return piece;
      if (piece[0] === "?") return "";
      if (piece[0] === "%") return named.get(piece.slice(0, 2))!;
      if (piece[0] === "@") return this.place(name, outside);
      if (piece[0] === "#") {
        if (!named.has(piece)) named.set(piece, this.pick(variables(scope, name)).text);
        return named.get(piece)!;
      }
      if (name === "block") return this.block(inside);
      if (name === "loop") return this.block(allowing(inside, "loop"));
      if (name === "case") return this.block(allowing(inside, "switch"));
      if (name === "jump") return this.jump(outside);
      if (name.includes("(")) return this.arrow(name, outside);
      return this.expression(name === "result" ? scope.result! : name, outside);
    };
    return [{ parts: pieces.map((piece, index) => (index % 2 === 1 ? fill(piece) : piece)) }, inside];
  }

  expression(type: string, scope: Scope): Code {
    const { annotation, literals } = types[type];
    const named = variables(scope, type).map(({ text }) => text);
    const calls = scope.bindings
      .filter((each) => each.type === type && each.text.includes("("))
      .map(({ text }) => text);
    let rules: string[];
    if (scope.depth <= 0 || this.chance(30)) rules = named.length > 0 && this.chance(75) ? named : literals;
    else if (calls.length > 0 && this.chance(25)) rules = [...calls, literals[0]];
    else if (expressions[type].length > 0 && this.chance(88)) rules = expressions[type];
    else
      rules =
        type === "promise" ? literals : generic.map((rule) => rule.replace(/\bT\b/g, type).replace("TYPE", annotation));
    const [code] = this.expand(this.choose(rules, scope), deeper(scope));
    return { ...code, kind: type, simplest: literals[0] };
  }

  private place(type: string, scope: Scope): string | Code {
    const mutable = variables(scope, type).filter(({ isMutable }) => isMutable);
    if (mutable.length > 0 && (!places[type] || this.chance(70))) return this.pick(mutable).text;
    return this.expand(this.choose(places[type], scope), deeper(scope))[0];
  }

  private arrow(form: string, scope: Scope): Code {
    const [use, given, result] = form.split(/[(:)]/);
    const params = given
      .split(",")
      .filter(Boolean)
      .map((type, index) => ({ type, text: freshName(scope, index), isMutable: true }));
    const isAsync = result === "promise" && this.chance(80);
    const inner = inFunction(binding(scope, ...params), isAsync ? "int" : result, {
      isAsync,
      mayCall: use !== "stored",
    });
    const list = params.map(({ type, text }) => (use === "stored" ? `${text}: ${types[type].annotation}` : text));
    const mayInfer = types[result].isInferred || ["int", "wide", "float", "string", "bool", "promise"].includes(result);
    const written = mayInfer && use !== "stored" && this.chance(50) ? "" : `: ${types[result].annotation}`;
    const head = `${isAsync ? "async " : ""}(${list.join(", ")})${written} => `;
    // A `finally` could drop a promise that is being returned, and its rejection would go unheard.
    const body =
      inner.result === "promise" || this.chance(50) ? this.expression(inner.result!, inner) : this.body(inner);
    return { parts: use === "now" ? ["(", head, body, ")()"] : [head, body] };
  }

  /** A function's body, with its braces. */
  body(scope: Scope): Code {
    const [statements, after] = this.statements(scope, 1 + this.below(3));
    return { parts: ["{\n", statements, "return ", this.expression(scope.result!, after), ";\n}"] };
  }

  private block(scope: Scope): Code {
    const [statements, after] = this.statements(deeper(scope), 1 + this.below(2));
    return { parts: ["\n", statements, this.chance(12) ? this.jump(after) : ""] };
  }

  private jump(scope: Scope): Code {
    return { parts: [this.expand(this.choose(jumps, scope), deeper(scope))[0], "\n"], simplest: "{}" };
  }

  /** Ends by printing the variables that it declared. */
  statements(outer: Scope, count: number): [Code, Scope] {
    const parts: Code[] = [];
    let scope = outer;
    for (let index = 0; index < count; index++) {
      const [code, after] = this.statement(scope);
      parts.push({ parts: [code, "\n"], kind: "statement", simplest: "" });
      scope = after;
    }
    return [{ parts: [...parts, show(scope.bindings.slice(outer.bindings.length))] }, scope];
  }

  private statement(scope: Scope): [Code, Scope] {
    const roll = this.below(100);
    if (roll < 22) return this.variable(scope);
    if (roll < 27) return this.expand(this.choose(declarations, scope), scope);
    if (roll < 31 && scope.depth > 1) return this.declaredFunction(deeper(scope), scope.depth);
    if (roll < 42) {
      const type = this.storedType(scope);
      return [this.expand(isMet(`@${type}`, scope) ? `@${type} = $${type};` : `void $${type};`, scope)[0], scope];
    }
    return [this.expand(this.choose(roll < 65 || scope.depth <= 1 ? simple : compound, scope), scope)[0], scope];
  }

  variable(scope: Scope, type = this.storedType(scope)): [Code, Scope] {
    const { annotation, isInferred } = types[type];
    const [keyword, mark] = this.chance(70) ? ["let", "!"] : ["const", ""];
    // A constant may take a narrower type from its value, since nothing else is assigned to it.
    const mayInfer =
      isInferred || (keyword === "const" && ["int", "wide", "float", "string", "closure"].includes(type));
    const written = mayInfer && this.chance(60) ? "" : `: ${annotation}`;
    return this.expand(`${keyword} %a:${type}${mark} ${written} = $${type};`, scope);
  }

  /** A function that later code may call. It may call itself, twice over at most. */
  declaredFunction(scope: Scope, depthAfter = scope.depth): [Code, Scope] {
    const name = freshName(scope);
    const type = this.chance(25) ? "promise" : this.pick(["int", "string", this.storedType(scope)]);
    const mayCall = scope.allows.includes("calls") && this.chance(50);
    const params = Array.from({ length: this.below(4) }, (_, index) => ({
      type: this.storedType(scope),
      text: freshName(scope, index + 2),
      isMutable: true,
    }));
    const call = (...more: string[]): string =>
      `${mayCall ? "?calls " : ""}${name}(${[...params.map((each) => `$${each.type}`), ...more].join(", ")})`;

    const turns = freshName(scope, 1);
    const isAsync = type === "promise";
    const withParams = binding(scope, { type: "hidden", text: name }, { type: "hidden", text: turns }, ...params);
    const inner = inFunction(withParams, isAsync ? "int" : type, { isAsync, mayCall });
    const list = params.map((each) => `${each.text}: ${types[each.type].annotation}`);
    let body = this.body(inner);
    if (this.chance(20)) {
      list.push(`${turns} = 2`);
      const again = this.expand(call(`${turns} - 1`), { ...inner, depth: 1 })[0];
      body = { parts: [`{\nif (${turns} > 0) ${isAsync ? "await " : ""}`, again, ";\n", body, "\n}"] };
    }
    const head = `${isAsync ? "async " : ""}function ${name}(${list.join(", ")}): ${types[type].annotation} `;
    return [{ parts: [head, body] }, binding({ ...scope, depth: depthAfter }, { type, text: call() })];
  }
}

/** Prints those of the bindings that are variables. */
export function show(bindings: Binding[]): Code {
  const shown = bindings.filter(({ type, text }) => types[type]?.shown && !text.includes("("));
  const lines = shown.map(({ type, text }) => `console.log(\`${text} ${types[type].shown.replaceAll("_", text)}\`);\n`);
  return { parts: lines.map((line) => ({ parts: [line], simplest: "" })) };
}
