import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import type { Storage } from "../../ir/ir.ts";
import { get } from "../../tree/build.ts";
import type { Expr, Variable } from "../../tree/tree.ts";
import { identityOf } from "../../types/identity.ts";
import { cellTypeOf, describeType } from "../../types/queries.ts";
import { floatType, intType, type Type } from "../../types/type.ts";
import type { Scope } from "../core/scope.ts";
import { recalled, type World } from "../core/world.ts";

const variables = recalled<string, Variable>();

function sharedVariable(world: World, name: string, type: Type, storage?: Storage): Variable {
  const create = (): Variable => ({ name, type, storage, readyAt: -1, isPublic: true });
  return variables(world, name, create, [type.key, !storage, ...identityOf([type])]);
}

/** SourceMod knows these two by their addresses. */
export const nullString = (world: World): Variable =>
  sharedVariable(world, "NULL_STRING", intType, { form: "text", tag: "char", size: 1 });
export const nullVector = (world: World): Variable =>
  sharedVariable(world, "NULL_VECTOR", floatType, { form: "cells", tag: "float", size: 3 });

export function publicVariable(scope: Scope, declaration: ts.VariableDeclaration, at: ts.Node): Expr {
  const type = scope.checkedType(declaration);
  if (cellTypeOf(type) === "tagged") refuse(at, refusals.interopType(describeType(type)));
  return get(sharedVariable(scope.world, declaration.name.getText(), type));
}
