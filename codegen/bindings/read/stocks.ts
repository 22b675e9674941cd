// Functions with a body, and enum structs. Code that cannot be read costs only its own declaration.
import {
  unbound,
  type Declaration,
  type Named,
  type Parameter,
  type Signature,
  type Stock,
  type Struct,
} from "../model.ts";
import { named, type Cursor } from "./cursor.ts";
import type { Token } from "./lexer.ts";
import { IncludeError } from "./limits.ts";
import { readHead, readSignature, type Head } from "./signatures.ts";
import type { Declare } from "./types.ts";

export function reasonOf(error: unknown): string {
  if (!(error instanceof IncludeError)) throw error;
  return `line ${error.place.line}: ${error.reason}`;
}

function returnsValue(body: Token[]): boolean {
  return body.some(
    ({ text, line }, at) => text === "return" && body[at + 1]?.line === line && !";}".includes(body[at + 1].text),
  );
}

/** Reads a body. The old syntax has no void, so there only the body tells whether there is a result. */
export function readStockBody(cursor: Cursor, name: Named, signature: Signature, isUntagged: boolean): Stock {
  const body = cursor.body();
  return {
    kind: "stock",
    ...name,
    ...signature,
    returns: isUntagged && !returnsValue(body) ? "void" : signature.returns,
    body,
  };
}

/** Reads the parameters and the body that follow `head`. */
export function readStock(cursor: Cursor, name: Named, head: Head, traits: Partial<Stock>): Declaration {
  const parameters = cursor.inner(cursor.group());
  let signature: Signature;
  try {
    signature = readSignature(parameters, head);
  } catch (error) {
    cursor.body();
    return unbound(name, "stock", reasonOf(error));
  }
  return { ...readStockBody(cursor, name, signature, head.untagged), ...traits };
}

export function cellsOf({ tag, dimensions: [length = 1] }: Parameter, sizes: Map<string, number>): number {
  return tag === "char" ? Math.ceil(length / 4) : length * (sizes.get(tag) ?? 1);
}

function readMembers(cursor: Cursor, struct: Struct): Declaration[] {
  const methods: Declaration[] = [];
  cursor.expect("{");
  while (!cursor.accept("}")) {
    if (cursor.accept(";")) continue;
    const first = cursor.peek()!;
    const head = readHead(cursor);
    if (cursor.at("("))
      methods.push(readStock(cursor, named(`${struct.name}.${head.name}`, first), head, { role: "method" }));
    else {
      if (head.dimensions.length > 1 || head.dimensions.some((size) => !size))
        throw new IncludeError(first, `The size of ${head.name} is not a known constant`);
      struct.fields.push({ ...head, offset: struct.size });
      struct.size += cellsOf(head, cursor.structSizes);
    }
  }
  return methods;
}

export function readStruct(cursor: Cursor, first: Token, declare: Declare): void {
  const struct: Struct = { kind: "struct", ...named(cursor.name(), first), fields: [], size: 0 };
  const members = cursor.inner(cursor.body());
  try {
    const methods = readMembers(members, struct);
    cursor.structSizes.set(struct.name, struct.size);
    [struct, ...methods].forEach(declare);
  } catch (error) {
    declare(unbound(struct, "struct", reasonOf(error)));
  }
}

/** SourceMod passes a struct to a native or a callback as its cells. */
export function flattenStructs(declaration: Declaration, sizes: Map<string, number>): void {
  const signatures =
    declaration.kind === "methodmap"
      ? declaration.methods
      : declaration.kind === "callback"
        ? declaration.signatures
        : declaration.kind === "native" || declaration.kind === "forward"
          ? [declaration]
          : [];
  for (const parameter of signatures.flatMap(({ parameters }) => parameters)) {
    const size = sizes.get(parameter.tag);
    if (size) Object.assign(parameter, { tag: "any", dimensions: [...parameter.dimensions, size] });
  }
}
