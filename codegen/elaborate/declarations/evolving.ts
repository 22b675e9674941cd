import { ts } from "ts-morph";
import { declarationOf, isAssignmentTarget, skipParentheses } from "../../frontend/syntax.ts";
import { usesOf } from "../../frontend/uses.ts";
import { hasFields, isCollection, isNullish } from "../../types/queries.ts";
import { canHold, join } from "../../types/relations.ts";
import { arrayOf, membersOf, neverType, undefinedType, unknownType, type Type } from "../../types/type.ts";
import { isUntyped } from "../../types/written.ts";
import { arrayCallIn } from "../builtins/sized-arrays.ts";
import type { Scope } from "../core/scope.ts";
import { arrayHints } from "../expressions/array-literal.ts";

// `let x;`, `const list = []` and `Array(n)` have no one type in TypeScript. Theirs is whatever their uses give them.

const Kind = ts.SyntaxKind;

const isEmptyList = (node: ts.Expression): boolean => ts.isArrayLiteralExpression(node) && node.elements.length === 0;

function assignedTo(target: ts.Node): ts.Expression | undefined {
  const { parent } = target;
  if (!ts.isBinaryExpression(parent) || parent.left !== target) return undefined;
  return ["=", "??=", "||=", "&&="].includes(parent.operatorToken.getText()) ? parent.right : undefined;
}

/** The values that this use of an array puts into it. */
function addedThrough(use: ts.Node): readonly ts.Expression[] {
  const { parent } = use;
  if (ts.isElementAccessExpression(parent) && parent.expression === use) {
    const value = assignedTo(parent);
    return value ? [value] : [];
  }
  if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(parent.parent)) return [];
  const given = parent.parent.arguments;
  const { text } = parent.name;
  return text === "fill" ? given.slice(0, 1) : text === "push" || text === "unshift" ? given : [];
}

/** One type for them all. The first object's serves for those like it, as in TypeScript. */
function merged(candidates: Type[]): Type {
  const isKnown = (all: Type, object: Type): boolean =>
    hasFields(object) && membersOf(all).some((member) => canHold(member, object) && canHold(object, member));
  return candidates.flatMap(membersOf).reduce((all, next) => (isKnown(all, next) ? all : join([all, next])), neverType);
}

/** Whether nothing is known of it but that it may be missing. */
const isVague = (type: Type): boolean => membersOf(type).every(isNullish);

class Evidence {
  private readonly open = new Set<ts.Node>();

  constructor(private readonly scope: Scope) {}

  private known(type: ts.Type | undefined, at: ts.Node): Type[] {
    const { checker } = this.scope;
    if (!type || isUntyped(checker, type)) return [];
    return [this.scope.translate(checker.getWidenedType(checker.getBaseTypeOfLiteralType(type)), at)];
  }

  private typeOf(written: ts.Expression): Type[] {
    const node = skipParentheses(written);
    const { checker } = this.scope;
    if (ts.isSpreadElement(node))
      return this.typeOf(node.expression).flatMap((list) => arrayHints(list).map(({ args }) => args[0]));
    if (node.kind === Kind.NullKeyword || node.getText() === "undefined") return [this.scope.checkedType(node)];
    if (isEmptyList(node)) return [arrayOf(neverType)];
    const seen = this.known(checker.getTypeAtLocation(node), node);
    if (seen.length > 0) return seen;
    const filler = arrayCallIn(this.scope, node)?.filler;
    if (filler) return this.typeOf(filler).map(arrayOf);
    const declaration = ts.isIdentifier(node) && declarationOf(checker, node);
    return declaration && ts.isVariableDeclaration(declaration) ? [this.of(declaration) ?? []].flat() : [];
  }

  /** The array that its uses take it for, or else one of all that is put into it. */
  private listType(uses: ts.Identifier[], filler: ts.Expression | undefined): Type | undefined {
    const { checker } = this.scope;
    const seen = uses.flatMap((use) => this.known(checker.getTypeAtLocation(use), use)).reverse();
    const written = uses.flatMap(addedThrough);
    const added = [...(filler ? [filler] : []), ...written].flatMap((value) => this.typeOf(value));
    const element = merged([...seen.flatMap(arrayHints).map(({ args }) => args[0]), ...added]);
    const isHandedOn = ({ parent }: ts.Node): boolean => !ts.isSpreadElement(parent) && !ts.isForOfStatement(parent);
    const wanted = uses
      .filter(isHandedOn)
      .map((use) => [checker.getContextualType(use), use] as const)
      .filter(([type]) => type && checker.isArrayType(type.getNonNullableType()))
      .flatMap(([type, use]) => this.known(type, use).flatMap(arrayHints))
      .find(({ args }) => args[0].kind !== "unknown" && canHold(args[0], element));
    if (wanted || !isVague(element)) return wanted ?? arrayOf(element);
    return written.length > 0 ? arrayOf(unknownType) : undefined;
  }

  of(node: ts.VariableDeclaration): Type | undefined {
    if (this.open.has(node)) return undefined;
    this.open.add(node);
    const { checker } = this.scope;
    const uses = usesOf(checker, node);
    const first = node.initializer && skipParentheses(node.initializer);
    const made = first && arrayCallIn(this.scope, first);
    const values = [...(first ? [first] : []), ...uses.flatMap((use) => assignedTo(use) ?? [])];
    const isList = made || values.some(isEmptyList);
    const list = isList ? this.listType(uses, made?.filler) : undefined;
    const seen = uses.flatMap((use) => (assignedTo(use) ? [] : this.known(checker.getTypeAtLocation(use), use)));
    const all = [...seen.reverse(), ...values.flatMap((value) => this.typeOf(value))].flatMap(membersOf);
    this.open.delete(node);
    const type = merged(list ? [list, ...all.filter((member) => !isCollection(member, "Array"))] : all);
    if (isVague(type) && uses.some(isAssignmentTarget)) return unknownType;
    return type.kind === "never" ? undefined : type;
  }
}

/** Whether TypeScript leaves the type of this variable to its uses. */
export function isEvolving(scope: Scope, node: ts.Node): node is ts.VariableDeclaration {
  if (!ts.isVariableDeclaration(node) || node.type || !ts.isIdentifier(node.name)) return false;
  const first = node.initializer && skipParentheses(node.initializer);
  const isBlank = !first || first.kind === Kind.NullKeyword || first.getText() === "undefined";
  const mayEvolve = isBlank || isEmptyList(first) || arrayCallIn(scope, first) !== undefined;
  return mayEvolve && isUntyped(scope.checker, scope.checker.getTypeAtLocation(node));
}

export function evolvedType(scope: Scope, node: ts.VariableDeclaration): Type | undefined {
  const type = new Evidence(scope).of(node);
  return type ?? (node.initializer ? undefined : undefinedType);
}

/** An array that starts without a type or elements is often written in no order. */
export function mayLeaveHoles(scope: Scope, array: ts.Expression): boolean {
  const declaration = ts.isIdentifier(array) && declarationOf(scope.checker, array);
  return (
    !!declaration && isEvolving(scope, declaration) && !arrayCallIn(scope, declaration.initializer ?? array)?.filler
  );
}
