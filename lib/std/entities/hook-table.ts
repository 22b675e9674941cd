import { MakeCompatEntRef, OnEntityDestroyed } from "typepawn/sourcemod";
import type { Subscription } from "../hooks";
import type { Entity } from "./entity";

interface Hooked<Handler> {
  readonly entity: Entity;
  /** Replaced, never changed, so a handler may subscribe or stop while they run. */
  handlers: readonly Handler[];
}

const forgetters: ((index: number) => void)[] = [];

OnEntityDestroyed((index) => {
  for (const forget of forgetters) forget(index);
});

/** What SDKHooks calls an entity: its index, but its reference if it is not networked. */
function keyOf(entity: Entity): number {
  return MakeCompatEntRef(entity.reference);
}

/** The closures for one kind of hook. SDKHooks' own hook is in place only while an entity has one. */
export class HookTable<Handler> {
  private readonly byIndex = new Map<number, Hooked<Handler>>();

  constructor(
    private readonly attach: (index: number) => void,
    private readonly detach: (index: number) => void,
  ) {
    forgetters.push((index) => {
      this.byIndex.delete(index);
    });
  }

  of(index: number): readonly Handler[] {
    return this.byIndex.get(index)?.handlers ?? [];
  }

  add(entity: Entity | undefined, handler: Handler): Subscription {
    if (entity === undefined || !entity.exists) return { stop: () => {} };
    const hooked = this.hook(entity);
    hooked.handlers = [...hooked.handlers, handler];
    let active = true;
    return {
      stop: () => {
        if (active) this.remove(hooked, handler);
        active = false;
      },
    };
  }

  private hook(entity: Entity): Hooked<Handler> {
    const known = this.byIndex.get(keyOf(entity));
    // A plugin that is paused does not hear of entities that go.
    if (known !== undefined && known.entity === entity) return known;
    this.attach(entity.index);
    const hooked: Hooked<Handler> = { entity, handlers: [] };
    this.byIndex.set(keyOf(entity), hooked);
    return hooked;
  }

  private remove(hooked: Hooked<Handler>, handler: Handler): void {
    const position = hooked.handlers.indexOf(handler);
    hooked.handlers = hooked.handlers.filter((_, i) => i !== position);
    if (hooked.handlers.length > 0 || !hooked.entity.exists) return;
    this.byIndex.delete(keyOf(hooked.entity));
    this.detach(hooked.entity.index);
  }
}
