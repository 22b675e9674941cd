import { GetEngineTime, OnClientSettingsChanged } from "typepawn/sourcemod";
import {
  every,
  findCvar,
  humans,
  markup,
  onEvent,
  Panel,
  type Phrase,
  type Player,
  type Subscription,
  type Text,
} from "typepawn/std";
import { isGameVoteRunning, isInGameVote } from "../common/game-votes";
import { serverName, takenSlots, timeOfDay, totalSlots } from "../common/server-facts";
import { Team } from "../common/teams";
import type { Origin, Pause } from "./pause";
import { phrases, teamName } from "./phrases";

const panel = new Panel();
// Each part is kept, with its wordings, until something says that it has changed.
let heading: Phrase | undefined;
let body: Phrase | undefined;
let areViewersKnown = false;
/** The time of day that was last put between the two. */
let shownTime = "";

/** Ready-up's `l4d_ready_server_cvar` names the cvar that holds the server's name. */
function describeServer(): Phrase {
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

function describePause(pause: Pause): Phrase {
  const initiator = pause.awaitedInitiator;
  const survivors = teamMark(pause, Team.Survivors);
  const infected = teamMark(pause, Team.Infected);
  const inPerson = initiator === undefined ? "" : markup`${mark(initiator.name, pause.initiatorReady)}\n`;
  const advice = pause.teamsMayResume ? phrases.panelHowToResume() : phrases.panelNeedsAdmin();
  const origin = originLine(pause.origin);
  return markup`${survivors}\n${infected}\n${inPerson}${advice}\n \n${origin}\n${phrases.panelDuration()}`;
}

function redraw(pause: Pause): void {
  const time = timeOfDay();
  // Nothing tells of a change to the number of slots, or to a name that another cvar holds.
  if (time !== shownTime) heading = undefined;
  if (heading === undefined || body === undefined) {
    shownTime = time;
    heading ??= describeServer();
    body ??= describePause(pause);
    panel.setLines([markup`${heading}\n${time}\n \n${body}`]);
  }
  panel.setStopwatch(Math.round(GetEngineTime() - pause.startedAt));
}

function chooseViewers(pause: Pause, isVoting: boolean): readonly Player[] {
  const viewers = humans().filter((player) => !pause.panelHidden.has(player) && !(isVoting && isInGameVote(player)));
  panel.setViewers(viewers);
  areViewersKnown = !isVoting;
  return viewers;
}

function refresh(pause: Pause): void {
  redraw(pause);
  const isVoting = isGameVoteRunning();
  if (isVoting || !areViewersKnown) chooseViewers(pause, isVoting);
  panel.refresh();
}

/** Call it when it may have changed who is ready. */
export function marksChanged(): void {
  body = undefined;
}

/** Call it when someone comes, goes, changes team, or hides or shows the panel. */
export function playersChanged(): void {
  heading = undefined;
  body = undefined;
  areViewersKnown = false;
}

findCvar("hostname")?.onChange(playersChanged);
// A name in it may be new.
OnClientSettingsChanged(marksChanged);

export function showPanel(pause: Pause): Subscription {
  playersChanged();
  redraw(pause);
  // Only now does it replace menus, since one that was about to time out would stay for the whole pause.
  for (const player of chooseViewers(pause, isGameVoteRunning())) panel.show(player);
  const timer = every(1, () => refresh(pause));
  const teamChanges = onEvent("player_team", playersChanged);
  return {
    stop: () => {
      timer.stop();
      teamChanges.stop();
      panel.clear();
    },
  };
}
