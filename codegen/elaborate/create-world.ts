import type { ts } from "ts-morph";
import { remember } from "../../lib/support/remember.ts";
import { CompileError } from "../diagnostics/compile-error.ts";
import { Diverged } from "../replay/journal.ts";
import { setRecursion } from "./core/recursion.ts";
import { World, type Build } from "./core/world.ts";
import { builtinClass, classType } from "./declarations/classes.ts";
import { instantiate } from "./declarations/functions.ts";
import { callWithValues } from "./expressions/arguments.ts";
import { callMember } from "./expressions/members.ts";

/** A world forgets nothing, so it is replaced when it has this many answers, some 120 MB, beyond what one build needs. */
const mostIdleAnswers = 45_000;

interface Kept {
  world: World;
  /** The most answers that one build has added. */
  largest: number;
}

/** By checker, and by whether they check wraps. */
const keptWorlds = new WeakMap<ts.TypeChecker, Map<boolean, Kept>>();

/** A world at the start of a build, with its ways back into the translation. */
export function createWorld(build: Build, checksWraps = false, replays = false): World {
  const world = new World(build.sources.checker, { classType, builtinClass }, checksWraps, replays);
  setRecursion(world, {
    callFunction: (scope, node, bindings, args, at) =>
      callWithValues(scope, instantiate(world, node, bindings, at), args, at),
    callMember,
  });
  world.beginBuild(build);
  return world;
}

function keptFor(build: Build, checksWraps: boolean): Kept {
  const { sources, entry } = build;
  const all = remember(keptWorlds, sources.checker, () => new Map<boolean, Kept>());
  const kept = all.get(checksWraps);
  const hasRoom = kept && kept.world.journal.size < kept.largest + mostIdleAnswers;
  if (hasRoom && kept.world.positions.suit(entry, sources.userFiles)) kept.world.beginBuild(build);
  else all.set(checksWraps, { world: createWorld(build, checksWraps, true), largest: 0 });
  return all.get(checksWraps)!;
}

/**
 * Does `work` in the world of the builds before, whose elaboration it can replay. What is replayed would blame the code
 * that first needed it, so a build that is refused there is done again in a world of its own.
 */
export function inKeptWorld<T>(build: Build, checksWraps: boolean, work: (world: World) => T): T {
  const kept = keptFor(build, checksWraps);
  const { world } = kept;
  const { replayed, size } = world.journal;
  try {
    return work(world);
  } catch (error) {
    world.journal.stop();
    const isDoubtful =
      error instanceof Diverged || (error instanceof CompileError && world.journal.replayed > replayed);
    if (!isDoubtful) throw error;
  } finally {
    kept.largest = Math.max(kept.largest, world.journal.size - size);
  }
  return work(createWorld(build, checksWraps));
}
