import { GetEngineTime } from "typepawn/sourcemod";
import {
  every,
  findCvar,
  formatTime,
  humans,
  markup,
  onEvent,
  Panel,
  type Phrase,
  type Player,
  type Subscription,
  type Text,
  unixTime,
} from "typepawn/std";
import { isGameVoteRunning, isInGameVote } from "../common/game-votes";
import { serverName, takenSlots, totalSlots } from "../common/server-facts";
import { Team } from "../common/teams";
import type { Origin, Pause } from "./pause";
import { phrases, teamName } from "./phrases";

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
function heading(): Phrase {
  const name = serverName(findCvar("l4d_ready_server_cvar")?.text ?? "hostname");
  return markup`${name}\n${phrases.panelSlots(takenSlots(), totalSlots())}`;
}

function mark(who: Text, ready: boolean): Phrase {
  return ready ? phrases.panelReady(who) : phrases.panelNotReady(who);
}

function teamMark(pause: Pause, team: Team): Phrase {
  return mark(teamName(team), pause.isReady(team));
}

function originLine(origin: Origin): Phrase {
  if (origin.by === "player") return phrases.panelPausedBy(origin.player.name, teamName(origin.team));
  return origin.by === "admin" ? phrases.panelPausedByAdmin(origin.admin.name) : phrases.panelPausedByServer();
}

function summarise(pause: Pause): Summary {
  const initiator = pause.awaitedInitiator;
  const teams = markup`${teamMark(pause, Team.Survivors)}\n${teamMark(pause, Team.Infected)}`;
  const marks = initiator === undefined ? teams : markup`${teams}\n${mark(initiator.name, pause.initiatorReady)}`;
  const advice = pause.teamsMayResume ? phrases.panelHowToResume() : phrases.panelNeedsAdmin();
  return {
    viewers: humans().filter((player) => !pause.panelHidden.has(player)),
    heading: heading(),
    body: markup`${marks}\n${advice}\n \n${originLine(pause.origin)}\n${phrases.panelDuration()}`,
    minute: 0,
  };
}

/** Gives those who are to see it. */
function redraw(pause: Pause): readonly Player[] {
  const shown = (summary ??= summarise(pause));
  const minute = Math.trunc(unixTime() / 60);
  if (minute !== shown.minute) {
    shown.minute = minute;
    panel.setLines([markup`${shown.heading}\n${formatTime("%Y-%m-%d %H:%M")}\n \n${shown.body}`]);
  }
  panel.setStopwatch(Math.round(GetEngineTime() - pause.startedAt));
  const { viewers } = shown;
  return isGameVoteRunning() ? viewers.filter((player) => !isInGameVote(player)) : viewers;
}

/** Call it when what the panel shows, or who sees it, may have changed. */
export function panelChanged(): void {
  summary = undefined;
}

export function showPanel(pause: Pause): Subscription {
  panelChanged();
  // Only now does it replace menus, since one that was about to time out would stay for the whole pause.
  panel.showAll(redraw(pause));
  const timer = every(1, () => panel.showUnlessInMenu(redraw(pause)));
  const teamChanges = onEvent("player_team", panelChanged);
  return {
    stop: () => {
      timer.stop();
      teamChanges.stop();
      panel.clear();
    },
  };
}
