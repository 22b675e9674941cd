// Using this module makes the plugin need SDKHooks.
import { MAXPLAYERS, SDKHook, SDKHookType, SDKUnhook } from "typepawn/sourcemod";
import { onPlayerLeft } from "./notices";
import type { Player } from "./player";

/** By slot, since this is read for each hooked player on each tick. */
const steps = new Array<(() => boolean) | undefined>(MAXPLAYERS + 1).fill(undefined);

function think(client: number): void {
  const step = steps[client];
  if (step !== undefined && step()) return;
  steps[client] = undefined;
  SDKUnhook(client, SDKHookType.SDKHook_PreThink, think);
}

onPlayerLeft((player) => {
  steps[player.index] = undefined;
});

/**
 * Runs `step` on each of one player's ticks, before the game acts on their input, for as long as it returns true.
 * It replaces the player's earlier `step`. Unlike `OnPlayerRunCmd`, it costs nothing at any other time.
 */
export function eachTickWhile(player: Player, step: () => boolean): void {
  if (!player.inGame) return;
  if (steps[player.index] === undefined) SDKHook(player.index, SDKHookType.SDKHook_PreThink, think);
  steps[player.index] = step;
}
