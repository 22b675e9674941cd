// The names on the panel, in the two layouts.
import { markup, type Text, truncate } from "typepawn/std";
import { isPlayingTeam, Team } from "../../common/teams";
import { Mode, readyUp } from "../phase";
import { phrases } from "../phrases";
import { rules } from "../rules";
import type { Seat } from "./seats";

/** How much the lists say. */
export interface Detail {
  readonly nameBytes: number;
  readonly namesSpectators: boolean;
}

interface Group {
  readonly title: Text;
  readonly lines: readonly Text[];
}

/** The game would read a `#` as the key of one of its own texts. */
function nameOf({ player }: Seat, detail: Detail): string {
  return truncate(player.name, detail.nameBytes).replaceAll("#", "_");
}

function withAwayTag(line: Text, seat: Seat): Text {
  return seat.away && readyUp.mode !== Mode.Automatic ? phrases.panelAway(line) : line;
}

function box(ready: boolean): string {
  return ready ? "☑" : "☐";
}

function spectatorGroup(seats: readonly Seat[], detail: Detail): Group {
  const watching = seats.filter((seat) => !isPlayingTeam(seat.team) && !seat.caster);
  const title = phrases.panelSpectators();
  if (watching.length > 0 && !detail.namesSpectators) return { title, lines: [phrases.panelWatching(watching.length)] };
  return { title, lines: watching.map((seat): Text => ` ${nameOf(seat, detail)}`) };
}

function readinessGroup(title: Text, ready: boolean, seats: readonly Seat[], detail: Detail): Group {
  const members = seats.filter((seat) => (isPlayingTeam(seat.team) || seat.caster) && seat.ready === ready);
  const lines = members.map((seat) => {
    const line = ` ${nameOf(seat, detail)}`;
    return withAwayTag(seat.caster ? phrases.panelCaster(line) : line, seat);
  });
  return { title, lines };
}

function teamGroup(name: Text, team: Team, seats: readonly Seat[], detail: Detail): Group {
  const members = seats.filter((seat) => seat.team === team);
  const lines = members.map((seat) => {
    const prefix = readyUp.mode === Mode.EachPlayer ? box(seat.ready) : "";
    return withAwayTag(`${prefix} ${nameOf(seat, detail)}`, seat);
  });
  const teamBox = box(members.some((seat) => seat.ready));
  return { title: readyUp.mode === Mode.OnePerTeam ? markup`${name} ${teamBox}` : name, lines };
}

function groupsOf(seats: readonly Seat[], detail: Detail): Group[] {
  if (rules().panel === "byReadiness") {
    return [
      readinessGroup(phrases.panelReady(), true, seats, detail),
      readinessGroup(phrases.panelNotReady(), false, seats, detail),
      spectatorGroup(seats, detail),
    ];
  }
  const casters = seats.filter((seat) => seat.caster && !isPlayingTeam(seat.team));
  return [
    teamGroup(phrases.panelSurvivors(), Team.Survivors, seats, detail),
    teamGroup(phrases.panelInfected(), Team.Infected, seats, detail),
    { title: phrases.panelCasters(), lines: casters.map((seat): Text => ` ${nameOf(seat, detail)}`) },
    spectatorGroup(seats, detail),
  ];
}

export function listLines(seats: readonly Seat[], detail: Detail): Text[] {
  const lines: Text[] = [];
  let count = 0;
  for (const group of groupsOf(seats, detail)) {
    if (group.lines.length === 0) continue;
    // The game colours a line that looks like a menu item.
    lines.push(markup`->${++count}. ${group.title}`);
    for (const line of group.lines) lines.push(line);
  }
  return lines;
}
