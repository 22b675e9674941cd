import { GetEngineTime, GetMaxHumanPlayers } from "typepawn/sourcemod";
import {
  connectedPlayers,
  every,
  findCvar,
  formatTime,
  humans,
  joinText,
  onEvent,
  Panel,
  type Phrase,
  type Subscription,
  type Text,
  unixTime,
} from "typepawn/std";
import { isGameVoteRunning, isInGameVote } from "../match/common/game-votes";
import type { Origin, Pause } from "./pause";
import { phrases, teamName } from "./phrases";
import { Team } from "./teams";

const panel = new Panel();

/** All but the last line, which is the only one that changes every second. */
let summary: Phrase | undefined;
let summaryMinute = 0;

/** Ready-up's `l4d_ready_server_cvar` names the cvar that holds the server's name. */
function serverName(): string {
  const source = findCvar("l4d_ready_server_cvar")?.text ?? "hostname";
  return (findCvar(source) ?? findCvar("hostname"))?.text ?? "";
}

function slots(): Phrase {
  const taken = connectedPlayers().filter((player) => !player.isBot).length;
  const configured = findCvar("sv_maxplayers")?.int ?? 0;
  return phrases.panelSlots(taken, configured > 0 ? configured : GetMaxHumanPlayers());
}

function mark(who: Text, ready: boolean): Phrase {
  return ready ? phrases.panelReady(who) : phrases.panelNotReady(who);
}

function originLine(origin: Origin): Phrase {
  if (origin.by === "player") return phrases.panelPausedBy(origin.player.name, teamName(origin.team));
  return origin.by === "admin" ? phrases.panelPausedByAdmin(origin.admin.name) : phrases.panelPausedByServer();
}

function summarise(pause: Pause): Phrase {
  const lines: Text[] = [serverName(), slots(), formatTime("%Y-%m-%d %H:%M"), " "];
  for (const team of [Team.Survivors, Team.Infected]) lines.push(mark(teamName(team), pause.isReady(team)));
  const initiator = pause.awaitedInitiator;
  if (initiator !== undefined) lines.push(mark(initiator.name, pause.initiatorReady));
  lines.push(pause.teamsMayResume ? phrases.panelHowToResume() : phrases.panelNeedsAdmin());
  lines.push(" ", originLine(pause.origin));
  return joinText(lines, "\n");
}

function refresh(pause: Pause): void {
  const minute = Math.trunc(unixTime() / 60);
  if (summary === undefined || minute !== summaryMinute) summary = summarise(pause);
  summaryMinute = minute;
  const seconds = Math.round(GetEngineTime() - pause.startedAt);
  panel.setLines([summary, phrases.panelDuration(Math.trunc(seconds / 60), seconds % 60)]);
  const voting = isGameVoteRunning();
  for (const player of humans()) {
    if (!pause.panelHidden.has(player) && !(voting && isInGameVote(player))) panel.show(player);
  }
}

/** Call it when something that the panel shows may have changed. */
export function panelChanged(): void {
  summary = undefined;
}

export function showPanel(pause: Pause): Subscription {
  panelChanged();
  refresh(pause);
  const timer = every(1, () => refresh(pause));
  const teamChanges = onEvent("player_team", panelChanged);
  return {
    stop: () => {
      timer.stop();
      teamChanges.stop();
      panel.clear();
    },
  };
}
