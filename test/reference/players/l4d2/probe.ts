// Prints the state of the game, which no player is shown as text.
import {
  GameRules_GetProp,
  GameRules_SetProp,
  GetEntProp,
  GetEntPropVector,
  GetGameTickCount,
  MoveType,
  plugin,
  PrintToServer,
  PropType,
  type Vector,
} from "typepawn/sourcemod";
import { L4D2_CTimerGetRemainingTime, L4D2CountdownTimer } from "typepawn/sourcemod/left4dhooks";
import { type Player, players, requireCvar, serverCommand } from "typepawn/std";

plugin({ name: "Probe", heapKilobytes: 64, stackKilobytes: 32 });

const TEAMS = ["unassigned", "spectator", "survivor", "infected"];
const CHEATS = ["god", "sb_stop", "sv_infinite_primary_ammo", "director_no_specials", "sv_pausable"];
const DISTANCES = "m_iVersusDistancePerSurvivor";
const SAFEROOM_LENGTH = 400;

function report(subject: string, describe: () => string): void {
  serverCommand(`probe_${subject}`, { description: subject }, () => PrintToServer("%s", describe()));
}

function describePlayer({ index, name, team, isBot }: Player): string {
  const origin: Vector = [0.0, 0.0, 0.0];
  GetEntPropVector(index, PropType.Prop_Send, "m_vecOrigin", origin);
  const frozen = GetEntProp(index, PropType.Prop_Data, "m_MoveType") === MoveType.MOVETYPE_NONE;
  const ghost = GetEntProp(index, PropType.Prop_Send, "m_isGhost") !== 0;
  const states = `${frozen ? " frozen" : ""}${ghost ? " ghost" : ""}${origin[0] > SAFEROOM_LENGTH ? " outside" : ""}`;
  return `${isBot ? "bot" : name} ${TEAMS[team]}${states}`;
}

function describeTimer(timer: L4D2CountdownTimer): string {
  return L4D2_CTimerGetRemainingTime(timer) > 1000 ? "held" : "running";
}

report("tick", () => `${GetGameTickCount()}`);
report("players", () => players().map(describePlayer).join(", "));
report("cheats", () => `on: ${CHEATS.filter((name) => requireCvar(name).bool).join(" ")}`);
report("director", () => {
  const start = describeTimer(L4D2CountdownTimer.L4D2CT_VersusStartTimer);
  return `start ${start}, mob ${describeTimer(L4D2CountdownTimer.L4D2CT_MobSpawnTimer)}`;
});
// The first survivor of each team.
report("distances", () => `${GameRules_GetProp(DISTANCES, 4, 0)} ${GameRules_GetProp(DISTANCES, 4, 4)}`);
serverCommand("probe_score", { description: "Gives every survivor distance points" }, () => {
  for (let i = 0; i < 8; i++) GameRules_SetProp(DISTANCES, 25, 4, i);
});
