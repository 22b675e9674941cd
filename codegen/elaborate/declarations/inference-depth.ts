import type { ts } from "ts-morph";
import { refusals } from "../../diagnostics/catalogue.ts";
import { refuse } from "../../diagnostics/compile-error.ts";
import { perBuild, type World } from "../core/world.ts";

/** A function's result is inferred while its caller waits, and Node's stack has room for a few more than this. */
const longestChain = 200;
const writeIt = "Write this one's result type.";
const waiting = perBuild(() => ({ count: 0 }));

/** Runs `work`, which infers a function's result. It counts in effects, so that a replay meets the same limit. */
export function inferring<T>(world: World, node: ts.Node, work: () => T): T {
  world.effect(() => {
    if (waiting(world).count >= longestChain)
      refuse(node, refusals.tooLarge(`Over ${longestChain} functions each infer their result from the next`, writeIt));
    waiting(world).count++;
  });
  try {
    return work();
  } finally {
    world.effect(() => waiting(world).count--);
  }
}
