import type { Client } from "../../core/client.ts";
import type { Complaints, NativeCall } from "../../core/native-call.ts";
import type { Server } from "../../core/server.ts";
import { NativeError } from "../../vm/errors.ts";
import { TAKES_DAMAGE } from "./base-classes.ts";
import type { EntityClass } from "./classes.ts";
import { Entity, INDEX_BITS, NO_ENTITY } from "./entity.ts";
import { EntityHooks } from "./entity-hooks.ts";
import { GameRules } from "./game-rules.ts";

export const MAX_EDICTS = 2048;
export const REFERENCE_BIT = 1 << 31;

const INDEX_MASK = (1 << INDEX_BITS) - 1;
const SERIAL_MASK = 0x7fff;

/** The entities of the current map. Slot 0 is the world, and the clients' slots follow. */
export class Entities {
  /** A game replaces this with its own when it is installed. */
  rules: GameRules;
  private readonly slots: (Entity | undefined)[] = [];
  private readonly serials: number[] = [];

  constructor(private readonly server: Server) {
    this.rules = new GameRules(server);
  }

  get all(): Entity[] {
    return this.slots.filter((entity) => entity !== undefined);
  }

  /** One past the highest slot in use. */
  get end(): number {
    return this.slots.findLastIndex((entity) => entity !== undefined) + 1;
  }

  /** By index or by reference, as natives take either. */
  find(indexOrReference: number): Entity | undefined {
    if (indexOrReference >= 0) return this.slots[indexOrReference];
    return indexOrReference === NO_ENTITY ? undefined : this.byHandle(indexOrReference & ~REFERENCE_BIT);
  }

  byHandle(handle: number): Entity | undefined {
    const entity = this.slots[handle & INDEX_MASK];
    return entity?.handle === handle ? entity : undefined;
  }

  /** The entity that a prop of another points at. */
  heldIn(holder: Entity, prop: string, element = 0): Entity | undefined {
    return this.byHandle(holder.number(prop, element));
  }

  /** The entity of a client who is in game. */
  of(client: Client): Entity {
    const entity = this.slots[client.index];
    if (entity?.client !== client) throw new Error(`${client.name} is not in game`);
    return entity;
  }

  /** Undefined if the game has no such class. It does nothing until it is spawned. */
  create(classname: string): Entity | undefined {
    const type = this.rules.classOf(classname);
    if (!type) return undefined;
    let index = classname === "worldspawn" ? 0 : this.server.game.maxClients + 1;
    while (this.slots[index]) index++;
    if (index >= MAX_EDICTS) throw new NativeError("ED_Alloc: no free edicts");
    return this.add(index, classname, type);
  }

  createPlayer(client: Client): Entity {
    return this.add(client.index, "player", this.rules.playerClass, client);
  }

  spawn(entity: Entity): void {
    this.server.use(EntityHooks).around(entity, "Spawn", [], () => {
      entity.spawned = true;
      if (entity.number("m_iHealth") > 0) entity.set("m_takedamage", TAKES_DAMAGE);
      this.rules.spawn(entity);
    });
  }

  /** The game removes an entity at the end of the frame. */
  kill(entity: Entity): void {
    entity.dying = true;
    this.server.clock.nextFrame(() => this.remove(entity));
  }

  remove(entity: Entity): void {
    if (this.slots[entity.index] !== entity) return;
    this.server.forwards.fire("OnEntityDestroyed", [entity.index]);
    this.server.hooks.emit("entityDestroyed", entity.index);
    this.slots[entity.index] = undefined;
  }

  private add(index: number, classname: string, type: EntityClass, client?: Client): Entity {
    this.serials[index] = ((this.serials[index] ?? 0) % SERIAL_MASK) + 1;
    const entity = new Entity(index, this.serials[index], classname, type, client);
    this.slots[index] = entity;
    this.rules.prepare(entity);
    this.server.hooks.emit("entityCreated", index, classname);
    this.server.forwards.fire("OnEntityCreated", [index, classname]);
    return entity;
  }
}

/** Parameter `n` as an entity. The error shows the index that was found, which is none, and then what was given. */
export function entityParameter(call: NativeCall, n: number, complaint = "Entity -1 (%d) is invalid"): Entity {
  const entities = call.server.use(Entities);
  const given = call.int(n);
  const entity = entities.find(given);
  if (!entity) throw new NativeError(complaint.replace("%d", String(given)));
  return entity;
}

/** Parameter `n` as the entity of a client in game. */
export function playerParameter(call: NativeCall, n: number, complaints?: Complaints): Entity {
  return call.server.use(Entities).of(call.clientInGame(n, complaints));
}
