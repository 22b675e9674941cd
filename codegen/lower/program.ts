import { constant, read } from "../ir/build.ts";
import type { Lowered } from "../ir/lowered.ts";
import type { Memory } from "../ir/memory.ts";
import { sketchOf } from "../ir/survey.ts";
import { cellTypeOf } from "../types/queries.ts";
import { Frame } from "./frame.ts";
import { jump } from "./jumps.ts";
import { isBoxed } from "./shapes.ts";
import { lowerStatements } from "./statements.ts";
import { Unit } from "./unit.ts";
import type * as ir from "../ir/ir.ts";
import type * as tree from "../tree/tree.ts";

function lowerFunction(unit: Unit, source: tree.Func, func: ir.Func): void {
  const frame = new Frame(unit, source, func);
  const receive = (param: tree.Variable): ir.Variable => {
    if (!isBoxed(param)) return frame.variable(param);
    const given = frame.temporary(cellTypeOf(param.type), param.name);
    frame.newBox(param, read(given));
    return given;
  };
  func.body = frame.collect(() => {
    func.params = [...(frame.environment ? [frame.environment] : []), ...source.params.map(receive)];
    lowerStatements(frame, source.body);
    jump(frame, {
      kind: "return",
      value: source.promise ? frame.read(source.promise) : constant(0, func.result === "void" ? "int" : func.result),
    });
  });
  // This is quickest now, while the processor's cache has the body.
  sketchOf(func);
}

export function lowerProgram(program: tree.TypedProgram, memory: Memory): Lowered {
  const unit = new Unit(program, memory);
  const entries = program.entries.map((entry) => unit.func(entry));
  const { markOptional, ...parts } = program.support;
  const lowered = Object.entries(parts).map(([name, part]) => [
    name,
    "body" in part ? unit.func(part) : unit.global(part),
  ]);
  const support = { ...Object.fromEntries(lowered), markOptional } as ir.Support;
  for (const [source, func] of unit.functions) lowerFunction(unit, source, func);
  return { entries, support, linked: unit.linked, memory };
}
