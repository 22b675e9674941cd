// Enums, methodmaps and callback types. Each reader starts after the keyword, which is `first`.
import type { Callback, Constant, Declaration, EnumMember, Methodmap, Property, Signature } from "../model.ts";
import { unbound } from "../model.ts";
import { integer, modernTag, operate } from "./constants.ts";
import { named, type Cursor } from "./cursor.ts";
import type { Token } from "./lexer.ts";
import { IncludeError, includeLimits } from "./limits.ts";
import { readAlias, readDimensions, readHead, readOldTag, readParameters, readSignature } from "./signatures.ts";
import { readStockBody } from "./stocks.ts";

export type Declare = (declaration: Declaration) => void;

/** Reads `(<<= 1)` if it is next, and gives the way from one member's value to the next. */
function readStep(cursor: Cursor): (value: Constant) => Constant | undefined {
  if (!cursor.accept("(")) return (value) => operate("+", value, integer(1));
  const operator = cursor.take().text.slice(0, -1);
  const step = cursor.constant();
  cursor.expect(")");
  return (value) => step && operate(operator, value, step);
}

/** `define` makes each member known to the ones after it. */
export function readEnum(cursor: Cursor, first: Token, declare: Declare, define: (member: EnumMember) => void): void {
  const oldTag = cursor.at("{") ? undefined : readOldTag(cursor);
  const name = cursor.peek()?.kind === "name" ? cursor.name() : oldTag;
  const isType = name !== undefined && !["int", "float", "bool", "any"].includes(name);
  const step = readStep(cursor);
  const members: EnumMember[] = [];
  cursor.expect("{");
  let value: Constant | undefined = integer(0);
  while (!cursor.accept("}")) {
    const start = cursor.peek()!;
    readOldTag(cursor);
    const memberName = cursor.name();
    const [size] = readDimensions(cursor);
    if (cursor.accept("=")) value = cursor.constant();
    const { note } = cursor.last;
    if (!cursor.at("}")) cursor.expect(",");
    const member = named(memberName, start, note ?? cursor.last.note);
    if (typeof value?.value !== "number") declare(unbound(member, "constant", "its value is not a known constant"));
    else {
      members.push({ ...member, constant: { tag: isType ? name : value.tag, value: value.value } });
      define(members.at(-1)!);
    }
    value = value && (size === undefined ? step(value) : operate("+", value, { tag: "int", value: size }));
  }
  if (isType && typeof value?.value === "number") cursor.enumSizes.set(name, value.value);
  if (isType) declare({ kind: "enum", ...named(name, first), members });
  else for (const member of members) declare({ kind: "constant", ...member });
}

/** Reads what follows a member's parameters. Gives its native, or `undefined` if a body is next. */
function readImplementation(cursor: Cursor, native: string | undefined): string | undefined {
  native = readAlias(cursor) ?? native;
  if (native) cursor.accept(";");
  return native;
}

function readProperty(cursor: Cursor, first: Token, map: Methodmap, declare: Declare): void {
  const { name, tag } = readHead(cursor);
  const property: Property = { ...named(name, first), tag };
  cursor.expect("{");
  while (!cursor.accept("}")) {
    const start = cursor.peek()!;
    cursor.expect("public");
    const isNative = cursor.accept("native");
    if (!cursor.at("get") && !cursor.at("set")) cursor.fail('"get" or "set"');
    const side = cursor.name();
    const fullName = `${map.name}.${name}.${side}`;
    const signature = {
      returns: side === "get" ? tag : "void",
      returnsArray: false,
      parameters: readParameters(cursor),
    };
    const native = readImplementation(cursor, isNative ? fullName : undefined);
    if (native) property[side === "get" ? "getter" : "setter"] = native;
    else declare({ ...readStockBody(cursor, named(fullName, start), signature, false), role: "accessor" });
    cursor.accept(";");
  }
  map.properties.push(property);
}

function readMethod(cursor: Cursor, first: Token, map: Methodmap, declare: Declare): void {
  const isStatic = cursor.accept("static");
  const isNative = cursor.accept("native");
  const isDestructor = cursor.accept("~");
  const head = readHead(cursor);
  const fullName = `${map.name}.${head.name}`;
  const signature = readSignature(cursor, head);
  const native = readImplementation(cursor, isNative ? fullName : undefined);
  if (isDestructor) return void (native ?? cursor.body());
  if (head.name === map.name) signature.returns = map.name;
  if (native) map.methods.push({ kind: "native", ...named(head.name, first), ...signature, native, isStatic });
  else {
    const role = head.name === map.name ? "constructor" : isStatic ? "static" : "method";
    declare({
      ...readStockBody(cursor, named(fullName, first), signature, head.untagged && role !== "constructor"),
      role,
    });
  }
}

export function readMethodmap(cursor: Cursor, first: Token, declare: Declare): void {
  const map: Methodmap = { kind: "methodmap", ...named(cursor.name(), first), methods: [], properties: [] };
  cursor.accept("__nullable__");
  if (cursor.accept("<")) map.parent = cursor.name();
  cursor.expect("{");
  while (!cursor.accept("}")) {
    if (cursor.accept("property")) readProperty(cursor, cursor.last, map, declare);
    else if (cursor.accept("public")) readMethod(cursor, cursor.last, map, declare);
    else if (!cursor.accept(";")) cursor.fail('"public", "property" or "}"');
  }
  declare(map);
}

/** `function void (int client)`, perhaps in brackets. */
function readFunctionType(cursor: Cursor): Signature {
  const bracketed = cursor.accept("(");
  cursor.expect("function");
  const returns = modernTag(cursor.name());
  const signature = { returns, returnsArray: readDimensions(cursor).length > 0, parameters: readParameters(cursor) };
  if (bracketed) cursor.expect(")");
  return signature;
}

/** `Action:public(client)`. With no tag, the result is not used. */
function readOldFunctionType(cursor: Cursor): Signature {
  const returns = readOldTag(cursor) ?? "void";
  cursor.expect("public");
  return { returns, returnsArray: false, parameters: readParameters(cursor) };
}

export function readCallback(cursor: Cursor, first: Token): Callback {
  const callback = (name: string, signatures: Callback["signatures"]): Callback => {
    return { kind: "callback", ...named(name, first), signatures };
  };
  if (first.text === "functag" && cursor.accept("public")) {
    const head = readHead(cursor);
    return callback(head.name, [{ ...readSignature(cursor, head), returns: head.untagged ? "void" : head.tag }]);
  }
  const name = cursor.name();
  const readOne = first.text.startsWith("func") ? readOldFunctionType : readFunctionType;
  if (first.text === "typedef") cursor.expect("=");
  if (first.text === "typedef" || first.text === "functag") return callback(name, [readOne(cursor)]);
  const signatures: Callback["signatures"] = [];
  cursor.expect("{");
  while (!cursor.accept("}")) {
    if (!cursor.accept(";") && !cursor.accept(",")) signatures.push({ doc: cursor.peek()?.doc, ...readOne(cursor) });
    if (signatures.length > includeLimits.typesetForms) {
      throw new IncludeError(first, `${name} has more than ${includeLimits.typesetForms} forms`);
    }
  }
  return callback(name, signatures);
}
