import type { ts } from "ts-morph";
import type { Sources } from "../frontend/project.ts";
import { NumberSites } from "../types/number-sites.ts";
import { setRecursion } from "./core/recursion.ts";
import { World } from "./core/world.ts";
import { builtinClass, classType } from "./declarations/classes.ts";
import { instantiate } from "./declarations/functions.ts";
import { callWithValues } from "./expressions/arguments.ts";
import { callMember } from "./expressions/members.ts";

/** The state of one plugin's build, with its ways back into the translation. */
export function createWorld(
  sources: Sources,
  entry: ts.SourceFile,
  pluginName: string,
  numbers = new NumberSites(),
  checksWraps = false,
): World {
  const world = new World(sources, entry, pluginName, { classType, builtinClass }, numbers, checksWraps);
  setRecursion(world, {
    callFunction: (scope, node, bindings, args, at) =>
      callWithValues(scope, instantiate(world, node, bindings, at), args, at),
    callMember,
  });
  return world;
}
