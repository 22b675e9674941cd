// The director's timers would start the round and send hordes, so ready-up sets them far into the future.
import { GameRules_SetPropFloat, GetRandomFloat, ShowVGUIPanel } from "typepawn/sourcemod";
import {
  CountdownTimer,
  CTimer_Start,
  L4D2_CTimerStart,
  L4D2_HasConfigurableDifficultySetting,
  L4D2_IsScavengeMode,
  L4D2CountdownTimer,
  L4D2Direct_GetScavengeRoundSetupTimer,
  L4D_NotifyNetworkStateChanged,
} from "typepawn/sourcemod/left4dhooks";
import { findCvar, humans, onEvent, onPlayerJoin, type Player, requireCvar } from "typepawn/std";
import { hasGameRule } from "./game-rules";
import { duringReadyUp, inReadyUp, readyUpTimer } from "./phase";
import { rules } from "./rules";

const HELD_SECONDS = 99999.9;
const RENEWAL_SECONDS = 3600;
/** The game sets its timers after the events that announce a round or the end of an intro. */
const AFTER_ROUND_START = 0.3;
const AFTER_INTERRUPTION = 0.1;

const holding = readyUpTimer();

function showSetupClock(player: Player, show: boolean): void {
  ShowVGUIPanel(player.index, "ready_countdown", null, show);
}

function setScavengeClock(held: boolean): void {
  const timer = L4D2Direct_GetScavengeRoundSetupTimer();
  if (timer !== CountdownTimer.CTimer_Null) {
    CTimer_Start(timer, held ? HELD_SECONDS : requireCvar("scavenge_round_setup_time").float);
    for (const player of humans()) showSetupClock(player, !held);
  }
  if (!hasGameRule("m_flAccumulatedTime")) return;
  L4D_NotifyNetworkStateChanged();
  GameRules_SetPropFloat("m_flAccumulatedTime", requireCvar("scavenge_round_initial_time").float);
}

function forceStartSeconds(): float {
  return rules().forceStartSeconds ?? requireCvar("versus_force_start_time").float;
}

function mobInterval(bound: "min" | "max"): float {
  const chosen = L4D2_HasConfigurableDifficultySetting() ? requireCvar("z_difficulty").text.toLowerCase() : "normal";
  const prefix = `z_mob_spawn_${bound}_interval_`;
  return (findCvar(prefix + chosen.replace("impossible", "expert")) ?? requireCvar(`${prefix}normal`)).float;
}

function setTimers(held: boolean): void {
  if (L4D2_IsScavengeMode()) setScavengeClock(held);
  else L4D2_CTimerStart(L4D2CountdownTimer.L4D2CT_VersusStartTimer, held ? HELD_SECONDS : forceStartSeconds());
  const untilMob = held ? HELD_SECONDS : GetRandomFloat(mobInterval("min"), mobInterval("max"));
  L4D2_CTimerStart(L4D2CountdownTimer.L4D2CT_MobSpawnTimer, untilMob);
}

function hold(): void {
  holding.after(RENEWAL_SECONDS, hold);
  setTimers(true);
}

export function holdDirectorAgain(): void {
  holding.after(AFTER_INTERRUPTION, hold);
}

export function holdDirector(): void {
  holding.after(AFTER_ROUND_START, hold);
  duringReadyUp(onEvent("gameinstructor_draw", holdDirectorAgain));
}

export function releaseDirector(): void {
  setTimers(false);
}

onPlayerJoin((player) => {
  if (inReadyUp() && !player.isBot && L4D2_IsScavengeMode()) showSetupClock(player, false);
});
