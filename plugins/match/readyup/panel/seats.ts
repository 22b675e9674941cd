import { humans, type Player } from "typepawn/std";
import { isPlayingTeam, Team } from "../../common/teams";
import { hasMarkedMember, isMarked } from "../marks";
import { Mode, readyUp } from "../phase";
import { isAway } from "../presence";
import { isCaster } from "../quorum";

/** What the panel says about one person. */
export interface Seat {
  readonly player: Player;
  readonly team: Team;
  /** Where one readies for the team, it is the team's state. */
  readonly ready: boolean;
  readonly away: boolean;
  readonly caster: boolean;
}

let seats: readonly Seat[] = [];

function isReady(player: Player, team: Team): boolean {
  return readyUp.mode === Mode.OnePerTeam && isPlayingTeam(team) ? hasMarkedMember(team) : isMarked(player);
}

function seatOf(player: Player): Seat {
  const { team } = player;
  const away = isPlayingTeam(team) && isAway(player);
  return { player, team, ready: isReady(player, team), away, caster: isCaster(player) };
}

function isSame(a: Seat, b: Seat): boolean {
  return (
    a.player === b.player && a.team === b.team && a.ready === b.ready && a.away === b.away && a.caster === b.caster
  );
}

/** The same array for as long as nothing in it has changed. */
export function currentSeats(): readonly Seat[] {
  const now = humans().map(seatOf);
  if (now.length !== seats.length || !now.every((seat, i) => isSame(seat, seats[i]))) seats = now;
  return seats;
}

export function forgetSeats(): void {
  seats = [];
}
