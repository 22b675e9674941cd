import type { Client } from "../core/client.ts";
import { Action } from "../core/forwards.ts";
import type { Vector } from "../core/native-call.ts";
import type { Server } from "../core/server.ts";
import { Damage } from "../natives/entities/damage.ts";
import { Entities } from "../natives/entities/entities.ts";
import { Entity } from "../natives/entities/entity.ts";
import { EntityHooks } from "../natives/entities/entity-hooks.ts";
import { type Harm, harmOf } from "../natives/entities/harm.ts";
import { UserCommands } from "../natives/entities/user-commands.ts";
import { Weapons } from "../natives/entities/weapons.ts";
import { EntityOutputs } from "../natives/sdktools/entity-io.ts";
import { Space } from "../natives/sdktools/space.ts";
import { floatToCell } from "../vm/cells.ts";

/** An entity, or a test's player. */
export type Thing = Entity | { readonly client: Client };

export interface Hit extends Partial<Omit<Harm, "amount" | "attacker">> {
  /** Default: the world. */
  readonly attacker?: Thing;
}

const DMG_BULLET = 2;
const USE_TOGGLE = 3;
const FL_ONGROUND = 1;
const MASK_SOLID = 0x200400b;

/**
 * What happens in any game, with the hooks that it sets off: `server.use(Gameplay)`. The shim has no physics, so
 * nothing touches, falls or is shot unless a test says so. A deed that a plugin can forbid says whether it was done.
 */
export class Gameplay {
  readonly entities: Entities;
  private readonly hooks: EntityHooks;
  private readonly weapons: Weapons;

  constructor(private readonly server: Server) {
    this.entities = server.use(Entities);
    this.hooks = server.use(EntityHooks);
    this.weapons = server.use(Weapons);
  }

  /** Its props are read with `get` and `number`, and written with `set`. */
  body(thing: Thing): Entity {
    return thing instanceof Entity ? thing : this.entities.of(thing.client);
  }

  /** Makes an entity as a map does. */
  spawn(classname: string, keys: Readonly<Record<string, string | number>> = {}): Entity {
    const entity = this.entities.create(classname);
    if (!entity) throw new Error(`The game ${this.server.game.folder} has no entity class ${classname}`);
    for (const [key, value] of Object.entries(keys)) entity.setKeyValue(key, String(value));
    this.entities.spawn(entity);
    return entity;
  }

  respawn(player: Thing): void {
    this.entities.rules.respawn(this.body(player).client!);
  }

  /** Adds a solid box to the map, for traces to hit. */
  addWall(mins: Vector, maxs: Vector): void {
    this.server.use(Space).walls.push({ mins, maxs });
  }

  look(player: Thing, angles: Vector): void {
    this.server.use(UserCommands).look(this.body(player).client!, angles);
  }

  /** Damage that lands on no part of the body, such as a blast or a fall. */
  hurt(victim: Thing, amount: number, { attacker = this.entities.find(0)!, ...hit }: Hit = {}): void {
    this.server.use(Damage).deal(this.body(victim), harmOf({ ...hit, amount, attacker: this.body(attacker) }));
    this.server.flush();
  }

  /** A bullet from the weapon in the attacker's hands. Hit group 1 is the head. */
  shoot(
    attacker: Thing,
    victim: Thing,
    amount: number,
    { hitGroup = 2, ...hit }: Hit & { hitGroup?: number } = {},
  ): void {
    const shooter = this.body(attacker);
    const weapon = this.weapons.active(shooter);
    const harm = harmOf({ type: DMG_BULLET, weapon, ...hit, amount, attacker: shooter });
    this.server.use(Damage).strike(this.body(victim), harm, hitGroup);
    this.hooks.run(shooter, "FireBulletsPost", [1, weapon?.classname ?? ""]);
    this.server.flush();
  }

  /** The item stays on the floor if the player cannot take it. */
  give(player: Thing, classname: string): Entity {
    const item = this.weapons.give(this.body(player), classname);
    if (!item) throw new Error(`The game ${this.server.game.folder} has no item ${classname}`);
    return item;
  }

