// Using this module makes the plugin need SDKHooks.
import { SDKHook, SDKHookType, SDKUnhook } from "typepawn/sourcemod";
import type { Player } from "./player";
import { onPlayerLeft, playerAt } from "./roster";

const thinkers = new Map<Player, () => boolean>();

function think(client: number): void {
  const player = playerAt(client);
  if (player === undefined || thinkers.get(player)?.()) return;
  thinkers.delete(player);
  SDKUnhook(client, SDKHookType.SDKHook_PreThink, think);
}

onPlayerLeft((player) => {
  thinkers.delete(player);
});

/**
 * Runs `step` on each of one player's ticks, before the game acts on their input, for as long as it returns true.
 * It replaces the player's earlier `step`. Unlike `OnPlayerRunCmd`, it costs nothing at any other time.
 */
export function eachTickWhile(player: Player, step: () => boolean): void {
  if (!player.inGame) return;
  if (!thinkers.has(player)) SDKHook(player.index, SDKHookType.SDKHook_PreThink, think);
  thinkers.set(player, step);
}
