import { ts } from "ts-morph";
import { once } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { usesThis } from "../../frontend/syntax.ts";
import { and, conditional, hold, sequence, text, undefinedValue } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { filterMembers, hasFields, inherits } from "../../types/queries.ts";
import { canHold, fits } from "../../types/relations.ts";
import { literalsOf } from "../../types/written.ts";
import { membersOf, neverType, objectOf, type Field, type ObjectType, type Type } from "../../types/type.ts";
import { isInRuntime } from "../core/runtime.ts";
import type { Scope } from "../core/scope.ts";
import { builtinClass, memberOf } from "../declarations/classes.ts";
import { dictionaryLiteral, hasOpenKeys } from "../objects/dictionaries.ts";
import { keysOf } from "../objects/dynamic-keys.ts";
import { keysAmong, tableOfKeys, textList } from "../objects/shape-keys.ts";
import type { Iteration } from "../values/arrays.ts";
import { assume } from "../values/convert.ts";
import { makeObject, type BoundMember, type Property } from "../values/objects.ts";
import { isObjectLike, truthy } from "../values/tests.ts";
import { slotType } from "./array-literal.ts";
import { lambda } from "./closures.ts";
import { either, expression } from "./expression.ts";
import { writtenKey } from "./keyed.ts";
import { hasMember, readMember } from "./members.ts";

function expectedType(hint: Type | undefined, checked: () => Type): ObjectType | undefined {
  const objects = membersOf(hint ?? neverType).filter((member) => member.kind === "object");
  if (objects.length <= 1) return objects[0];
  const own = checked();
  const fitting = objects.filter((object) => fits(own, object));
  const names = hasFields(own) ? [...own.fields().keys()] : [];
  const complete = fitting.filter((object) => names.every((name) => object.fields().has(name)));
  const holds = (object: ObjectType, name: string): boolean =>
    canHold(object.fields().get(name)!.type(), (own as ObjectType).fields().get(name)!.type());
  const exact = complete.length > 1 ? complete.find((object) => names.every((name) => holds(object, name))) : undefined;
  return exact ?? complete[0] ?? fitting[0];
}

/** Copies the fields that the value's type names, and gives a way to list those that it has. */
function spread(
  scope: Scope,
  node: ts.Expression,
  bound: string[],
  properties: Map<string, Property>,
  setup: Stmt[],
): () => Iteration {
  const source = hold(scope.func, expression(scope, node), setup);
  const all = membersOf(source.type);
  const objects = all.filter(hasFields);
  if (all.some((member) => (isObjectLike(member) && !hasFields(member)) || member.kind === "unknown"))
    refuse(node, refusals.dynamicKey());
  if (objects.some((member) => member.kind === "class" && inherits(member, builtinClass(scope.world, "Error")!)))
    refuse(node, refusals.unsupportedSyntax("Spreading an Error", "Name its fields: a spread would skip message."));
  const object = assume(scope, source, filterMembers(source.type, hasFields));
  const isData = (member: Type, name: string): boolean =>
    member.kind !== "class" || (memberOf(scope.world, member, name)?.field !== undefined && !name.includes("#"));
  const names = new Set(objects.flatMap((member) => [...member.fields().keys()].filter((key) => isData(member, key))));
  for (const name of names) {
    if (bound.includes(name))
      refuse(
        node,
        refusals.unsupportedSyntax(`Spreading over the accessor or method ${name}`, "Put the spread first."),
      );
    const value = readMember(scope, object, name, node);
    const isCertain = all.every((member) => hasFields(member) && member.fields().get(name)?.optional === false);
    const earlier = properties.get(name);
    if (isCertain) properties.set(name, { value: hold(scope.func, value, setup) });
    else {
      const isThere = and(truthy(scope, source), hasMember(scope, object, name, node));
      const isUncertain = !earlier || earlier.isUncertain;
      properties.set(name, {
        value: hold(scope.func, either(scope, isThere, value, earlier?.value ?? undefinedValue, node), setup),
        isUncertain,
      });
    }
  }
  return () => {
    const none = textList(scope, []);
    const keys = names.size > 0 ? conditional(truthy(scope, source), keysOf(scope, object, node), none) : none;
    return keysAmong(scope, keys, [...names]);
  };
}

