import type { ts } from "ts-morph";
import { isLibraryFile } from "../frontend/resolve.ts";
import { call, evaluate } from "../tree/build.ts";
import type { Func, Stmt, TypedProgram, Variable } from "../tree/tree.ts";
import { guardEarlyGlobals } from "./checks/early-globals.ts";
import { linkDoubles } from "./core/doubles.ts";
import { runtimeExport, runtimeFile, runtimeFunction } from "./core/runtime.ts";
import type { World } from "./core/world.ts";
import { instantiate } from "./declarations/functions.ts";
import { activateModule, activeAmong, evaluationOrder, isActive, moduleScope } from "./declarations/modules.ts";
import { variableOf } from "./declarations/variables.ts";
import type { ExportedApi } from "./exported-api.ts";
import { checkAnyCells } from "./interop/any-cells.ts";
import { broadcastHandle } from "./interop/broadcasts.ts";
import { exportedNativeEntry, statelessNatives } from "./interop/exported-natives.ts";
import { forwardEntries } from "./interop/forward-entries.ts";
import { optionalCalls } from "./interop/intrinsics.ts";
import { loadHandlers } from "./interop/load-handlers.ts";
import { runtimeNative } from "./values/storage.ts";
import { loadEntry, startEntry } from "./lifecycle.ts";

function runtimeInstance(world: World, module: string, name: string): Func {
  return instantiate(world, runtimeFunction(world, module, name)!, new Map(), world.entry).func;
}

function supportOf(world: World): TypedProgram["support"] {
  const runtimeVariable = (module: string, name: string): Variable => {
    const declaration = runtimeExport(world, module, name) as ts.VariableDeclaration;
    return variableOf(moduleScope(world, world.entry), declaration, declaration);
  };
  return {
    allocate: runtimeInstance(world, "heap", "allocate"),
    mark: runtimeInstance(world, "collector", "mark"),
    enter: runtimeInstance(world, "entry", "enter"),
    leave: runtimeInstance(world, "entry", "leave"),
    markFrames: runtimeInstance(world, "collector", "markFrames"),
    markRootStack: runtimeInstance(world, "collector", "markRootStack"),
    forgetDeadRoots: runtimeInstance(world, "roots", "forgetDeadRoots"),
    dropRootsTo: runtimeInstance(world, "roots", "dropRootsTo"),
    growRoots: runtimeInstance(world, "roots", "growRoots"),
    hasHandlers: runtimeInstance(world, "handlers", "hasHandlers"),
    raise: runtimeInstance(world, "faults", "raise"),
    catchFault: runtimeInstance(world, "faults", "catchFault"),
    pushLevel: runtimeInstance(world, "handlers", "pushLevel"),
    popLevel: runtimeInstance(world, "handlers", "popLevel"),
    unwindTo: runtimeInstance(world, "unwind", "unwindTo"),
    unwindInner: runtimeInstance(world, "unwind", "unwindInner"),
    nestedTooDeeply: runtimeInstance(world, "roots", "nestedTooDeeply"),
    thrown: runtimeVariable("handlers", "thrown"),
    isThrowing: runtimeVariable("handlers", "isThrowing"),
    messageRoom: runtimeVariable("entry", "messageRoom"),
    handlerTop: runtimeVariable("handlers", "handlerTop"),
    rootTop: runtimeVariable("roots", "rootTop"),
    rootMark: runtimeVariable("roots", "rootMark"),
    markOptional: runtimeNative(world, "api-natives.MarkNativeAsOptional"),
  };
}

/** Finishes all work, including that which the fields of known shapes still hide. */
function settle(world: World): void {
  const { shapes } = world.flows;
  for (let done = 0, known = -1; known < shapes.length;) {
    known = shapes.length;
    for (; done < known; done++) for (const slot of shapes[done].slots) world.findings.attempt(slot.type);
    world.finishWork();
  }
}

/** Everything that SourceMod can reach in the plugin, as the typed tree. */
export function elaborateProgram(world: World, api: ExportedApi): TypedProgram {
  const order = evaluationOrder(world);
  for (const path of order) if (!isLibraryFile(path)) activateModule(world, world.sources.program.getSourceFile(path)!);
  const natives = new Map<string, Func>();
  for (const declaration of api.natives)
    world.findings.attempt(() => natives.set(declaration.name!.text, exportedNativeEntry(world, declaration)));
  for (const declaration of api.forwards) world.findings.attempt(() => broadcastHandle(world, declaration));
  const support = supportOf(world);
  settle(world);

  const topLevel: Stmt[] = [];
  const [load, start] = [loadEntry(world, natives), startEntry(world, topLevel)];
  const entries = [load, start, ...forwardEntries(world, order)];
  settle(world);
  for (const [path, func] of optionalCalls(world)) {
    const [module, name] = path.split(".");
    if (!isActive(world, runtimeFile(world, module))) continue;
    func.body = [evaluate(call(runtimeInstance(world, module, name), []))];
    settle(world);
  }
  const modules = (): Func[] => activeAmong(world, order).map((file) => moduleScope(world, file).func);
  const program = { entries, shapes: world.flows.shapes, support };
  // Another pass will follow, and what is left can tell it nothing.
  if (world.numbers.isProvisional) return program;
  linkDoubles(world, [...entries, ...modules()]);
  settle(world);
  guardEarlyGlobals(
    world,
    [...loadHandlers(world).map(({ target }) => target.func), ...statelessNatives(world), ...modules()],
    [...entries.filter((entry) => entry !== start), ...optionalCalls(world).values()],
  );
  settle(world);
  topLevel.push(...modules().map((module) => evaluate(call(module, []))));
  checkAnyCells(world);
  return program;
}
