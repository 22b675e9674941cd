// Parts of the tree that are written after the code around them. A later build may share that code, and starts them anew.
import type { Expr, Func, Stmt } from "../../tree/tree.ts";
import type { Type } from "../../types/type.ts";
import type { World } from "./world.ts";

/** Is given what to run if, and when, some part is needed. */
export type Trigger = (write: () => void) => void;

/** `first`, until the trigger puts `other` in its place. */
export function replaceable(world: World, type: Type, first: Expr, other: () => Expr, trigger: Trigger): Expr {
  const choice = { kind: "sequence" as const, type, statements: [], value: first };
  const written = world.journal.once(other);
  const replace = (): void => void (choice.value = written());
  world.effect(() => {
    choice.value = first;
    trigger(replace);
  });
  // Wrapped once more, so that a shallow copy changes with it.
  return { kind: "sequence", type, statements: [], value: choice };
}

/** Leaves a function or a block empty until the trigger fills it, which by default is as soon as its turn comes. */
export function fillLater(
  world: World,
  owner: Pick<Func, "body">,
  statements: () => Stmt[],
  trigger: Trigger = (write) => world.later(write),
): void {
  const written = world.journal.once(statements);
  const fill = (): void => void (owner.body = written());
  world.effect(() => {
    owner.body = [];
    trigger(fill);
  });
}
