// What a call needs to know of a function, read from the types that its declaration has in TypeScript.
import { ts } from "ts-morph";
import type { Parameter } from "../model.ts";
import type { Token } from "../read/lexer.ts";
import type { Scope } from "../write/scope.ts";
import type { Part } from "../write/signatures.ts";
import type { Shape } from "./values.ts";

export interface Slot extends Shape, Part {
  form: "value" | "reference" | "buffer" | "callback" | "variadic";
  isConst: boolean;
  /** The include's default, for where the declaration cannot have it. */
  fallback?: Token[];
}

export interface Callee {
  slots: Slot[];
  result: Shape;
}

const tags: Record<string, string | undefined> = {
  number: "int",
  Size: "int",
  boolean: "bool",
  Any: "any",
  Cell: "any",
  T: "any",
  Row: "any",
  never: "void",
  PluginFunction: "Function",
  FunctionId: "Function",
  SDKHookCallbacks: "SDKHookCB",
};

export function shapeOf(written: string, scope: Scope): Shape {
  const isNullable = /\| null\b/.test(written);
  const type = written.replace(/ \| (null|undefined)\b|\breadonly |[()]|^Kind \| /g, "");
  const words = type.match(/\w+/g)!.filter((word) => !/^(Ref|Readonly|Fixed|OrVoid|NativeCallback)$/.test(word));
  const [name] = words;
  const isChars = /^(string|Format|MutableString|Chars)$/.test(name);
  const unsized = Array<number>(type.split("[]").length - 1).fill(0);
  const sizes = name === "Vector" ? [3] : words.slice(1).map(Number).filter(Boolean);
  const dimensions = [...unsized, ...(isChars && sizes.length === 0 ? [0] : sizes)];
  const tag = isChars
    ? "char"
    : name === "Vector"
      ? "float"
      : Object.hasOwn(tags, name)
        ? tags[name]!
        : scope.tagOf(name);
  return { tag, dimensions, isNullable, isEnumTyped: true };
}

export function slotOf(part: Part, scope: Scope, parameter?: Parameter): Slot {
  const { type } = part;
  const shape = shapeOf(type, scope);
  const isRef = /^(Ref|Chars)</.test(type);
  const form = part.isRest
    ? "variadic"
    : type.includes("=>") || scope.isCallback(shape.tag)
      ? "callback"
      : isRef
        ? shape.tag === "char"
          ? "buffer"
          : "reference"
        : "value";
  const isConst = /^readonly /i.test(type) || type.startsWith("Readonly<");
  return { ...part, ...shape, name: parameter?.name ?? part.name, form, isConst, fallback: parameter?.written };
}

const oneLine = (node: ts.Node): string => node.getText().replace(/\s+/g, " ");

/** A stock of `lib/sourcemod` leaves out the type of a parameter that has a plain default. */
function typeOf({ type, initializer }: ts.ParameterDeclaration): string {
  if (type) return oneLine(type);
  const text = initializer!.getText();
  return text.startsWith('"') ? "string" : /^(true|false)$/.test(text) ? "boolean" : "number";
}

export function libraryCallee(node: ts.SignatureDeclaration, scope: Scope): Callee {
  const partOf = (each: ts.ParameterDeclaration): Part => ({
    name: each.name.getText(),
    type: typeOf(each),
    isOptional: !!(each.questionToken ?? each.initializer),
    isRest: !!each.dotDotDotToken,
  });
  return {
    slots: node.parameters.map((each) => slotOf(partOf(each), scope)),
    result: shapeOf(node.type ? oneLine(node.type) : "void", scope),
  };
}

/** The places at which a callback type passes an `any`. */
export function anyPlacesOf(tag: string, scope: Scope): number[] {
  const declared = scope.declarationOf(tag);
  if (declared?.kind === "callback")
    return declared.signatures.flatMap(({ parameters }) =>
      parameters.flatMap((each, at) => (each.tag === "any" ? at : [])),
    );
  const within = (node: ts.Node): number[] =>
    ts.isFunctionTypeNode(node)
      ? node.parameters.flatMap((each, at) => (each.type?.getText() === "Any" ? at : []))
      : node.getChildren().flatMap(within);
  const provided = scope.run.library.types.get(tag);
  return provided ? within(provided) : [];
}
