// The members of methodmaps, be they an include's or those of `typepawn/sourcemod`.
import { ts } from "ts-morph";
import type { Methodmap, Native } from "../model.ts";
import { memberName } from "../write/classes.ts";
import { identifier, Unbindable } from "../write/scope.ts";
import { writeSignature } from "../write/signatures.ts";
import { libraryCallee, shapeOf, slotOf, type Callee } from "./callees.ts";
import type { Context } from "./context.ts";
import { stockCallee } from "./parameters.ts";
import { atRank, target, type Value } from "./values.ts";

export function nativeCallee({ scope }: Context, native: Native): Callee {
  const { parts, returns } = writeSignature(native, native.doc, "native", scope);
  return {
    slots: parts.map((part, at) => slotOf(part, scope, native.parameters[at])),
    result: shapeOf(returns, scope),
  };
}

/** Asks a methodmap and then each of its parents. */
function search<T>(
  { scope }: Context,
  tag: string,
  name: string,
  inInclude: (map: Methodmap) => T | undefined,
  inLibrary: (member: ts.ClassElement) => T | undefined,
): T {
  for (const each of [tag, ...scope.ancestors(tag)]) {
    const map = scope.declarationOf(each);
    const provided = scope.run.library.types.get(each);
    const members = provided && ts.isClassDeclaration(provided) ? provided.members : [];
    const found =
      map?.kind === "methodmap" && scope.run.modules.has(map.file)
        ? inInclude(map)
        : members
            .filter((member) => (member.name?.getText() ?? each) === name)
            .map(inLibrary)
            .find((member) => member !== undefined);
    if (found) return found;
  }
  throw new Unbindable(`${tag}.${name} is not bound`);
}

/** An object that members can be used on. If it is null, the native says so, as it does in SourcePawn. */
export function receiver({ types }: Context, object: Value): string {
  return atRank(types.convert(object, { tag: object.tag, dimensions: [] }));
}

/** A method, or the constructor if `name` is the methodmap's. */
export function methodOf(context: Context, tag: string, name: string): Callee & { name: string } {
  const { scope } = context;
  const stockOf = (owner: string): Callee | undefined => {
    const stock = context.stock(`${owner}.${name}`);
    return stock && stockCallee(scope, stock);
  };
  const ofStruct = scope.structOf(tag) && stockOf(tag);
  if (ofStruct) return { ...ofStruct, name: identifier(name) };
  return search(
    context,
    tag,
    name,
    (map) => {
      const native = map.methods.find((method) => method.name === name);
      const callee = native ? nativeCallee(context, native) : stockOf(map.name);
      return callee && { ...callee, name: memberName(map, name, scope) };
    },
    (member) => (ts.isFunctionLike(member) ? { ...libraryCallee(member, scope), name } : undefined),
  );
}

export function propertyOf(context: Context, object: Value, name: string): Value {
  const { scope, types } = context;
  const place = (member: string, type: string): Value =>
    target(`${receiver(context, object)}.${member}`, shapeOf(type, scope));
  const value = search(
    context,
    object.tag,
    name,
    (map) => {
      const { tag } = map.properties.find((property) => property.name === name) ?? {};
      for (const stock of ["get", "set"].flatMap((side) => context.stock(`${map.name}.${name}.${side}`) ?? []))
        scope.checkBound(stock);
      return tag
        ? place(memberName(map, name, scope), scope.resolve(tag).text + (types.isHandle(tag) ? " | null" : ""))
        : undefined;
    },
    (member) => {
      const { type } = ts.isSetAccessor(member) ? member.parameters[0] : (member as ts.PropertyDeclaration);
      return ts.isMethodDeclaration(member) ? undefined : place(name, type!.getText());
    },
  );
  if (value.tag !== "any") return { ...value, isTarget: false };
  return { ...types.view(value, { tag: "any", dimensions: [] }), store: value.store };
}
