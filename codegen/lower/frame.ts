import { assign, call, constant, field, named, read, temporary } from "../ir/build.ts";
import type * as ir from "../ir/ir.ts";
import { firstSlot } from "../runtime/layout.ts";
import type * as tree from "../tree/tree.ts";
import { cellTypeOf } from "../types/queries.ts";
import type { Enclosure } from "./jumps.ts";
import { isBoxed, isTagged } from "./shapes.ts";
import type { Unit } from "./unit.ts";

const boxedValue = field("Box", "value", firstSlot);
export const capturedField = ({ name }: tree.Variable, index: number): ir.Meaning =>
  field("Captured", name, firstSlot + index);

/** One function while it is lowered: where statements go, and where each variable lives. */
export class Frame {
  /** The closure's own object, which holds what it has captured. */
  readonly environment?: ir.Variable;
  /** The loops, blocks, `catch`es and `finally`s around the current statement, outermost first. */
  readonly enclosures: Enclosure[] = [];
  at: ir.Position;
  private statements: ir.Stmt[] = [];
  private readonly locals = new Map<tree.Variable, ir.Variable>();
  private readonly unchanging = new Set<ir.Variable>();

  constructor(
    readonly unit: Unit,
    readonly source: tree.Func,
    readonly func: ir.Func,
  ) {
    this.at = source.at;
    if (source.captures?.length) this.environment = this.temporary("tagged", "closure");
  }

  emit(...statements: ir.Stmt[]): void {
    for (let index = 0; index < statements.length; index++) this.statements.push(statements[index]);
  }

  /** How many statements the current list has. */
  get emitted(): number {
    return this.statements.length;
  }

  /** Puts what `work` emits before the statements from this index on. */
  insertAt(index: number, work: () => void): void {
    const later = this.statements.splice(index);
    work();
    for (const statement of later) this.statements.push(statement);
  }

  /** The statements that `work` emits. */
  collect(work: () => void): ir.Stmt[] {
    const outer = this.statements;
    const inner: ir.Stmt[] = (this.statements = []);
    work();
    this.statements = outer;
    // A grown array has room for 16 more.
    return inner.length === 0 ? inner : inner.slice();
  }

  /** Gives the place that it leaves. All of an entry point has one, by which the runtime finds it on the stack. */
  moveTo(at: ir.Position | undefined): ir.Position {
    const outer = this.at;
    if (at && !this.source.entry) this.at = at;
    return outer;
  }

  temporary(type: ir.CellType, name?: string): ir.Variable {
    const variable = temporary(type, name);
    this.unchanging.add(variable);
    return variable;
  }

  /** Makes the function one that can be resumed. */
  coroutineFrame(): ir.Variable {
    return (this.func.coroutine ??= { frame: temporary("tagged", "frame") }).frame;
  }

  /** The value as it is now, whatever runs later. A reference then also counts as a root. */
  hold(value: ir.Expr, type: ir.CellType): ir.Expr {
    if (value.kind === "constant" || value.kind === "static") return value;
    if (
      value.kind === "variable" &&
      this.unchanging.has(value.variable) &&
      (type !== "tagged" || value.variable.type === type)
    )
      return value;
    const variable = this.temporary(type);
    this.emit(assign(variable, value, this.at));
    return read(variable);
  }

  /** The values must have been held. */
  allocate(shape: number, values: ir.Expr[], fields: ir.Meaning[]): ir.Expr {
    const { unit, at } = this;
    const object = this.hold(
      call(
        unit.func(unit.program.support.allocate),
        named(unit.memory.shapeNames[shape]),
        constant(firstSlot + values.length),
      ),
      "tagged",
    );
    this.emit(...values.map((value, index) => unit.memory.store(object, fields[index], value, at)));
    return object;
  }

  /** For a boxed variable, this holds the box. */
  variable(source: tree.Variable): ir.Variable {
    if (!source.owner) return this.unit.global(source);
    let variable = this.locals.get(source);
    if (!variable) {
      variable = temporary(isBoxed(source) ? "tagged" : cellTypeOf(source.type), source.name, source.storage);
      if (!source.isAssigned && !source.storage) this.unchanging.add(variable);
      this.locals.set(source, variable);
    }
    return variable;
  }

  /** The variable's value, or its box: what a closure copies. */
  homeOf(source: tree.Variable): ir.Expr {
    if (!source.owner || source.owner === this.source) return read(this.variable(source));
    return this.unit.memory.load(read(this.environment!), capturedField(source, this.source.captures!.indexOf(source)));
  }

  read(source: tree.Variable): ir.Expr {
    return isBoxed(source) ? this.unit.memory.load(this.homeOf(source), boxedValue) : this.homeOf(source);
  }

  write(source: tree.Variable, value: ir.Expr): void {
    const { at, unit } = this;
    this.emit(
      isBoxed(source)
        ? unit.memory.store(this.homeOf(source), boxedValue, value, at)
        : assign(this.variable(source), value, at),
    );
  }

  newBox(source: tree.Variable, value: ir.Expr): void {
    const { plainBox, taggedBox } = this.unit.shapes;
    const box = this.allocate(
      isTagged(source) ? taggedBox : plainBox,
      [this.hold(value, cellTypeOf(source.type))],
      [boxedValue],
    );
    this.emit(assign(this.variable(source), box, this.at));
  }
}
