import { ts } from "ts-morph";
import { once } from "../../../lib/support/remember.ts";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { and, hold, sequence, undefinedValue } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { filterMembers, hasFields, inherits } from "../../types/queries.ts";
import { canHold, fits } from "../../types/relations.ts";
import { literalsOf } from "../../types/translate.ts";
import { membersOf, neverType, objectOf, type Field, type ObjectType, type Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { builtinClass, memberOf } from "../declarations/classes.ts";
import { assume } from "../values/convert.ts";
import { makeObject, type BoundMember, type Property } from "../values/objects.ts";
import { isObjectLike, truthy } from "../values/tests.ts";
import { slotType } from "./array-literal.ts";
import { lambda } from "./closures.ts";
import { either, expression } from "./expression.ts";
import { writtenKey } from "./keyed.ts";
import { hasMember, readMember } from "./members.ts";
import { thisOwner } from "./names.ts";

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

function spread(scope: Scope, node: ts.SpreadAssignment, properties: Map<string, Property>, setup: Stmt[]): void {
  const source = hold(scope.func, expression(scope, node.expression), setup);
  const all = membersOf(source.type);
  const objects = all.filter(hasFields);
  if (all.some((member) => (isObjectLike(member) && !hasFields(member)) || member.kind === "unknown"))
    refuse(node, refusals.dynamicKey());
  if (objects.some((member) => member.kind === "class" && inherits(member, builtinClass(scope.world, "Error")!)))
    refuse(node, refusals.unsupportedSyntax("Spreading an Error", "Name its fields: a spread would skip message."));
  const bound = node.parent.properties
    .filter(needsSelf)
    .filter(({ pos }) => pos < node.pos)
    .map(({ name }) => writtenKey(scope, name));
  const object = assume(scope, source, filterMembers(source.type, hasFields));
  const isData = (member: Type, name: string): boolean =>
    member.kind !== "class" || (memberOf(scope.world, member, name)?.field !== undefined && !name.includes("#"));
  for (const name of new Set(
    objects.flatMap((member) => [...member.fields().keys()].filter((key) => isData(member, key))),
  )) {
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
}

function needsSelf(member: ts.ObjectLiteralElementLike): member is ts.MethodDeclaration | ts.AccessorDeclaration {
  const usesThis = (node: ts.Node): boolean =>
    (node.kind === ts.SyntaxKind.ThisKeyword && thisOwner(node) === member) || (node.forEachChild(usesThis) ?? false);
  return ts.isAccessor(member) || (ts.isMethodDeclaration(member) && usesThis(member));
}

export function objectLiteral(scope: Scope, node: ts.ObjectLiteralExpression, hint: Type | undefined): Expr {
  const { checker } = scope;
  const checked = once(() => scope.checkedType(node));
  const expected = expectedType(hint, checked);
  const wanted = (name: string): Field | undefined => expected?.fields().get(name);

  const setup: Stmt[] = [];
  const properties = new Map<string, Property>();
  for (const member of node.properties) {
    if (ts.isSpreadAssignment(member)) spread(scope, member, properties, setup);
    else if (!needsSelf(member)) {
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

  const fields = new Map(expected?.fields());
  let isAsExpected = expected !== undefined;
  for (const [name, { value, isUncertain = false }] of properties) {
    const field = wanted(name);
    const keepsNaN = expected?.inferred && membersOf(value.type).some(({ kind }) => kind === "nan");
    const type = keepsNaN ? value.type : slotType(field?.type(), value.type);
    if (field?.type().key === type.key) continue;
    const symbol = checker.getTypeAtLocation(node).getProperty(name);
    fields.set(name, {
      type: () => type,
      optional: isUncertain,
      literals: symbol && literalsOf(checker, checker.getTypeOfSymbol(symbol)),
    });
    isAsExpected = false;
  }
  const members = node.properties.filter(needsSelf);
  for (const name of members.map((member) => writtenKey(scope, member.name)).filter((key) => !fields.has(key))) {
    fields.set(name, (checked() as ObjectType).fields().get(name)!);
    isAsExpected = false;
  }

  const type = isAsExpected ? expected! : objectOf(fields);
  const bound = members.map((member): BoundMember => {
    const name = writtenKey(scope, member.name);
    const role = ts.isMethodDeclaration(member) ? "method" : ts.isGetAccessor(member) ? "getter" : "setter";
    return { name, role, closure: lambda(scope, member, role === "method" ? wanted(name)?.type() : undefined, type) };
  });
  return sequence(setup, makeObject(scope, type, properties, node, bound));
}
