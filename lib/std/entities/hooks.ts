// Using this module makes the plugin need SDKHooks. Each table is made on first use, so one kind brings in no other.
import { Action, SDKHook, SDKHookType, SDKUnhook } from "typepawn/sourcemod";
import { blocks, type Subscription, type Verdict } from "../hooks";
import type { Player } from "../players/player";
import { playerAt } from "../players/roster";
import { bodyOf, type Entity, entityAt } from "./entity";
import { HookTable } from "./hook-table";

type Meeting = (other: Entity) => Verdict;

let touches: HookTable<Meeting> | undefined;
let uses: HookTable<Meeting> | undefined;
let pickups: HookTable<Meeting> | undefined;
let sightings: HookTable<(viewer: Player) => boolean> | undefined;

function ask(table: HookTable<Meeting> | undefined, index: number, otherIndex: number): Action {
  const other = entityAt(otherIndex);
  if (table === undefined || other === undefined) return Action.Plugin_Continue;
  let isBlocked = false;
  for (const handler of table.of(index)) if (blocks(() => handler(other))) isBlocked = true;
  return isBlocked ? Action.Plugin_Handled : Action.Plugin_Continue;
}

function touching(index: number, other: number): Action {
  return ask(touches, index, other);
}

function beingUsed(index: number, activator: number): Action {
  return ask(uses, index, activator);
}

function pickingUp(client: number, weapon: number): Action {
  return ask(pickups, client, weapon);
}

// This runs for each viewer on each tick, so its handlers are not isolated.
function transmitting(index: number, client: number): Action {
  const viewer = playerAt(client);
  // A player's game crashes without their own body.
  if (sightings === undefined || viewer === undefined || index === client) return Action.Plugin_Continue;
  for (const isVisible of sightings.of(index)) if (!isVisible(viewer)) return Action.Plugin_Handled;
  return Action.Plugin_Continue;
}

/** Runs on each tick in which something touches the entity. Like all of these hooks, it ends with the entity. */
export function onTouch(entity: Entity, handler: (other: Entity) => Verdict): Subscription {
  touches ??= new HookTable<Meeting>(
    (index) => SDKHook(index, SDKHookType.SDKHook_Touch, touching),
    (index) => SDKUnhook(index, SDKHookType.SDKHook_Touch, touching),
  );
  return touches.add(entity, handler);
}

export function onUse(entity: Entity, handler: (user: Entity) => Verdict): Subscription {
  uses ??= new HookTable<Meeting>(
    (index) => SDKHook(index, SDKHookType.SDKHook_Use, beingUsed),
    (index) => SDKUnhook(index, SDKHookType.SDKHook_Use, beingUsed),
  );
  return uses.add(entity, handler);
}

/** Runs before a player picks up a weapon, or is given one. */
export function beforePickUp(player: Player, handler: (weapon: Entity) => Verdict): Subscription {
  pickups ??= new HookTable<Meeting>(
    (index) => SDKHook(index, SDKHookType.SDKHook_WeaponCanUse, pickingUp),
    (index) => SDKUnhook(index, SDKHookType.SDKHook_WeaponCanUse, pickingUp),
  );
  return pickups.add(bodyOf(player), handler);
}

/** Keeps the entity from the players for whom the test is false. It is asked on each tick, so keep it short. */
export function showOnlyTo(entity: Entity, isVisible: (viewer: Player) => boolean): Subscription {
  sightings ??= new HookTable<(viewer: Player) => boolean>(
    (index) => SDKHook(index, SDKHookType.SDKHook_SetTransmit, transmitting),
    (index) => SDKUnhook(index, SDKHookType.SDKHook_SetTransmit, transmitting),
  );
  return sightings.add(entity, isVisible);
}
