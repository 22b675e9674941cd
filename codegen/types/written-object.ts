import { ts } from "ts-morph";
import { once } from "../../lib/support/remember.ts";
import type { Journal } from "../replay/journal.ts";
import { objectFlagsOf } from "./generics.ts";
import type { Field, Type } from "./type.ts";
import * as types from "./type.ts";
import { literalsOf } from "./written.ts";

// An interface or an object type of TypeScript's. Its parts are translated on first use, since it may contain itself.

/** `translateAt` gives each number in a part its site at the anchor. */
export function writtenObject(
  checker: ts.TypeChecker,
  journal: Journal,
  type: ts.Type,
  { key, name }: { key: string; name: string },
  translateAt: (part: ts.Type, anchor: ts.Node | ts.Type) => Type,
): Type {
  const indexes = checker.getIndexInfosOfType(type);
  const toField = (symbol: ts.Symbol): [string, Field] => [
    symbol.name.replace(/^__@(\w+)@\d+$/, "[Symbol.$1]"),
    {
      type: journal.once(() => translateAt(checker.getTypeOfSymbol(symbol), symbol.valueDeclaration ?? type)),
      optional: (symbol.flags & ts.SymbolFlags.Optional) !== 0,
      literals: literalsOf(checker, checker.getTypeOfSymbol(symbol)),
      declaration: symbol.valueDeclaration,
      written: checker.getTypeOfSymbol(symbol),
    },
  ];
  return {
    kind: "object",
    key,
    name: name.startsWith("__") ? "An object" : name,
    inferred:
      (objectFlagsOf(type) & (ts.ObjectFlags.ObjectLiteral | ts.ObjectFlags.ReverseMapped)) !== 0 ||
      name === "__object",
    fields: once(() => new Map(checker.getPropertiesOfType(type).map(toField))),
    index:
      indexes.length > 0
        ? journal.once(() => types.unionOf(indexes.map((info) => translateAt(info.type, type))))
        : undefined,
  };
}
