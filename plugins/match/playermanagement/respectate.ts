// A spectator's view can get stuck. A moment on the infected team resets it, and must give them no other powers.
import { Action, AddCommandListener, ChangeClientTeam, OnClientSayCommand } from "typepawn/sourcemod";
import { L4D_OnEnterGhostStatePre } from "typepawn/sourcemod/left4dhooks";
import { after, humans, onPlayerLeaving, onPluginStop, type Player, playerAt, PlayerSet } from "typepawn/std";
import { Team } from "../common/teams";

const VISIT_SECONDS = 0.1;

const visitors = new PlayerSet();

function isRespectating(player: Player | undefined): boolean {
  return player !== undefined && visitors.has(player);
}

function sendBack(player: Player): void {
  if (visitors.delete(player) && player.inGame) ChangeClientTeam(player.index, Team.Spectators);
}

export function respectate(player: Player): void {
  visitors.add(player);
  after(VISIT_SECONDS, () => sendBack(player));
  ChangeClientTeam(player.index, Team.Infected);
}

/** Leaves only real players on the infected team. */
export function finishRespectating(): void {
  for (const player of humans()) sendBack(player);
}

function stopVisitor(client: number): Action {
  return isRespectating(playerAt(client)) ? Action.Plugin_Stop : Action.Plugin_Continue;
}

// The pause plugin stops and starts the engine through whichever client comes first.
AddCommandListener((client, command) =>
  command === "pause" || command === "unpause" ? Action.Plugin_Continue : stopVisitor(client),
);
OnClientSayCommand(stopVisitor);
L4D_OnEnterGhostStatePre((client) =>
  isRespectating(playerAt(client)) ? Action.Plugin_Handled : Action.Plugin_Continue,
);

// The game remembers teams across a map change.
onPlayerLeaving(sendBack);
onPluginStop(finishRespectating);
