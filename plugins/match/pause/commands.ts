import { adminCommand, library, type Player, playerCommand } from "typepawn/std";
import { isBetweenRounds } from "./comings-and-goings";
import { isEngineStopped, startEngine } from "./engine";
import { playersChanged } from "./panel";
import type { Pause } from "./pause";
import { announce, phrases, tagged } from "./phrases";
import { IsInReady } from "./readyup";
import { cancelRequest, requestPause } from "./request";
import { markNotReady, markReady, startCountdown, toggleMark } from "./resume";
import { beginPause, currentPause } from "./session";
import { onlyForce, rules } from "./settings";
import { isReallyPlaying, noteSpectateCommand } from "./spectate-guard";

const readyUp = library("readyup");

function hasSay(player: Player): boolean {
  return !onlyForce.value && isReallyPlaying(player);
}

/** Ready-up has commands of the same names, so these keep silent outside a pause. */
function pauseCommand(name: string, description: string, run: (pause: Pause, player: Player) => void): void {
  playerCommand(name, { description }, (player) => {
    const pause = currentPause();
    if (pause !== undefined) run(pause, player);
  });
}

function teamCommand(name: string, description: string, run: (pause: Pause, player: Player) => void): void {
  pauseCommand(name, description, (pause, player) => {
    if (hasSay(player)) run(pause, player);
  });
}

playerCommand("sm_pause", { description: "Pauses the game" }, (player) => {
  if (readyUp.loaded && IsInReady()) return;
  if (isBetweenRounds() && !rules().outlastsRound) return;
  if (hasSay(player)) requestPause(player);
});

teamCommand("sm_unpause", "Marks your team as ready to resume", markReady);
teamCommand("sm_ready", "Marks your team as ready to resume", markReady);
teamCommand("sm_unready", "Marks your team as not ready to resume", markNotReady);
teamCommand("sm_toggleready", "Flips whether your team is ready to resume", toggleMark);

pauseCommand("sm_hide", "Hides the pause panel, so that you can use other menus", (pause, player) => {
  pause.panelHidden.add(player);
  playersChanged();
  player.tell(tagged(phrases.panelHidden()));
});

pauseCommand("sm_show", "Shows the pause panel again", (pause, player) => {
  pause.panelHidden.delete(player);
  playersChanged();
  player.tell(tagged(phrases.panelShown()));
});

// Another plugin does the moving.
playerCommand(
  "sm_spectate",
  { description: "Moves you to the spectators", aliases: ["sm_spec", "sm_s"] },
  noteSpectateCommand,
);

adminCommand("sm_forcepause", { flag: "ban", description: "Pauses the game until an admin resumes it" }, (caller) => {
  const admin = caller.player;
  if (currentPause() !== undefined) caller.reply(tagged(phrases.alreadyPaused()));
  else if (beginPause(admin === undefined ? { by: "console" } : { by: "admin", admin })) {
    cancelRequest();
    announce(admin === undefined ? phrases.pausedByServer() : phrases.pausedByAdmin(admin.name));
  } else caller.reply(tagged(phrases.nobodyInGame()));
});

adminCommand("sm_forceunpause", { flag: "ban", description: "Resumes the game, ready or not" }, (caller) => {
  const pause = currentPause();
  if (pause !== undefined) {
    announce(phrases.resumedByAdmin(caller.name));
    startCountdown(pause, true);
  } else if (isEngineStopped()) startEngine();
  else caller.reply(tagged(phrases.notPaused()));
});
