// What the names in one stock stand for.
import { ts } from "ts-morph";
import type { Constant, Declaration, EnumMember, Global, Stock, Unit } from "../model.ts";
import { remember } from "../../../lib/support/remember.ts";
import type { Token } from "../read/lexer.ts";
import { readExpression } from "../read/statements.ts";
import type { Expr } from "../syntax.ts";
import { identifier, Unbindable, type Scope } from "../write/scope.ts";
import { shapeOf } from "./callees.ts";
import { keyOf, type Progress } from "./progress.ts";
import { Types } from "./types.ts";
import { cell, literal, nothing, target, type Value, type Variable } from "./values.ts";

type Entry = Declaration | (EnumMember & { kind: "member"; isInEnum: () => boolean });

const nulls = ["null", "INVALID_HANDLE", "INVALID_FUNCTION", "NULL_VECTOR", "NULL_STRING"];
/** Translated code needs these names for itself. */
const taken = /^(Array|Math|args|float|self|charAt|withChar|refTo|tailOf|rows|copyInto|throughCells|loop\d*|cells\d*)$/;

export const localName = (name: string): string => (taken.test(name) ? `${name}_` : identifier(name));

const tables = new WeakMap<Unit, Map<string, Entry[]>>();

function tableOf(scope: Scope): Map<string, Entry[]> {
  return remember(tables, scope.include.unit, ({ declarations }) => {
    const table = new Map<string, Entry[]>();
    const entries = declarations.flatMap((each): Entry[] =>
      each.kind === "enum"
        ? each.members.map((member) => ({ ...member, kind: "member", isInEnum: () => scope.defines(each) }))
        : [each],
    );
    for (const entry of entries) remember(table, entry.name, () => []).push(entry);
    return table;
  });
}

export class Context {
  readonly types: Types;
  readonly progress: Progress;
  /** The innermost block is last. */
  private readonly blocks = [new Map<string, Variable>()];

  /** `owner` is the stock or the variable whose code this is. */
  constructor(
    readonly scope: Scope,
    readonly owner: Declaration,
  ) {
    this.types = new Types(scope);
    this.progress = scope.run.progress;
  }

  readonly isTag = (name: string): boolean => /^(int|float|bool|char|any)$/.test(name) || this.scope.isType(name);

  parse(tokens: Token[]): Expr {
    return readExpression(tokens, this.isTag);
  }

  inBlock<T>(write: () => T): T {
    this.blocks.push(new Map());
    const result = write();
    this.blocks.pop();
    return result;
  }

  keyFor(name: string): string {
    return `${keyOf(this.owner)}/${name}`;
  }

  declare(name: string, variable: Variable): void {
    this.blocks.at(-1)!.set(name, variable);
  }

  local(name: string): Variable | undefined {
    return this.blocks.findLast((block) => block.has(name))?.get(name);
  }

  /** The include's own declaration of that name, unless it is SourceMod's and `typepawn/sourcemod` has it. */
  entry(name: string): Entry | undefined {
    const { library, modules } = this.scope.run;
    if (nulls.includes(name)) return undefined;
    const isSeen = (each: Entry): boolean => !("isPrivate" in each && each.isPrivate) || each.file === this.owner.file;
    const entry = tableOf(this.scope).get(name)?.findLast(isSeen);
    if (entry && !modules.has(entry.file) && library.values.has(name)) return undefined;
    if (entry?.kind === "unbound") throw new Unbindable(`${name} is not bound`);
    return entry;
  }

  stock(name: string): Stock | undefined {
    const entry = this.entry(name);
    return entry?.kind === "stock" ? entry : undefined;
  }

  read(variable: Variable): Value {
    const { name, storage, tag, dimensions, isNullable, isEnumTyped } = variable;
    const place = target(storage === "plain" ? name : `${name}.value`, { tag, dimensions, isNullable, isEnumTyped });
    const value = variable.isAnyCell ? { ...this.types.view(place, { tag, dimensions }), store: place.store } : place;
    return { ...value, variable, constant: variable.constant, store: variable.isConst ? undefined : value.store };
  }

  globalVariable(global: Global, name: string, dimensions: number[]): Variable {
    const { tag, isConst, isPrivate } = global;
    const key = keyOf(global);
    // Another module cannot assign to a `let`.
    const isSingle = tag === "char" ? dimensions.length <= 1 : dimensions.length === 0 && !this.scope.structOf(tag);
    if (isSingle && !isConst && !isPrivate) this.progress.need(key, "boxed");
    return this.variable({ name, key, tag, dimensions, isConst });
  }

  /** A variable as its uses so far need it to be held. */
  variable(facts: Omit<Variable, "storage">): Variable {
    const { key, tag, dimensions } = facts;
    const needed = this.progress.storageOf(key);
    const isText = tag === "char" && dimensions.length === 1;
    const isCell = dimensions.length === 0 && !this.scope.structOf(tag);
    const storage = isText ? needed : isCell && needed !== "plain" ? "boxed" : "plain";
    return {
      ...facts,
      storage,
      isNullable: facts.isNullable || (storage === "boxed" && isCell && this.types.isHandle(tag)),
    };
  }

  /** A name that is no variable of the include's. */
  constant(name: string): Value {
    const { scope } = this;
    if (nulls.includes(name)) return nothing;
    const entry = this.entry(name);
    if (entry?.kind === "variable") return { ...cell(scope.importValue(entry), entry.tag), isEnumTyped: true };
    if (entry?.kind === "member" && entry.isInEnum())
      return this.named(`${scope.resolve(entry.constant.tag).text}.${name.replaceAll("@", "$")}`, entry.constant);
    if (entry?.kind === "member" || entry?.kind === "constant") {
      const { tag, value } = entry.constant;
      if (value === 0 && this.types.isHandle(tag)) return nothing;
      if (scope.run.modules.has(entry.file)) return this.named(scope.importValue(entry), entry.constant);
      return this.types.convert(literal(entry.constant), { tag, dimensions: typeof value === "string" ? [0] : [] });
    }
    const node = scope.run.library.values.get(name);
    const constant = scope.include.unit.constant(name);
    if (node && ts.isEnumMember(node))
      return this.named(`${scope.resolve(node.parent.name.text).text}.${name}`, constant!);
    if (node && ts.isVariableDeclaration(node)) {
      const text = scope.importProvided(name);
      return constant ? this.named(text, constant) : { ...cell(text, ""), ...shapeOf(node.type!.getText(), scope) };
    }
    const size = scope.include.unit.enumSizes.get(name);
    if (constant ?? size !== undefined) return literal(constant ?? { tag: "int", value: size! });
    throw new Unbindable(entry || node ? `it uses ${name} as a value` : scope.whyUnknown(name));
  }

  private named(text: string, constant: Constant): Value {
    const isEnumTyped = this.types.kindOf(constant.tag) === "enum";
    return { ...literal(constant), ...cell(text, constant.tag), dimensions: literal(constant).dimensions, isEnumTyped };
  }
}
