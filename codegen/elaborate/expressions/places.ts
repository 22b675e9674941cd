import { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { skipParentheses } from "../../frontend/syntax.ts";
import { get, hold, sequence, withHeld } from "../../tree/build.ts";
import type { Expr, Stmt } from "../../tree/tree.ts";
import { hasFields, isCollection, withoutNullish } from "../../types/queries.ts";
import { receiverType } from "../../types/relations.ts";
import { intType, membersOf, type Type } from "../../types/type.ts";
import { holeOf } from "../builtins/sized-arrays.ts";
import { noteAddition } from "../checks/aliases.ts";
import { guardedWrite, guardOfLocal } from "../checks/early-variables.ts";
import type { Scope } from "../core/scope.ts";
import { methodInstance } from "../declarations/classes.ts";
import { mayLeaveHoles } from "../declarations/evolving.ts";
import { instantiate } from "../declarations/functions.ts";
import { onArray } from "../values/arrays.ts";
import { convert, retype, withStaleNullish } from "../values/convert.ts";
import { elementAt, ifAny } from "./elements.ts";
import { flatArrayIn, guardedFlat, readFlat, writeFlat } from "./flat-arrays.ts";
import { lengthOf } from "../values/tests.ts";
import { indexOf, isMemberNode, keyOf, superMember, type MemberNode } from "./access.ts";
import { callWithValues } from "./arguments.ts";
import { expression } from "./expression.ts";
import { keyedPlace } from "./keyed.ts";
import { readMember, writeMember, writtenType } from "./members.ts";
import { declaredValue, staticAccessor, staticTarget, storedVariable, thisValue } from "./names.ts";
import { checkStaticThis, receivingClass } from "./statics.ts";

/** Somewhere a value can be stored. After `setup`, it can be read and written without repeating any effect. */
export interface Place {
  type: Type;
  setup: Stmt[];
  read(): Expr;
  write(value: Expr, at?: ts.Node): Expr;
}

function namedPlace(scope: Scope, declaration: ts.Declaration, node: ts.Expression): Place {
  const setter = staticAccessor(declaration, ts.SyntaxKind.SetAccessor);
  if (setter) {
    checkStaticThis(scope, setter, node);
    const target = instantiate(scope.world, setter, new Map(), node);
    const read = (): Expr => declaredValue(scope, declaration, node, undefined);
    return { type: target.params[0], setup: [], read, write: (value) => callWithValues(scope, target, [value], node) };
  }
  const owner = receivingClass(scope, node);
  if (owner && owner !== declaration.parent) {
    refuse(node, refusals.unsupportedSyntax("Assigning an inherited static field", "Name the class that declares it."));
  }
  const variable = storedVariable(scope, declaration, node);
  const { type } = variable;
  const guard = guardOfLocal(scope, variable, node);
  return {
    type,
    setup: [],
    read: () => sequence(guard, get(variable)),
    write: (value, at = node) => guardedWrite(scope, guard, variable, convert(scope, value, type, at)),
  };
}

function superPlace(scope: Scope, node: MemberNode): Place {
  const { owner, setter } = superMember(scope, node) ?? {};
  if (!owner || !setter)
    refuse(node, refusals.unsupportedSyntax(`Assigning ${node.getText()}`, "Assign it through this."));
  const target = methodInstance(owner, setter, node);
  return {
    type: target.params[0],
    setup: [],
    read: () => expression(scope, node),
    write: (value) => callWithValues(scope, target, [thisValue(scope, node.expression), value], node),
  };
}

export function placeOf(scope: Scope, written: ts.Expression): Place {
  const node = skipParentheses(written);
  if (ts.isNonNullExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node))
    return placeOf(scope, node.expression);
  const declaration = staticTarget(scope, node);
  if (declaration) return namedPlace(scope, declaration, node);
  if (!isMemberNode(node))
    refuse(
      node,
      refusals.unsupportedSyntax("Assigning to this expression", "Assign to a variable, a field or an element."),
    );

  if (node.expression.kind === ts.SyntaxKind.SuperKeyword) return superPlace(scope, node);

  const setup: Stmt[] = [];
  const flat = flatArrayIn(scope, node);
  if (flat) {
    const index = hold(scope.func, indexOf(scope, node as ts.ElementAccessExpression), setup);
    const write = (value: Expr, at: ts.Node = node): Expr =>
      writeFlat(scope, flat, index, convert(scope, value, flat.element, at));
    return {
      type: flat.element,
      setup,
      read: () => ifAny(scope, readFlat(scope, flat, index), guardedFlat(scope, flat, index), node),
      write,
    };
  }
  const subject = expression(scope, node.expression);
  const held = hold(scope.func, withStaleNullish(scope, subject), setup);
  const place = memberPlace(scope, retype(scope, held, receiverType(subject.type)), node, setup);
  if (held.type.key === withoutNullish(held.type).key) return place;
  // As in JavaScript, a missing object fails an assignment only after the value has been worked out.
  return { ...place, write: (value, at) => withHeld(scope.func, [value], (given) => place.write(given, at)) };
}

function memberPlace(scope: Scope, object: Expr, node: MemberNode, setup: Stmt[]): Place {
  const key = keyOf(scope, node);
  if (isCollection(object.type, "Array") && key === "length") {
    const write = (value: Expr, at: ts.Node = node): Expr =>
      onArray(scope, "truncate", object, convert(scope, value, intType, at));
    return { type: intType, setup, read: () => lengthOf(object), write };
  }
  if (isCollection(object.type, "Array") && ts.isElementAccessExpression(node)) {
    noteAddition(scope.world, object.type);
    const index = hold(scope.func, indexOf(scope, node), setup);
    const type = (index.kind === "constant" && object.type.elements?.[Number(index.value)]) || object.type.args[0];
    const write = (value: Expr, at: ts.Node = node): Expr =>
      mayLeaveHoles(scope, node.expression)
        ? onArray(scope, "setAnywhere", object, index, convert(scope, value, type, at), holeOf(scope, type))
        : onArray(scope, "setElement", object, index, convert(scope, value, type, at));
    return { type, setup, read: () => elementAt(scope, object, index, node), write };
  }
  if (key === undefined && ts.isElementAccessExpression(node) && membersOf(object.type).every(hasFields))
    return keyedPlace(scope, object, node, setup);
  if (key === undefined) refuse(node, refusals.dynamicKey());
  const type = object.type.kind === "handle" ? scope.checkedType(node) : writtenType(scope, object, key, node);
  return {
    type,
    setup,
    read: () => readMember(scope, object, key, node),
    write: (value) => writeMember(scope, object, key, value, node),
  };
}
