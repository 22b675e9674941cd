import { doubleToBits, floatToBits } from "../ir/arithmetic.ts";
import { constant } from "../ir/build.ts";
import type * as ir from "../ir/ir.ts";
import { nullTag, smallIntegerBias } from "../runtime/layout.ts";
import type { Memory } from "../ir/memory.ts";
import type * as tree from "../tree/tree.ts";
import { cellTypeOf, isVoid } from "../types/queries.ts";
import { ShapeNumbers } from "./shapes.ts";

function lowerDouble(value: number): ir.Expr {
  const isSmall = Object.is(value, value | 0) && value >= -smallIntegerBias && value < smallIntegerBias;
  return isSmall ? constant(value - smallIntegerBias, "tagged") : { kind: "static", content: doubleToBits(value) };
}

export function lowerConstant({ type, value, meaning }: tree.Constant): ir.Expr {
  if (typeof value === "string") return { kind: "static", content: value };
  if (type.kind === "double") return lowerDouble(Number(value));
  if (type.kind === "float") return constant(floatToBits(Number(value)), "float");
  return constant(value === null ? nullTag : Number(value ?? 0), cellTypeOf(type), meaning);
}

/** What the functions of one plugin share while they are lowered. */
export class Unit {
  readonly shapes: ShapeNumbers;
  readonly linked: Record<ir.LinkedFunction, ir.Func>;
  /** Grows as lowering meets calls. */
  readonly functions = new Map<tree.Func, ir.Func>();
  private readonly globals = new Map<tree.Variable, ir.Variable>();

  constructor(
    readonly program: tree.TypedProgram,
    readonly memory: Memory,
  ) {
    this.shapes = new ShapeNumbers(program.shapes, memory);
    const { at } = program.support.mark;
    const empty = (name: string, params: ir.Variable[]): ir.Func => ({
      name,
      at,
      params,
      result: "void",
      body: [],
      mayInline: false,
    });
    this.linked = {
      markGlobals: empty("markGlobals", []),
      resumeFrame: empty("resumeFrame", [{ name: "frame", type: "tagged" }]),
      rescue: empty("rescue", [
        { name: "shape", type: "int" },
        { name: "record", type: "int" },
      ]),
    };
  }

  func(source: tree.Func): ir.Func {
    let func = this.functions.get(source);
    if (!func) {
      const { name, title, doc, at, mayInline, prefersInline, entry } = source;
      func = {
        name,
        title,
        doc,
        at,
        mayInline,
        prefersInline,
        entry,
        params: [],
        result: isVoid(source.result) ? "void" : cellTypeOf(source.result),
        body: [],
        receivers: source.owner && this.shapes.instancesOf(source.owner),
        survey: undefined,
      };
      this.functions.set(source, func);
    }
    return func;
  }

  global(source: tree.Variable): ir.Variable {
    let variable = this.globals.get(source);
    if (!variable) {
      const { name, file, doc, storage, isPublic, isSteady } = source;
      const initial = source.initial && lowerConstant(source.initial);
      variable = {
        name,
        file,
        doc,
        storage,
        isPublic,
        isSteady,
        type: cellTypeOf(source.type),
        isGlobal: true,
        initial:
          initial?.kind === "constant" && initial.value !== 0
            ? new Array<number>(storage?.size ?? 1).fill(initial.value)
            : undefined,
      };
      this.globals.set(source, variable);
    }
    return variable;
  }
}
