import { CallbackList } from "../../core/forwards.ts";
import type { Callback } from "../../core/plugin.ts";
import type { Server } from "../../core/server.ts";
import { Entity, NO_ENTITY } from "../entities/entity.ts";
import { GameCode, type GameValue, type Target } from "./game-code.ts";
import { parametersType, resultType, type Slot } from "./hooked-call.ts";

// prettier-ignore
enum Reply { ChangedHandled = -2, ChangedOverride, Ignored, Handled, Override, Supercede }

export interface HookSetup {
  target: Target | undefined;
  /** What a virtual hook is put on: `entity`, `gamerules` or `raw`. */
  readonly subject: string;
  /** Whether the function is a method. */
  readonly hasThis: boolean;
  /** How the callback gets `this`: `ignore`, `entity` or `address`. */
  readonly thisAs: string;
  readonly result: string;
  readonly parameters: string[];
  readonly callback?: Callback;
}

export interface Detour {
  readonly id: number;
  readonly setup: HookSetup;
  readonly isPost: boolean;
  readonly callback: Callback;
  /** For a virtual hook: the one object that it is on. */
  readonly object?: Entity | number;
  readonly onRemoved?: Callback;
}

interface Outcome {
  /** The highest reply so far. */
  reply: Reply;
  value: GameValue;
}

export function isSameTarget(a: Target | undefined, b: Target | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The detours and virtual hooks of DHooks. */
export class Detours {
  all: readonly Detour[] = [];
  /** For entities that are made, and for those that go. */
  readonly listeners = [new CallbackList(), new CallbackList()];
  private lastId = 0;

  constructor(private readonly server: Server) {
    server.use(GameCode).interceptor = (target, args, original) => this.run(target, args, original);
    server.hooks.on("pluginUnloaded", (plugin) => this.remove(({ callback }) => callback.plugin === plugin));
    server.hooks.on("entityCreated", (index, classname) => void this.listeners[0].fire([index, classname]));
    server.hooks.on("entityDestroyed", (index) => {
      this.listeners[1].fire([index]);
      this.remove(({ object }) => object instanceof Entity && object.index === index);
    });
  }

  add(detour: Omit<Detour, "id">): number {
    this.all = [...this.all, { ...detour, id: ++this.lastId }];
    return this.lastId;
  }

  /** Whether there was any such. */
  remove(isMeant: (detour: Detour) => boolean): boolean {
    const gone = this.all.filter(isMeant);
    this.all = this.all.filter((detour) => !gone.includes(detour));
    for (const { id, onRemoved } of gone) onRemoved?.call(id);
    return gone.length > 0;
  }

  private run(target: Target, args: GameValue[], original: () => GameValue): GameValue {
    const own = this.all.filter(
      ({ setup, object }) => isSameTarget(setup.target, target) && (object ?? args[0]) === args[0],
    );
    const outcome: Outcome = { reply: Reply.Ignored, value: undefined };
    for (const detour of own) if (!detour.isPost) this.tell(detour, args, outcome);
    if (outcome.reply !== Reply.Supercede) {
      const value = original();
      if (outcome.reply < Reply.Override) outcome.value = value;
    }
    outcome.reply = Reply.Ignored;
    for (const detour of own) if (detour.isPost) this.tell(detour, args, outcome);
    return outcome.value;
  }

  private tell({ setup, callback, isPost }: Detour, args: GameValue[], outcome: Outcome): void {
    const { handles } = this.server;
    const first = Number(setup.hasThis);
    const parameters = setup.parameters.map((type, i): Slot => ({ type, value: args[first + i] }));
    const result: Slot = { type: setup.result, value: isPost ? outcome.value : undefined };
    const answer = handles.lend(resultType, result, (resultHandle) =>
      handles.lend(parametersType, parameters, (parametersHandle) =>
        callback.call(
          ...(setup.hasThis && setup.thisAs !== "ignore" ? [this.cellFor(args[0], setup.thisAs)] : []),
          ...(setup.result === "void" ? [] : [resultHandle]),
          ...(parameters.length > 0 ? [parametersHandle] : []),
        ),
      ),
    );
    const given: Reply = answer ?? Reply.Ignored;
    const reply =
      given === Reply.ChangedOverride ? Reply.Override : given === Reply.ChangedHandled ? Reply.Handled : given;
    if (reply >= Reply.Override && setup.result !== "void" && !result.change) {
      const message = "Tried to override return value without return value being set";
      return this.server.reportError({ plugin: callback.plugin.file, message, trace: [] });
    }
    if (given < Reply.Ignored) parameters.forEach(({ change }, i) => void (change && (args[first + i] = change.value)));
    if (reply < outcome.reply) return;
    outcome.reply = reply;
    if (reply >= Reply.Override) outcome.value = result.change?.value;
  }

  private cellFor(self: GameValue, as: string): number {
    const { memory } = this.server.use(GameCode);
    if (as === "address") return self instanceof Entity ? memory.addressOf(self) : Number(self ?? 0);
    return (self instanceof Entity ? self : memory.entityAt(Number(self)))?.index ?? NO_ENTITY;
  }
}