type SelfUser =
  ts.MethodDeclaration | ts.AccessorDeclaration | (ts.PropertyAssignment & { initializer: ts.FunctionExpression });

function needsSelf(member: ts.ObjectLiteralElementLike): member is SelfUser {
  if (!ts.isPropertyAssignment(member))
    return ts.isAccessor(member) || (ts.isMethodDeclaration(member) && usesThis(member));
  return ts.isFunctionExpression(member.initializer) && !member.initializer.name && usesThis(member.initializer);
}

/** `more` are spread in after the literal's own members. */
export function objectLiteral(
  scope: Scope,
  node: ts.ObjectLiteralExpression,
  hint: Type | undefined,
  more: readonly ts.Expression[] = [],
): Expr {
  const { checker } = scope;
  const checked = once(() => scope.checkedType(node));
  const offered = expectedType(hint, checked);
  const members = node.properties.filter(needsSelf);
  if (members.length === 0 && (offered?.index || hasOpenKeys(scope, node, more)))
    return dictionaryLiteral(scope, node, more, offered);
  const expected = offered?.index ? undefined : offered;
  const wanted = (name: string): Field | undefined => expected?.fields().get(name);

  const setup: Stmt[] = [];
  const properties = new Map<string, Property>();
  const keys: (string | (() => Iteration))[] = [];
  const addSpread = (source: ts.Expression): void => {
    const earlier = members.filter(({ pos }) => pos < source.pos).map(({ name }) => writtenKey(scope, name));
    keys.push(spread(scope, source, earlier, properties, setup));
  };
  for (const member of node.properties) {
    if (ts.isSpreadAssignment(member)) addSpread(member.expression);
    else keys.push(writtenKey(scope, member.name));
    if (!ts.isSpreadAssignment(member) && !needsSelf(member)) {
      const name = writtenKey(scope, member.name);
      const source = ts.isPropertyAssignment(member)
        ? member.initializer
        : ts.isShorthandPropertyAssignment(member)
          ? member.name
          : undefined;
      const value = source
        ? expression(scope, source, wanted(name)?.type())
        : lambda(scope, member as ts.Node as ts.MethodDeclaration, wanted(name)?.type());
      properties.set(name, { value: hold(scope.func, value, setup) });
    }
  }

  more.forEach(addSpread);

  const fields = new Map(expected?.fields());
  let isAsExpected = expected !== undefined;
  for (const [name, { value, isUncertain = false }] of properties) {
    const field = wanted(name);
    const type = slotType(field?.type(), value.type);
    if (field?.type().key === type.key) continue;
    // Literals with the same fields share a shape, and so their sites.
    const place = `${[...properties.keys()]} ${name} ${type.kind}`;
    const stored = isInRuntime(node) ? type : scope.world.numbers.inferred(type, place, "field", Infinity);
    const symbol = checker.getTypeAtLocation(node).getProperty(name);
    fields.set(name, {
      type: () => stored,
      optional: isUncertain,
      literals: symbol && literalsOf(checker, checker.getTypeOfSymbol(symbol)),
    });
    isAsExpected = false;
  }
  for (const name of members.map((member) => writtenKey(scope, member.name)).filter((key) => !fields.has(key))) {
    fields.set(name, (checked() as ObjectType).fields().get(name)!);
    isAsExpected = false;
  }

  const type = isAsExpected ? expected! : objectOf(fields);
  const bound = members.map((member): BoundMember => {
    const name = writtenKey(scope, member.name);
    const role = ts.isSetAccessor(member) ? "setter" : ts.isGetAccessor(member) ? "getter" : "method";
    const func = ts.isPropertyAssignment(member) ? member.initializer : member;
    return { name, role, closure: lambda(scope, func, role === "method" ? wanted(name)?.type() : undefined, type) };
  });
  const order = keys.filter((key) => typeof key === "string");
  const table = (): Expr =>
    tableOfKeys(
      scope,
      keys.map((key) => (typeof key === "string" ? text(key) : key())),
    );
  const options = { bound, order, ...(order.length < keys.length && { keys: { origin: "spread" as const, table } }) };
  return sequence(setup, makeObject(scope, type, properties, node, options));
}
