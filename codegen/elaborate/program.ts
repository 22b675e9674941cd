import type { ts } from "ts-morph";
import { isLibraryFile } from "../frontend/resolve.ts";
import { call, evaluate } from "../tree/build.ts";
import type { Func, Stmt, TypedProgram, Variable } from "../tree/tree.ts";
import { isInRuntime, runtimeExport, runtimeFile, runtimeFunction } from "./core/runtime.ts";
import type { World } from "./core/world.ts";
import { instantiate } from "./declarations/functions.ts";
import { activateModule, evaluationOrder, isActive, moduleScope } from "./declarations/modules.ts";
import { variableOf } from "./declarations/variables.ts";
import type { ExportedApi } from "./exported-api.ts";
import { broadcastHandle } from "./interop/broadcasts.ts";
import { exportedNativeEntry } from "./interop/exported-natives.ts";
import { forwardEntries } from "./interop/forwards.ts";
import { jobRunner } from "./interop/intrinsics.ts";
import { runtimeNative } from "./interop/storage.ts";
import { loadEntry, startEntry } from "./lifecycle.ts";

function runtimeInstance(world: World, module: string, name: string): Func {
  return instantiate(world, runtimeFunction(world, module, name)!, new Map(), world.entry).func;
}

function supportOf(world: World): TypedProgram["support"] {
  const rootsVariable = (name: string): Variable => {
    const declaration = runtimeExport(world, "roots", name) as ts.VariableDeclaration;
    return variableOf(moduleScope(world, world.entry), declaration, declaration);
  };
  return {
    allocate: runtimeInstance(world, "heap", "allocate"),
    mark: runtimeInstance(world, "collector", "mark"),
    enter: runtimeInstance(world, "entry", "enter"),
    leave: runtimeInstance(world, "entry", "leave"),
    growRoots: runtimeInstance(world, "roots", "growRoots"),
    rootTop: rootsVariable("rootTop"),
    rootMark: rootsVariable("rootMark"),
    markOptional: runtimeNative(world, "api-natives.MarkNativeAsOptional"),
  };
}

/** Finishes all work, including that which the fields of known shapes still hide. */
function settle(world: World): void {
  const { shapes } = world.flows;
  for (let done = 0, known = -1; known < shapes.length;) {
    known = shapes.length;
    for (; done < known; done++) for (const slot of shapes[done].slots) slot.type();
    world.finishWork();
  }
}

/** Everything that SourceMod can reach in the plugin, as the typed tree. */
export function elaborateProgram(world: World, api: ExportedApi): TypedProgram {
  const runtime = world.sources.program
    .getSourceFiles()
    .filter(isInRuntime)
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
  const order = evaluationOrder(world, [...runtime, world.entry]);
  for (const file of order) if (!isLibraryFile(file.fileName)) activateModule(world, file);
  const natives = new Map(
    api.natives.map((declaration) => [declaration.name!.text, exportedNativeEntry(world, declaration)]),
  );
  for (const declaration of api.forwards) broadcastHandle(world, declaration);
  const support = supportOf(world);
  settle(world);

  const topLevel: Stmt[] = [];
  const entries = [loadEntry(world, natives), startEntry(world, topLevel), ...forwardEntries(world, order)];
  settle(world);
  if (isActive(world, runtimeFile(world, "jobs")))
    jobRunner(world).body = [evaluate(call(runtimeInstance(world, "jobs", "runJobs"), []))];
  settle(world);
  for (const file of order) if (isActive(world, file)) topLevel.push(evaluate(call(moduleScope(world, file).func, [])));
  return { entries, shapes: world.flows.shapes, support };
}
