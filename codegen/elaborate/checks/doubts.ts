import { remember, once } from "../../../lib/support/remember.ts";
import type { Expr } from "../../tree/tree.ts";
import { replaceable } from "../core/late.ts";
import { perBuild, type World } from "../core/world.ts";

// Some checks are needed only if another part of the program does something unsound, and that part may not have been
// seen yet. A doubt is such a fact, by name. Code is written without the check, and gains it if the doubt is raised.

interface Doubt {
  isRaised: boolean;
  consequences: (() => void)[];
}

const doubts = perBuild(() => new Map<string, Doubt>());

function doubtNamed(world: World, name: string): Doubt {
  return remember(doubts(world), name, () => ({ isRaised: false, consequences: [] }));
}

export function raiseDoubt(world: World, ...names: string[]): void {
  world.effect(() => {
    for (const name of names) {
      const doubt = doubtNamed(world, name);
      if (doubt.isRaised) continue;
      doubt.isRaised = true;
      for (const consequence of doubt.consequences.splice(0)) world.later(consequence);
    }
  });
}

export function onDoubt(world: World, names: string[], consequence: () => void): void {
  const follow = once(consequence);
  for (const doubt of names.map((name) => doubtNamed(world, name))) {
    if (doubt.isRaised) world.later(follow);
    else doubt.consequences.push(follow);
  }
}

/** `trusting`, unless one of the doubts is ever raised. Both have the same type. */
export function unlessDoubted(world: World, names: string[], trusting: Expr, wary: () => Expr): Expr {
  return replaceable(world, trusting.type, trusting, wary, (write) => onDoubt(world, names, write));
}
