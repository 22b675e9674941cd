import type { Expr } from "../syntax.ts";
import { Unbindable } from "../write/scope.ts";
import { store } from "./assignments.ts";
import { anyPlacesOf, type Slot } from "./callees.ts";
import type { Context } from "./context.ts";
import { tailOf, translate, valueAs } from "./expressions.ts";
import { stockCallee } from "./parameters.ts";
import { asArgument, atRank, cell, isText, present, type Shape, type Value } from "./values.ts";

const textShape: Shape = { tag: "char", dimensions: [0] };

/** The arguments of one call. */
export class ArgumentWriter {
  /** The structs that the callee may change, each of which it gets as cells. */
  private readonly lent: string[] = [];
  private format: string | undefined;

  constructor(
    private readonly context: Context,
    private readonly slots: Slot[],
    private readonly given: (Expr | undefined)[],
  ) {}

  texts(): string[] {
    const texts: string[] = [];
    for (let at = 0; at < this.given.length; at++) texts.push(this.argument(at, texts));
    while (texts.at(-1) === "undefined" && !this.slots[texts.length - 1].type.endsWith("undefined")) texts.pop();
    return texts;
  }

  around(call: string): string {
    const { scope } = this.context;
    return this.lent.reduceRight(
      (inner, struct, at) => `${scope.helper("throughCells")}(${struct}, (cells${at}) => ${inner})`,
      call,
    );
  }

  private argument(at: number, earlier: string[]): string {
    const { context } = this;
    const slot = this.slots[at] ?? this.slots.at(-1)!;
    let expr = this.given[at];
    if (!expr && slot.isOptional) return "undefined";
    // A size that defaults to "all of it".
    if (!expr && slot.type === "Size") return `${earlier[at - 1]}.length`;
    expr ??= slot.fallback && context.parse(slot.fallback);
    if (!expr) throw new Unbindable(`it leaves out ${slot.name}, which has to be given`);
    if (slot.form === "callback") return this.callback(expr, slot);
    if (slot.form === "variadic") return this.further(translate(context, expr), slot, at);
    if (slot.form === "buffer") return this.buffer(translate(context, expr));
    if (slot.form === "reference") return this.reference(translate(context, expr), slot);
    if (expr.kind === "list") return valueAs(context, expr, slot).text;
    return this.value(translate(context, expr), expr, slot);
  }

  private value(value: Value, expr: Expr, slot: Slot): string {
    const { context } = this;
    const isArray = slot.dimensions.length > 0;
    if (slot.type === "Cell" && value.dimensions.length === 0) return this.anyCell(value);
    if (isArray && slot.tag === "any" && value.dimensions.length === 0 && context.scope.structOf(value.tag))
      return slot.isConst ? `${atRank(value)}.toCells()` : `cells${this.lent.push(value.text) - 1}`;
    const isTail = value.element && value.dimensions.length < slot.dimensions.length;
    if (isTail && !slot.isConst && !isText(slot) && value.element!.index !== "0")
      throw new Unbindable("it lets a function write to a part of an array");
    const text = valueAs(context, expr, slot);
    if (slot.type !== "Format") return asArgument(text);
    this.format = typeof text.constant === "string" ? text.constant : undefined;
    return this.format === undefined ? `${atRank(text)} as ${context.scope.interop("Format")}` : text.text;
  }

  /** A `Cell` is anything but a methodmap that is no handle. */
  private anyCell(value: Value): string {
    const { types } = this.context;
    return asArgument(
      types.kindOf(value.tag) === "class" && !types.isHandle(value.tag) ? types.plain(value) : (value.bits ?? value),
    );
  }

  private refTo(place: Value, shape: Shape): string {
    const { context } = this;
    const read = asArgument(context.types.convert(place, shape));
    if (!place.store) return `{ value: ${read} }`;
    const write = store(context, place, { ...cell("$", shape.tag), ...shape }).text;
    return `${context.scope.helper("refTo")}<${context.types.nameOf(shape)}>(() => ${read}, ($) => { ${write}; })`;
  }

  private boxed({ variable, store }: Value): string | undefined {
    if (!variable || !store || variable.isAnyCell) return undefined;
    this.context.progress.need(variable.key, "boxed");
    return variable.name;
  }

  private buffer(value: Value): string {
    const { of, index } = (!isText(value) && value.element) || {};
    if (!of) return (isText(value) && this.boxed(value)) || this.refTo(value, textShape);
    if (of.variable?.storage === "bytes") return `${of.variable.name}.tail(${index})`;
    return `${this.context.scope.helper("tailOf")}(${this.buffer(of)}, ${index})`;
  }

  private reference(value: Value, { tag, isNullable }: Slot): string {
    const isAlike = value.variable && this.context.types.areAlike(value.variable.tag, tag);
    return (isAlike && this.boxed(value)) || this.refTo(value, { tag, dimensions: [], isNullable });
  }

  /** One of the values of an `any ...`, which all go by address: the callee alone knows what is there. */
  private further(value: Value, slot: Slot, at: number): string {
    const { types } = this.context;
    if (!/^(FormatArg|Variadic)\b/.test(slot.type) && slot.tag !== "float")
      return asArgument(types.convert(value, { ...slot, dimensions: [] }));
    if (value.element && isText(value.element.of)) {
      const specifier = this.format?.replaceAll("%%", "").match(/%[-.\d]*\w/g)?.[at - this.slots.length + 1];
      return /[cdiuxXb]$/.test(specifier ?? "") ? value.text : tailOf(value.element).text;
    }
    if (value.dimensions.length > 0 && !isText(value) && value.tag !== "float")
      throw new Unbindable("it passes an array of integers among a function's further values");
    if (value.dimensions.length === 0) return this.anyCell(value);
    const next = this.given[at + 1];
    const isSized = next?.kind === "sizeof" || (next?.kind === "name" && /len|size|max/i.test(next.name));
    return isText(value) && isSized && slot.type.startsWith("Variadic")
      ? this.buffer(value)
      : asArgument(present(value));
  }

  private callback(expr: Expr, slot: Slot): string {
    const { context } = this;
    const { scope, types } = context;
    const stock = expr.kind === "name" && !context.local(expr.name) ? context.stock(expr.name) : undefined;
    if (!stock) {
      const value = translate(context, expr);
      return value.tag === "null" && !slot.isNullable ? "undefined" : value.text;
    }
    // SourcePawn lets a callback say which handle its `any` is.
    const { slots } = stockCallee(scope, stock);
    const viewed = anyPlacesOf(slot.tag, scope).filter((at) =>
      ["class", "bool"].includes(types.kindOf(slots[at]?.tag ?? "int")),
    );
    const name = scope.importValue(stock);
    if (viewed.length === 0) return name;
    const parameters = slots.map(({ type }, at) => `$${at}: ${viewed.includes(at) ? "number" : type}`);
    const passed = slots.map((each, at) =>
      viewed.includes(at) ? types.convert(cell(`$${at}`, "any"), each).text : `$${at}`,
    );
    return `(${parameters.join(", ")}) => ${name}(${passed.join(", ")})`;
  }
}
