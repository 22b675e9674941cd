// How SDKTools checks an entity before it hands it to the game's own code.
import type { NativeCall } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { NativeError } from "../../vm/errors.ts";
import { Entities } from "./entities.ts";
import { type Entity, NO_ENTITY } from "./entity.ts";

/** The `VDECODE_FLAG_` bits. */
// prettier-ignore
export enum Allow { Nothing = 0, Null = 1, NotInGame = 2, World = 4 }

export function decodeEntity(server: Server, given: number, mustBePlayer: boolean, allows: Allow): Entity | undefined {
  const entity = server.use(Entities).find(given);
  const index = entity?.index ?? given;
  if (index >= 1 && index <= server.game.maxClients) {
    const client = server.clients.get(index);
    if (!client) throw new NativeError(`Client ${given} is not connected`);
    if (!client.inGame && !(allows & Allow.NotInGame)) throw new NativeError(`Client ${given} is not in game`);
  } else if (given === NO_ENTITY) {
    if (!(allows & Allow.Null)) throw new NativeError("NULL not allowed");
  } else if (mustBePlayer) throw new NativeError(`Entity index ${given} is not a valid client`);
  else if (index === 0 && !(allows & Allow.World)) throw new NativeError("World not allowed");
  else if (!entity) throw new NativeError(`Entity ${given} is not valid`);
  return entity;
}

export function passedEntity(call: NativeCall, n: number): Entity {
  return decodeEntity(call.server, call.int(n), false, n === 1 ? Allow.World : Allow.Nothing)!;
}

export function passedPlayer(call: NativeCall): Entity {
  return decodeEntity(call.server, call.int(1), true, Allow.Nothing)!;
}
