import { assign, call, constant, evaluate, read } from "../ir/build.ts";
import type { Func } from "../ir/ir.ts";
import { rootsStart } from "../runtime/layout.ts";
import { hasLoop, rewrite, variablesOf } from "../ir/walk.ts";
import type { Lowered } from "../lower/program.ts";
import { reachableFrom } from "./call-graph.ts";
import { splitCoroutines } from "./coroutines.ts";
import { removeNeedlessChecks } from "./exceptions.ts";
import { guardEntries } from "./guards.ts";
import { inlineAll } from "./inline.ts";
import { livenessOf } from "./liveness.ts";
import { applyRanges } from "./ranges.ts";
import { placeRoots } from "./roots.ts";
import { replaceLocalObjects } from "./scalars.ts";
import { nestCalls, polish, simplify } from "./simplify.ts";
import { placeStatics } from "./statics.ts";
import { removeUnused } from "./unused.ts";

function removeWhatIsUnused(roots: Func[], { support, linked, memory }: Lowered): Func[] {
  for (;;) {
    const functions = reachableFrom(roots);
    const changed = removeUnused(
      functions,
      [support.allocate, linked.resumeFrame],
      [support.rootTop, support.rootMark],
    );
    for (const func of changed) {
      simplify(func);
      while (replaceLocalObjects(func, support.allocate, memory)) simplify(func);
    }
    if (changed.size === 0) return functions;
  }
}

/** The stack holds garbage, which must never be taken for a reference. */
function zeroUnassigned(func: Func): void {
  const unassigned = [...livenessOf(func.body, () => false).atStart].filter(
    (variable) => !func.params.includes(variable),
  );
  func.body = [...unassigned.map((variable) => assign(variable, constant(0, variable.type), func.at)), ...func.body];
}

function writeMarkGlobals(functions: Func[], { linked: { markGlobals }, support }: Lowered): void {
  const globals = [...variablesOf(functions.flatMap(({ body }) => body))].filter(
    ({ isGlobal, type }) => isGlobal && type === "tagged",
  );
  markGlobals.body = globals.map((variable) => evaluate(call(support.mark, read(variable)), markGlobals.at));
}

/** Takes lowered code to what a back end can write out as it is. */
export function runPasses(program: Lowered): void {
  const { entries, support, linked, memory } = program;
  const calledLater = [support.allocate, support.mark, support.growRoots];
  const lowered = reachableFrom([...entries, ...calledLater, support.enter, support.leave]);
  removeNeedlessChecks(lowered);
  guardEntries(reachableFrom(entries), support);

  inlineAll(reachableFrom([...entries, ...calledLater]), [...calledLater, linked.markGlobals, linked.resumeFrame]);
  const inlined = reachableFrom(entries);
  for (const func of inlined) {
    while (replaceLocalObjects(func, support.allocate, memory)) simplify(func);
    if (!hasLoop(func.body)) continue;
    func.body = applyRanges(func.body);
    simplify(func);
  }
  splitCoroutines(inlined, program);

  const functions = removeWhatIsUnused(entries, program);
  writeMarkGlobals(functions, program);
  functions.forEach(zeroUnassigned);
  placeRoots(functions, program);
  const rooted = reachableFrom(entries);
  placeStatics(rooted, rooted.includes(support.allocate) ? memory.end : rootsStart, memory);
  for (const func of rooted) {
    func.body = rewrite(func.body, (statement) => (statement.kind === "keep" ? [] : statement));
    polish(func);
  }
  // Polishing can take the last use of a parameter or a global, which spcomp would warn of.
  for (let changed = new Set(rooted); changed.size > 0; changed.forEach(polish)) {
    changed = removeUnused(reachableFrom(entries), [], []);
  }
  reachableFrom(entries).forEach(nestCalls);
}
