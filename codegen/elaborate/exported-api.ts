import { ts } from "ts-morph";
import { hasTag, isAmbient } from "../frontend/syntax.ts";
import { exportsOf } from "./core/runtime.ts";
import type { World } from "./core/world.ts";

/** What the entry file offers to other plugins. */
export interface ExportedApi {
  natives: ts.FunctionDeclaration[];
  forwards: ts.FunctionDeclaration[];
  definitions: (ts.EnumDeclaration | ts.VariableDeclaration)[];
}

export function exportedApi(world: World): ExportedApi {
  const exported = [...new Set(exportsOf(world, world.entry).values())];
  const functions = exported.filter(ts.isFunctionDeclaration);
  return {
    natives: functions.filter((node) => !isAmbient(node) && hasTag(node, "native")),
    forwards: functions.filter((node) => isAmbient(node) && hasTag(node, "broadcast")),
    definitions: exported
      .filter((node) => ts.isEnumDeclaration(node) || ts.isVariableDeclaration(node))
      .filter((node) => hasTag(node, "api")),
  };
}
