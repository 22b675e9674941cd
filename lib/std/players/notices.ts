// Hands the steps of each visit on to the plugin's handlers.
import { isolate } from "../isolation";
import type { Player } from "./player";
import { observePlayers, Stage } from "./roster";

export type Handler = (player: Player) => void;

const watchers: { readonly stage: Stage; readonly handler: Handler }[] = [];
let watchedStages = 0;

export function watch(stage: Stage, handler: Handler): void {
  watchers.push({ stage, handler });
  watchedStages |= stage;
}

function notify(stage: Stage, player: Player): void {
  player.stagesTold |= stage;
  if ((watchedStages & stage) === 0) return;
  for (const watcher of watchers) {
    if (watcher.stage === stage && (stage === Stage.Left || player.connected)) isolate(() => watcher.handler(player));
  }
}

export function notifyIfMissed(stage: Stage, player: Player): void {
  if ((player.stagesTold & stage) === 0) notify(stage, player);
}

observePlayers((stage, player) => {
  if (player.stagesTold === 0 && stage > Stage.Connect && stage < Stage.Leaving) notify(Stage.Connect, player);
  notify(stage, player);
});

/** A player is about to go, and still has a team and an entity. */
export function onPlayerLeaving(handler: Handler): void {
  watch(Stage.Leaving, handler);
}

/** After a player has gone, and is on no list. At a map change everyone leaves and connects again. */
export function onPlayerLeft(handler: Handler): void {
  watch(Stage.Left, handler);
}
