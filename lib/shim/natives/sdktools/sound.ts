import type { Client } from "../../core/client.ts";
import type { Native, NativeTable } from "../../core/extension.ts";
import { Action, CallbackList } from "../../core/forwards.ts";
import type { NativeCall } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import type { Argument } from "../../vm/arguments.ts";
import { cellToFloat, floatToCell } from "../../vm/cells.ts";
import { NativeError } from "../../vm/errors.ts";
import { encode, fitBuffer, terminated } from "../../vm/text.ts";
import { StringTables } from "./string-tables.ts";

const PATH_BYTES = 256;
const MAX_PLAYERS = 101;

export interface Sound {
  readonly sample: string;
  readonly entity: number;
  readonly channel: number;
  readonly level: number;
  readonly flags: number;
  readonly volume: number;
  readonly pitch: number;
}

const refs = (...cells: number[]): Int32Array[] => cells.map((cell) => Int32Array.of(cell));

function pathBuffer(text: string): Uint8Array {
  const buffer = new Uint8Array(PATH_BYTES);
  buffer.set(encode(fitBuffer(text, PATH_BYTES)));
  return buffer;
}

/** Sounds on their way to players, and the plugins that block or change them. */
export class Sounds {
  readonly normalHooks = new CallbackList();
  readonly ambientHooks = new CallbackList();
  /** What a hook plays is not hooked again. */
  private inHook = false;

  constructor(private readonly server: Server) {}

  emit(sound: Sound, listeners: readonly Client[]): void {
    const { entity, channel, level, flags, volume, pitch } = sound;
    const sample = pathBuffer(sound.sample);
    const clients = new Int32Array(MAX_PLAYERS);
    clients.set(listeners.map(({ index }) => index));
    const [count, ...cells] = refs(listeners.length, entity, channel, floatToCell(volume), level, pitch, flags);
    const verdict = this.ask(this.normalHooks, [
      clients,
      count,
      sample,
      ...cells,
      pathBuffer(sound.sample),
      ...refs(0),
    ]);
    if (verdict === Action.Continue) this.play(sound.sample, listeners, volume, pitch);
    if (verdict !== Action.Changed) return;
    const chosen = this.server.clients.inGame.filter(({ index }) => clients.subarray(0, count[0]).includes(index));
    this.play(terminated(sample), chosen, cellToFloat(cells[2][0]), cells[4][0]);
  }

  emitAmbient(sound: Sound, position: Int32Array, delay: number): void {
    const sample = pathBuffer(sound.sample);
    const cells = refs(sound.entity, floatToCell(sound.volume), sound.level, sound.pitch);
    const verdict = this.ask(this.ambientHooks, [sample, ...cells, position, ...refs(sound.flags, floatToCell(delay))]);
    const everyone = this.server.clients.inGame;
    if (verdict === Action.Continue) this.play(sound.sample, everyone, sound.volume, sound.pitch);
    if (verdict === Action.Changed) this.play(terminated(sample), everyone, cellToFloat(cells[1][0]), cells[3][0]);
  }

  /** The first hook that has something to say decides. */
  private ask(hooks: CallbackList, args: readonly Argument[]): Action {
    if (this.inHook) return Action.Continue;
    this.inHook = true;
    try {
      for (const hook of hooks.all) {
        const verdict: Action = hook.call(...args) ?? Action.Continue;
        if ([Action.Changed, Action.Handled, Action.Stop].includes(verdict)) return verdict;
      }
      return Action.Continue;
    } finally {
      this.inHook = false;
    }
  }

  private play(sample: string, listeners: readonly Client[], volume: number, pitch: number): void {
    const { server } = this;
    const isKnown = server.use(StringTables).sounds.indexOf(sample) > 0;
    if (!isKnown) return server.emit("console", `SV_StartSound: ${sample} not precached (0)`);
    for (const listener of listeners) server.emit("sound", sample, listener, { volume, pitch });
  }
}

/** An array of clients at parameter `n`, and their count after it. All must be in game. */
export function audience(call: NativeCall, n: number): Client[] {
  return Array.from(call.cells(n, call.int(n + 1)), (index) => {
    const client = call.server.clients.get(index);
    if (index < 1 || index > call.server.game.maxClients) throw new NativeError(`Client index ${index} is invalid`);
    if (!client?.inGame) throw new NativeError(`Client ${index} is not in game`);
    return client;
  });
}

function unhook(list: "normalHooks" | "ambientHooks"): Native {
  return (call) => {
    if (!call.server.use(Sounds)[list].remove(call.callback(1))) throw new NativeError("Invalid hooked function");
  };
}

export const soundNatives: NativeTable = {
  EmitSound(call) {
    const [entity, channel, level, flags, pitch] = [4, 5, 6, 7, 9].map((n) => call.int(n));
    const sound = { sample: call.string(3), entity, channel, level, flags, volume: call.float(8), pitch };
    call.server.use(Sounds).emit(sound, audience(call, 1));
  },
  EmitAmbientSound(call) {
    const [entity, level, flags, pitch] = [3, 4, 5, 7].map((n) => call.int(n));
    const sound = { sample: call.string(1), entity, channel: 0, level, flags, volume: call.float(6), pitch };
    call.server.use(Sounds).emitAmbient(sound, call.cells(2, 3).slice(), call.float(8));
  },
  AddNormalSoundHook: (call) => call.server.use(Sounds).normalHooks.add(call.callback(1)),
  AddAmbientSoundHook: (call) => call.server.use(Sounds).ambientHooks.add(call.callback(1)),
  RemoveNormalSoundHook: unhook("normalHooks"),
  RemoveAmbientSoundHook: unhook("ambientHooks"),
  // A sound here has no length, so none is ever still playing, and there is no disk to wait for.
  StopSound: () => {},
  PrefetchSound: () => {},
};
