import type { Server } from "../../core/server.ts";
import { baseWeapon } from "./base-classes.ts";
import { Entities } from "./entities.ts";
import type { Entity } from "./entity.ts";
import { EntityHooks } from "./entity-hooks.ts";

const CARRIED = "m_hMyWeapons";

/** What players carry, kept in the props where plugins look for it. */
export class Weapons {
  private readonly entities: Entities;
  private readonly hooks: EntityHooks;

  constructor(server: Server) {
    this.entities = server.use(Entities);
    this.hooks = server.use(EntityHooks);
  }

  carried(player: Entity): Entity[] {
    return this.pockets(player).filter((weapon) => weapon !== undefined);
  }

  active(player: Entity): Entity | undefined {
    return this.entities.heldIn(player, "m_hActiveWeapon");
  }

  inSlot(player: Entity, slot: number): Entity | undefined {
    return this.carried(player).find((weapon) => this.entities.rules.slotOf(weapon) === slot);
  }

  /** Makes an item at the player's feet, which they pick up if they can. Undefined if the game has no such class. */
  give(player: Entity, classname: string): Entity | undefined {
    const item = this.entities.create(classname);
    if (!item) return undefined;
    item.origin = player.origin;
    this.entities.spawn(item);
    if (item.type.is(baseWeapon) && !item.dying) this.pickUp(player, item);
    return item;
  }

  /** False if the player is dead, has a weapon in that slot, or a hook forbids it. */
  pickUp(player: Entity, weapon: Entity): boolean {
    if (!player.client?.alive || !this.hooks.around(player, "WeaponCanUse", [weapon.index])) return false;
    return !this.inSlot(player, this.entities.rules.slotOf(weapon)) && this.equip(player, weapon);
  }

  equip(player: Entity, weapon: Entity): boolean {
    return this.hooks.around(player, "WeaponEquip", [weapon.index], () => {
      const pockets = this.pockets(player);
      if (!pockets.includes(weapon) && pockets.includes(undefined))
        player.set(CARRIED, weapon, pockets.indexOf(undefined));
      this.setOwner(weapon, player);
      if (!this.active(player)) this.switchTo(player, weapon);
    });
  }

  switchTo(player: Entity, weapon: Entity): boolean {
    this.hooks.around(player, "WeaponSwitch", [weapon.index], () => {
      if (this.hooks.around(player, "WeaponCanSwitchTo", [weapon.index])) player.set("m_hActiveWeapon", weapon);
    });
    return this.active(player) === weapon;
  }

  drop(player: Entity, weapon: Entity, bypassesHooks = false): boolean {
    const deed = (): void => {
      this.takeAway(player, weapon);
      this.setOwner(weapon, undefined);
      weapon.origin = player.origin;
      const next = this.carried(player).at(0);
      if (next && !this.active(player)) this.switchTo(player, next);
    };
    if (bypassesHooks) deed();
    return bypassesHooks || this.hooks.around(player, "WeaponDrop", [weapon.index], deed);
  }

  /** The weapon stays in the world. False if the player did not carry it. */
  takeAway(player: Entity, weapon: Entity): boolean {
    if (this.active(player) === weapon) player.set("m_hActiveWeapon", undefined);
    const pocket = this.pockets(player).indexOf(weapon);
    if (pocket >= 0) player.set(CARRIED, undefined, pocket);
    return pocket >= 0;
  }

  strip(player: Entity): void {
    for (const weapon of this.carried(player)) {
      this.takeAway(player, weapon);
      this.entities.kill(weapon);
    }
  }

  private pockets(player: Entity): (Entity | undefined)[] {
    const length = player.type.props.get(CARRIED)?.length ?? 0;
    return Array.from({ length }, (_, pocket) => this.entities.heldIn(player, CARRIED, pocket));
  }

  private setOwner(weapon: Entity, owner: Entity | undefined): void {
    for (const prop of ["m_hOwner", "m_hOwnerEntity"]) weapon.set(prop, owner);
  }
}