  carried(player: Thing): Entity[] {
    return this.weapons.carried(this.body(player));
  }

  pickUp(player: Thing, weapon: Entity): boolean {
    return this.weapons.pickUp(this.body(player), weapon);
  }

  switchTo(player: Thing, weapon: Entity): boolean {
    return this.weapons.switchTo(this.body(player), weapon);
  }

  drop(player: Thing, weapon: Entity): boolean {
    return this.weapons.drop(this.body(player), weapon);
  }

  /** Of several hooks, the last alone decides. */
  reload(weapon: Entity): boolean {
    const verdicts = this.hooks.callbacks(weapon, "Reload").map((hook) => hook.call(weapon.index));
    const isAllowed = (verdicts.at(-1) ?? Action.Continue) < Number(Action.Handled);
    this.hooks.run(weapon, "ReloadPost", [isAllowed]);
    return isAllowed;
  }

  /** The two meet, and each is told of the other. The result is whether `entity` felt it. */
  touch(entity: Thing, other: Thing): boolean {
    const pair = [this.body(entity), this.body(other)];
    return pair.map((own, i) => {
      this.hooks.around(own, "StartTouch", [pair[1 - i].index], () => this.output(own, "OnStartTouch", pair[1 - i]));
      return this.hooks.around(own, "Touch", [pair[1 - i].index]);
    })[0];
  }

  endTouch(entity: Thing, other: Thing): void {
    const pair = [this.body(entity), this.body(other)];
    pair.forEach((own, i) =>
      this.hooks.around(own, "EndTouch", [pair[1 - i].index], () => this.output(own, "OnEndTouch", pair[1 - i])),
    );
  }

  use(player: Thing, entity: Thing): boolean {
    const { index } = this.body(player);
    return this.hooks.around(this.body(entity), "Use", [index, index, USE_TOGGLE, floatToCell(0)]);
  }

  /** Something stands in the way of a door or a lift. */
  block(entity: Thing, by: Thing): boolean {
    return this.hooks.around(this.body(entity), "Blocked", [this.body(by).index]);
  }

  think(entity: Thing): boolean {
    return this.hooks.around(this.body(entity), "Think", []);
  }

  updatePhysics(entity: Thing): void {
    this.hooks.around(this.body(entity), "VPhysicsUpdate", []);
  }

  /** With no `ground`, it is in the air. */
  standOn(thing: Thing, ground: Thing | undefined): void {
    const entity = this.body(thing);
    entity.set("m_hGroundEntity", ground && this.body(ground));
    entity.set("m_fFlags", (entity.number("m_fFlags") & ~FL_ONGROUND) | (ground ? FL_ONGROUND : 0));
    this.hooks.run(entity, "GroundEntChangedPost");
  }

  output(entity: Thing, name: string, activator?: Thing): void {
    this.server.use(EntityOutputs).fire(this.body(entity), name, activator && this.body(activator));
  }

  /** Whether the entity is sent to that player. */
  sees(player: Thing, entity: Thing): boolean {
    return this.hooks.run(this.body(entity), "SetTransmit", [this.body(player).index]);
  }

  /** Of several hooks, the last alone decides. */
  collides(thing: Thing, group = 0, mask = MASK_SOLID): boolean {
    const entity = this.body(thing);
    return (
      this.hooks
        .callbacks(entity, "ShouldCollide")
        .map((hook) => hook.call(entity.index, group, mask, true))
        .at(-1) !== 0
    );
  }

  maxHealth(thing: Thing): number {
    const own = this.body(thing).number("m_iMaxHealth");
    const proposed = Int32Array.of(own);
    return this.hooks.ask(this.body(thing), "GetMaxHealth", [proposed]) === Action.Changed ? proposed[0] : own;
  }

  /** Any one hook can spare a player. */
  canBeAutobalanced(player: Thing): boolean {
    const entity = this.body(player);
    return !this.hooks
      .callbacks(entity, "CanBeAutobalanced")
      .map((hook) => hook.call(entity.index, true))
      .includes(0);
  }
}
