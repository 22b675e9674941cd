import { assign, binary, call, evaluate, offset, read, temporary, when } from "../ir/build.ts";
import type { Func, Position, Stmt, Variable } from "../ir/ir.ts";
import type { Lowered } from "../ir/lowered.ts";
import { rewrite } from "../ir/rewrite.ts";
import { someStatement } from "../ir/walk.ts";
import { callOf } from "./call-graph.ts";
import { withEpilogue } from "./guards.ts";
import { flowBackward } from "./liveness.ts";

// Copies each reference that is needed after a possible collection to the runtime's stack of roots.

/** An error in the function that this native calls leaves that function's roots behind. */
function mayLeaveRoots(statement: Stmt): boolean {
  const value = callOf(statement);
  return value?.kind === "native" && value.native.name === "Call_Finish";
}

class RootFrame {
  private readonly base = temporary("int", "roots");

  constructor(
    private readonly program: Lowered,
    private readonly slots: Variable[],
  ) {}

  save(variable: Variable, at: Position): Stmt {
    return this.program.memory.store(read(this.base), this.slots.indexOf(variable), read(variable), at);
  }

  open(variables: Variable[], at: Position): Stmt[] {
    const { rootTop, rootMark, growRoots } = this.program.support;
    const note = assign(this.base, read(rootTop), at);
    if (this.slots.length === 0) return [note];
    const grow = when(binary(">", read(rootTop), read(rootMark)), [evaluate(call(growRoots), at)], [], at);
    return [note, this.reset(at), grow, ...variables.map((variable) => this.save(variable, at))];
  }

  reset(at: Position): Stmt {
    return assign(this.program.support.rootTop, offset(read(this.base), this.slots.length), at);
  }

  close(at: Position): Stmt {
    return assign(this.program.support.rootTop, read(this.base), at);
  }
}

/** One frame from the first statement that needs it to the end, with each value saved where it is assigned. */
function rootInOneFrame(func: Func, sites: Map<Stmt, Variable[]>, program: Lowered): void {
  const frame = new RootFrame(program, [...new Set([...sites.values()].flat())]);
  const first = func.body.findIndex((statement) => someStatement([statement], (inner) => sites.has(inner)));
  const rest = func.body.slice(first);
  const saves = new Set<Stmt>();
  const neededAtFirst = flowBackward(rest, (statement, needed) => {
    if (statement.kind === "assign" && needed.delete(statement.variable)) saves.add(statement);
    for (const variable of sites.get(statement) ?? []) needed.add(variable);
  });
  const saving = rewrite(rest, (statement) => {
    const resets = mayLeaveRoots(statement) ? [frame.reset(statement.at)] : [];
    if (statement.kind === "assign" && saves.has(statement))
      return [statement, ...resets, frame.save(statement.variable, statement.at)];
    return resets.length === 0 ? statement : [statement, ...resets];
  });
  func.body = [
    ...func.body.slice(0, first),
    ...frame.open([...neededAtFirst], rest[0].at),
    ...withEpilogue(func, saving, (at) => frame.close(at)),
  ];
}

/** For the `.sp`. `all` has each statement that may collect, with the references that are needed after it. */
export function addRootStack(func: Func, all: Map<Stmt, Variable[]>, program: Lowered): void {
  const sites = new Map([...all].filter(([statement, live]) => live.length > 0 || mayLeaveRoots(statement)));
  if (sites.size > 1) return rootInOneFrame(func, sites, program);
  if (sites.size === 0) return;
  // A single call is often the rare path, such as growing an array, so the other paths pay nothing.
  func.body = rewrite(func.body, (statement) => {
    const live = sites.get(statement);
    const frame = live && new RootFrame(program, live);
    return frame ? [...frame.open(live, statement.at), statement, frame.close(statement.at)] : statement;
  });
}
