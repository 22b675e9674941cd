import { humans, type Player } from "typepawn/std";
import { isPlayingTeam, Team } from "../../common/teams";
import { isCaster } from "../casters";
import { hasMarkedMember, isMarked } from "../marks";
import { Mode, readyUp } from "../phase";
import { isAway } from "../presence";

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
/** The list of people is replaced whenever someone comes or goes. */
let seated: readonly Player[] | undefined;

function isReady(player: Player, team: Team): boolean {
  return readyUp.mode === Mode.OnePerTeam && isPlayingTeam(team) ? hasMarkedMember(team) : isMarked(player);
}

function isIdle(player: Player, team: Team): boolean {
  return isPlayingTeam(team) && isAway(player);
}

function seatOf(player: Player): Seat {
  const { team } = player;
  return { player, team, ready: isReady(player, team), away: isIdle(player, team), caster: isCaster(player) };
}

function isStillTrue({ player, team, ready, away, caster }: Seat): boolean {
  if (player.team !== team || isCaster(player) !== caster) return false;
  return isReady(player, team) === ready && isIdle(player, team) === away;
}

/** The same array for as long as nothing in it has changed. */
export function currentSeats(): readonly Seat[] {
  if (seated !== humans() || !seats.every(isStillTrue)) seats = humans().map(seatOf);
  seated = humans();
  return seats;
}

export function forgetSeats(): void {
  seats = [];
  seated = undefined;
}
