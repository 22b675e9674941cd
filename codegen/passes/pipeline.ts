import { assign, call, constant, evaluate, read } from "../ir/build.ts";
import type { Func } from "../ir/ir.ts";
import type { Lowered } from "../ir/lowered.ts";
import { globalsOf, surveyOf } from "../ir/survey.ts";
import { rootsStart } from "../runtime/layout.ts";
import { reachableFrom } from "./call-graph.ts";
import { flattenConstantTables } from "./constant-tables.ts";
import { splitCoroutines } from "./coroutines.ts";
import { ExceptionFlow, hasHandler, removeIdleHandlers } from "./exceptions.ts";
import { guardEntries, unwindAfterNatives } from "./guards.ts";
import { inlineAll } from "./inline.ts";
import { settleTemplates } from "./messages.ts";
import { applyRanges } from "./ranges.ts";
import { Records } from "./records.ts";
import { prepareRoots, type Rooting } from "./roots.ts";
import { replaceLocalObjects } from "./scalars.ts";
import { polishAll, simplify } from "./simplify.ts";
import { placeStatics } from "./statics.ts";
import { routerFor } from "./throws.ts";
import { readBeforeAssigned } from "./unassigned.ts";
import { removeCallsOnUnmade } from "./unmade.ts";
import { foldUnsetGlobals } from "./unset.ts";
import { removeUnused } from "./unused.ts";

function removeWhatIsUnused(roots: Func[], { support, linked, memory }: Lowered): Func[] {
  for (;;) {
    const functions = reachableFrom(roots);
    const changed = removeUnused(
      functions,
      [support.allocate, linked.resumeFrame, linked.rescue],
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
  const unassigned = readBeforeAssigned(func);
  if (unassigned.length === 0) return;
  func.body = [...unassigned.map((variable) => assign(variable, constant(0, variable.type), func.at)), ...func.body];
}

function writeMarkGlobals(functions: Func[], { linked: { markGlobals }, support }: Lowered): void {
  const globals = globalsOf(functions).filter(({ type }) => type === "tagged");
  markGlobals.body = globals.map((variable) => evaluate(call(support.mark, read(variable)), markGlobals.at));
}

/** Leaves no `try`, `throw` or `suspend`. */
function settleControlFlow(functions: Func[], program: Lowered): void {
  const flow = new ExceptionFlow(functions, program);
  const route = routerFor(flow, program);
  const records = new Records(flow, program);
  const all = records.addTo(functions);
  for (const func of all) if (!func.coroutine && flow.meetsExceptions(func)) func.body = route(func, func.body);
  splitCoroutines(functions, program, { records, route });
  records.writeRescue();
}

/** Runs the passes that both back ends need. The result runs the rest for one of them, and may be used for each in turn. */
export function runPasses(program: Lowered): (rooting: Rooting) => void {
  const { entries, support, linked, memory } = program;
  const { allocate, enter, leave } = support;
  const withGuards = (): Func[] => reachableFrom([...entries, enter, leave]);
  removeIdleHandlers(withGuards(), program);
  const hasHandlers = withGuards().some(hasHandler);
  if (!hasHandlers)
    support.hasHandlers.body = [{ kind: "return", value: constant(0, "bool"), at: support.hasHandlers.at }];
  if (hasHandlers || reachableFrom(entries).includes(allocate)) guardEntries(withGuards(), support, hasHandlers);

  const calledLater = [allocate, support.mark, support.growRoots, support.nestedTooDeeply];
  calledLater.push(support.markFrames, support.markRootStack, support.forgetDeadRoots, support.dropRootsTo);
  if (hasHandlers) calledLater.push(support.catchFault, support.unwindInner);
  inlineAll(reachableFrom([...entries, ...calledLater]), [...calledLater, ...Object.values(linked)]);
  foldUnsetGlobals(reachableFrom([...entries, ...calledLater]));
  removeCallsOnUnmade([...entries, ...calledLater], allocate);
  const inlined = reachableFrom(entries);
  flattenConstantTables(inlined);
  for (const func of inlined) {
    while (replaceLocalObjects(func, support.allocate, memory)) simplify(func);
    if (!surveyOf(func).hasLoop) continue;
    func.body = applyRanges(func.body);
    simplify(func);
  }
  settleTemplates(inlined, program);
  settleControlFlow(reachableFrom(entries), program);

  const functions = removeWhatIsUnused(entries, program);
  writeMarkGlobals(functions, program);
  functions.forEach(zeroUnassigned);
  if (hasHandlers) unwindAfterNatives(reachableFrom(entries), support);
  const end = hasHandlers ? memory.settings.handlersEnd : memory.end;
  const finished = reachableFrom(entries);
  placeStatics(finished, finished.includes(allocate) ? end : rootsStart, memory);
  polishAll(entries, [support.rootTop, support.rootMark]);
  return prepareRoots(program);
}
