// A plugin that stands for left4dhooks on the mock engine, where the real one finds nothing to hook. It has what
// ready-up and player management call, for versus. Where the real one has a detour, the engine fires an event.
import { Action, GetEntProp, GetGameTime, plugin, PropType, SetEntProp } from "typepawn/sourcemod";
import { beforeEvent, type GameEvent, onEvent, players, requireCvar, type Verdict } from "typepawn/std";

plugin({ name: "Stand-in for left4dhooks", libraries: ["left4dhooks"], heapKilobytes: 64, stackKilobytes: 32 });

const GAMEMODE_VERSUS = 2;
const MOB_TIMER = 0;
const VERSUS_START_TIMER = 7;
const INFECTED = 3;
const TANK = 8;

/** In game time, by the director's timer. */
const endsAt = new Map<number, float>();

/** @broadcast */
export declare function L4D_OnFirstSurvivorLeftSafeArea(client: number): Action;

/** @broadcast */
export declare function L4D_OnEnterGhostStatePre(client: number): Action;

/** @native */
export function L4D_GetGameModeType(): number {
  return GAMEMODE_VERSUS;
}

/** @native */
export function L4D2_IsScavengeMode(): boolean {
  return false;
}

/** @native */
export function L4D2_HasConfigurableDifficultySetting(): boolean {
  return false;
}

/** @native */
export function L4D2_IsTankInPlay(): boolean {
  return players().some(
    ({ index, team, alive }) =>
      team === INFECTED && alive && GetEntProp(index, PropType.Prop_Send, "m_zombieClass") === TANK,
  );
}

/** @native */
export function L4D_ReviveSurvivor(client: number): void {
  SetEntProp(client, PropType.Prop_Send, "m_isIncapacitated", 0);
  SetEntProp(client, PropType.Prop_Send, "m_isHangingFromLedge", 0);
}

/** @native */
export function L4D2_CTimerStart(timer: number, duration: float): void {
  endsAt.set(timer, GetGameTime() + duration);
}

/** @native */
export function L4D2_CTimerGetRemainingTime(timer: number): float {
  const end = endsAt.get(timer);
  if (end === undefined) throw new Error(`Director timer ${timer} has not been started`);
  return end - GetGameTime();
}

// Ready-up cannot load without the three natives below, which it calls in scavenge only.
function refuseScavenge(): void {
  throw new Error("The stand-in for left4dhooks knows only versus");
}

/** @native */
export function L4D2Direct_GetScavengeRoundSetupTimer(): void {
  refuseScavenge();
}

/** @native */
export function CTimer_Start(): void {
  refuseScavenge();
}

/** @native */
export function L4D_NotifyNetworkStateChanged(): void {
  refuseScavenge();
}

function ask(event: GameEvent, forward: (client: number) => Action): Verdict {
  const player = event.player();
  return player !== undefined && forward(player.index) >= Action.Plugin_Handled ? "block" : "allow";
}

beforeEvent("mock_leave_safe_area", (event) => ask(event, (client) => L4D_OnFirstSurvivorLeftSafeArea(client)));
beforeEvent("mock_enter_ghost_state", (event) => ask(event, (client) => L4D_OnEnterGhostStatePre(client)));

onEvent("round_start", () => {
  L4D2_CTimerStart(VERSUS_START_TIMER, requireCvar("versus_force_start_time").float);
  L4D2_CTimerStart(MOB_TIMER, requireCvar("z_mob_spawn_min_interval_normal").float);
});
