import { ChangeClientTeam, ForcePlayerSuicide } from "typepawn/sourcemod";
import { L4D2_IsTankInPlay } from "typepawn/sourcemod/left4dhooks";
import { boolCvar, listen, type Phrase, type Player, PlayerState, tellAll, Timer } from "typepawn/std";
import { isPlaying, Team } from "../common/teams";
import { isGhost, isPinned, isRecovering, isRidingJockey, isTank } from "./bodies";
import { phrases, tagged } from "./phrases";
import { respectate } from "./respectate";
import { rules } from "./rules";

const QUIET_SECONDS = 7;

const allowed = boolCvar("sm_allow_spectate_command", true, { description: "Players can use sm_spectate" });
const silent = boolCvar("l4d_pm_supress_spectate", false, { description: "Do not announce who starts to spectate" });
const blockedInTank = boolCvar("sm_blockspecintank", false, {
  description: "Survivors cannot spectate while a tank is in play",
});
const quietSpells = new PlayerState(() => new Timer());

function obstacleFor(player: Player): Phrase | undefined {
  if (player.team === Team.Infected) {
    return isTank(player) && !rules().tankMaySpectate ? phrases.notAsTank() : undefined;
  }
  if (blockedInTank.value && L4D2_IsTankInPlay()) return phrases.notDuringTank();
  if (isPinned(player)) return phrases.notWhilePinned();
  return isRecovering(player) ? phrases.notWhileRecovering() : undefined;
}

function diesOnLeaving(player: Player): boolean {
  return player.team === Team.Infected && !isTank(player) && (rules().spectatingKillsGhosts || !isGhost(player));
}

function announce(player: Player): void {
  const quietSpell = quietSpells.get(player);
  if (quietSpell.running) return;
  quietSpell.after(QUIET_SECONDS, () => {});
  if (!silent.value) tellAll(tagged(phrases.nowSpectating(player.name)));
}

export function spectate(player: Player): void {
  if (!allowed.value) return;
  if (!isPlaying(player)) {
    respectate(player);
    return;
  }
  const obstacle = obstacleFor(player);
  if (obstacle !== undefined) {
    player.tell(tagged(obstacle));
    return;
  }
  if (diesOnLeaving(player)) ForcePlayerSuicide(player.index);
  ChangeClientTeam(player.index, Team.Spectators);
  announce(player);
}

listen("jointeam", ({ player }, args) => {
  if (player === undefined) return "allow";
  return !player.inGame || args.length === 0 || isRidingJockey(player) ? "block" : "allow";
});
