// What players, rounds, maps and the plugin itself do to a pause as they come and go.
import { ChangeClientTeam, OnMapEnd } from "typepawn/sourcemod";
import { onEvent, onPlayerJoin, onPlayerLeft, onPluginStop, type Player } from "typepawn/std";
import { Team } from "../common/teams";
import { setCamera } from "./cameras";
import { allowNextLine } from "./chat";
import { isEngineStopped, noteMapEnded, startEngine, stopEngine } from "./engine";
import { playersChanged } from "./panel";
import type { Pause } from "./pause";
import { announce, phrases } from "./phrases";
import { cancelRequest } from "./request";
import { resumeIfReady, resumeNow } from "./resume";
import { currentPause, dropPause, endPause } from "./session";
import { rules } from "./settings";

let roundOver = false;

export function isBetweenRounds(): boolean {
  return roundOver;
}

function endRound(): void {
  roundOver = true;
  cancelRequest();
  if (!rules().outlastsRound) dropPause();
}

function welcome(pause: Pause, player: Player): void {
  // A pause that has outlasted its map stops the new one too.
  if (!isEngineStopped()) stopEngine();
  announce(phrases.finishedLoading(player.name));
  if (!pause.returning.delete(player.userId) && rules().newcomersSpectate) {
    ChangeClientTeam(player.index, Team.Spectators);
  }
  allowNextLine(player);
  setCamera(player, player.team);
  playersChanged();
}

onPlayerJoin((player) => {
  const pause = currentPause();
  if (pause === undefined) return;
  if (pause.overdue) resumeNow(pause);
  else if (!player.isBot) welcome(pause, player);
});

onPlayerLeft((player) => {
  const pause = currentPause();
  if (pause === undefined || player.isBot) return;
  pause.returning.add(player.userId);
  playersChanged();
  resumeIfReady(pause);
});

onEvent("round_start", () => {
  roundOver = false;
});
onEvent("round_end", endRound);

OnMapEnd(() => {
  noteMapEnded();
  endRound();
  // Everyone has left for the next map, which does not make the teams ready.
  const pause = currentPause();
  if (pause !== undefined && !pause.forced) pause.countdown.stop();
});

onPluginStop(() => {
  if (currentPause() === undefined) startEngine();
  else if (!endPause()) dropPause();
});
