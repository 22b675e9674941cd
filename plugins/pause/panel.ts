import { GetEngineTime, GetMaxHumanPlayers } from "typepawn/sourcemod";
import {
  connectedPlayers,
  every,
  findCvar,
  formatTime,
  humans,
  joinText,
  markup,
  onEvent,
  Panel,
  type Phrase,
  type Player,
  type Subscription,
  type Text,
  unixTime,
} from "typepawn/std";
import { isGameVoteRunning, isInGameVote } from "../match/common/game-votes";
import type { Origin, Pause } from "./pause";
import { phrases, teamName } from "./phrases";
import { Team } from "./teams";

/** All but the two clocks, which are what changes by itself. */
interface Summary {
  readonly viewers: readonly Player[];
  readonly heading: Phrase;
  readonly body: Phrase;
  /** The time of day that was last put between the two. */
  minute: number;
}

const panel = new Panel();
let summary: Summary | undefined;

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

function summarise(pause: Pause): Summary {
  const initiator = pause.awaitedInitiator;
  const marks = [Team.Survivors, Team.Infected].map((team) => mark(teamName(team), pause.isReady(team)));
  if (initiator !== undefined) marks.push(mark(initiator.name, pause.initiatorReady));
  const advice = pause.teamsMayResume ? phrases.panelHowToResume() : phrases.panelNeedsAdmin();
  return {
    viewers: humans().filter((player) => !pause.panelHidden.has(player)),
    heading: markup`${serverName()}\n${slots()}`,
    body: markup`${joinText(marks, "\n")}\n${advice}\n \n${originLine(pause.origin)}\n${phrases.panelDuration()}`,
    minute: 0,
  };
}

function refresh(pause: Pause): void {
  summary ??= summarise(pause);
  const minute = Math.trunc(unixTime() / 60);
  if (minute !== summary.minute) {
    summary.minute = minute;
    panel.setLines([markup`${summary.heading}\n${formatTime("%Y-%m-%d %H:%M")}\n \n${summary.body}`]);
  }
  panel.setStopwatch(Math.round(GetEngineTime() - pause.startedAt));
  const { viewers } = summary;
  panel.showAll(isGameVoteRunning() ? viewers.filter((player) => !isInGameVote(player)) : viewers);
}

/** Call it when what the panel shows, or who sees it, may have changed. */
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
