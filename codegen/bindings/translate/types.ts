// SourcePawn's tags as TypeScript's types, and the conversions between them.
import { Unbindable, type Scope } from "../write/scope.ts";
import { asArgument, cell, infix, isText, literal, present, rankOf, type Shape, type Value } from "./values.ts";

export type Kind = "int" | "float" | "bool" | "null" | "enum" | "class" | "struct" | "callback";

const kinds: Record<string, Kind | undefined> = {
  int: "int",
  char: "int",
  any: "int",
  float: "float",
  bool: "bool",
  null: "null",
};
const zero = literal({ tag: "int", value: 0 });

export class Types {
  constructor(private readonly scope: Scope) {}

  kindOf(tag: string): Kind {
    const { scope } = this;
    if (tag === "void") throw new Unbindable("it uses the result of a function that has none");
    if (Object.hasOwn(kinds, tag)) return kinds[tag]!;
    if (scope.structOf(tag)) return "struct";
    return scope.isCallback(tag) ? "callback" : scope.isClass(tag) ? "class" : "enum";
  }

  isHandle(tag: string): boolean {
    return tag === "Handle" || (this.kindOf(tag) === "class" && this.scope.ancestors(tag).includes("Handle"));
  }

  /** Whether both are held as the same TypeScript type. */
  areAlike(a: string, b: string): boolean {
    return a === b || [a, b].every((tag) => ["int", "enum"].includes(this.kindOf(tag)));
  }

  nameOf({ tag, dimensions, isNullable, isEnumTyped }: Shape): string {
    const kind = this.kindOf(tag);
    const isChars = tag === "char" && dimensions.length > 0;
    if (kind === "callback") throw new Unbindable("it keeps a function in a variable");
    const isNumber = kind === "int" || (kind === "enum" && !isEnumTyped);
    const element = isChars ? "string" : isNumber ? "number" : this.scope.resolve(tag).text;
    return element + "[]".repeat(dimensions.length - Number(isChars)) + (isNullable ? " | null" : "");
  }

  /** The same 32 bits as another type. */
  view(value: Value, shape: Shape): Value {
    const unviewed = value.unviewed ?? asArgument(value);
    const { tag, isNullable, isEnumTyped } = shape;
    return {
      ...cell(`${this.scope.interop("viewAs")}<${this.nameOf(shape)}>(${unviewed})`, tag),
      isNullable,
      isEnumTyped,
      unviewed,
    };
  }

  /** As a `number` that no comparison can be refused for. */
  plain(value: Value): Value {
    const number = this.convert(value, { tag: "int", dimensions: [] });
    const isNarrow = number.isEnumTyped && (number.rank === rankOf("?") || this.kindOf(number.tag) === "enum");
    return isNarrow && number.constant === undefined ? this.view(number, { tag: "int", dimensions: [] }) : number;
  }

  test(value: Value): Value {
    return this.convert(value, { tag: "bool", dimensions: [] });
  }

  /** What assigning or passing does. As in SourcePawn, an integer does not become a float: its bits stay. */
  convert(value: Value, shape: Shape): Value {
    if (shape.dimensions.length > 0) return this.array(value, shape);
    if (value.dimensions.length > 0) throw new Unbindable("it uses an array as one value");
    const [from, to] = [this.kindOf(value.tag), this.kindOf(shape.tag)];
    if (value.bits && to !== "bool") return this.convert(value.bits, shape);
    const constant = from === "null" ? 0 : (value.constant as number | undefined);
    if (to === "struct" || from === "struct") {
      if (value.tag === shape.tag) return value;
      throw new Unbindable(`it uses ${value.tag} as ${shape.tag}`);
    }
    if (to === "class") {
      const isKindOf =
        value.tag === shape.tag || (from === "class" && this.scope.ancestors(value.tag).includes(shape.tag));
      if (shape.isNullable && from === "null") return value;
      return isKindOf && (shape.isNullable || !value.isNullable)
        ? value
        : this.view(from === "null" ? zero : value, shape);
    }
    if (to === "enum" && shape.isEnumTyped) {
      const fits = value.tag === shape.tag && (value.isEnumTyped || constant === undefined);
      return fits ? value : this.view(value, shape);
    }
    if (from === to || this.areAlike(value.tag, shape.tag)) return value;
    if (constant === 0 || (constant !== undefined && from !== "float" && to !== "float"))
      return literal({ tag: to, value: to === "bool" ? Number(constant !== 0) : constant });
    if (to === "bool") return infix(from === "float" ? value : this.plain(value), "!==", zero, "bool");
    return this.view(value, { tag: shape.tag, dimensions: [] });
  }

  private array(value: Value, shape: Shape): Value {
    if (value.tag === "null" && shape.isNullable) return value;
    if (value.tag === "null") return { ...cell(this.zeroOf(shape), shape.tag), dimensions: shape.dimensions };
    const isAlike =
      shape.tag === "any" ? !isText(value) : isText(value) === isText(shape) && this.areAlike(value.tag, shape.tag);
    if (value.dimensions.length !== shape.dimensions.length || !isAlike)
      throw new Unbindable(
        `it uses ${value.tag}${"[]".repeat(value.dimensions.length)} as ${shape.tag}${"[]".repeat(shape.dimensions.length)}`,
      );
    return shape.isNullable ? value : present(value);
  }

  /** What a variable starts as. `sizes` are those that are known only when it runs. */
  zeroOf(shape: Shape, sizes = shape.dimensions.map(String)): string {
    const { tag, dimensions } = shape;
    if (isText(shape)) return '""';
    const isStruct = this.kindOf(tag) === "struct";
    if (dimensions.length === 0)
      return isStruct ? `new ${this.nameOf(shape)}()` : this.convert(cell("null", "null"), shape).text;
    const inner = { tag, dimensions: dimensions.slice(1) };
    const [type, element] = [this.nameOf(inner), this.zeroOf(inner, sizes.slice(1))];
    if (isStruct || (inner.dimensions.length > 0 && !isText(inner)))
      return `${this.scope.helper("rows")}<${type}>(${sizes[0]}, () => ${element})`;
    const isShort = /^[1-4]$/.test(sizes[0]);
    return isShort
      ? `[${Array(Number(sizes[0])).fill(element).join(", ")}]`
      : `new Array<${type}>(${sizes[0]}).fill(${element})`;
  }
}
