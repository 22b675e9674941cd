import type { Client } from "../../core/client.ts";
import type { NativeTable } from "../../core/extension.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";

export interface PlayedSound {
  readonly sample: string;
  readonly listeners: readonly Client[];
  readonly volume: number;
}

/** What has been precached on this map, and every sound played so far. */
export class Media {
  readonly sounds = new Set<string>();
  models: string[] = [];
  generics: string[] = [];
  readonly played: PlayedSound[] = [];

  heardBy(client: Client): string[] {
    return this.played.filter(({ listeners }) => listeners.includes(client)).map(({ sample }) => sample);
  }

  forgetMap(): void {
    this.sounds.clear();
    this.models = [];
    this.generics = [];
  }
}

function play(call: NativeCall, sample: string, listeners: readonly Client[], volume: number): void {
  const { server } = call;
  const media = server.use(Media);
  if (!media.sounds.has(sample)) return server.emit("console", `SV_StartSound: ${sample} not precached (0)`);
  media.played.push({ sample, listeners, volume });
  for (const listener of listeners) server.emit("sound", sample, listener);
}

function listener(call: NativeCall, index: number): Client {
  const client = call.server.clients.get(index);
  if (index < 1 || index > call.server.game.maxClients) throw new NativeError(`Client index ${index} is invalid`);
  if (!client?.inGame) throw new NativeError(`Client ${index} is not in game`);
  return client;
}

/** The position in a precache table, from 1. */
function precache(table: string[], name: string): number {
  return table.indexOf(name) + 1 || table.push(name);
}

export const soundNatives: NativeTable = {
  PrecacheSound: (call) => call.server.use(Media).sounds.add(call.string(1)).size > 0,
  PrecacheModel: (call) => precache(call.server.use(Media).models, call.string(1)),
  PrecacheGeneric: (call) => precache(call.server.use(Media).generics, call.string(1)),
  IsModelPrecached: (call) => call.server.use(Media).models.includes(call.string(1)),
  EmitSound: (call) => {
    const listeners = Array.from(call.cells(1, call.int(2)), (index) => listener(call, index));
    play(call, call.string(3), listeners, call.float(8));
  },
  EmitAmbientSound: (call) => play(call, call.string(1), call.server.clients.inGame, call.float(6)),
  // A sound here has no length, so none is ever still playing.
  StopSound: () => {},
};
