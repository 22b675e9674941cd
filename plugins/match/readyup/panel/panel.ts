import { hasMenuOpen, onEvent, Panel, PANEL_BYTES, type Phrase, type Player, PlayerSet } from "typepawn/std";
import { isGameVoteRunning, isInGameVote } from "../../common/game-votes";
import { ruleSet } from "../../common/rules";
import { isPlayingTeam } from "../../common/teams";
import { footerLines } from "../footer";
import { duringReadyUp, Mode, Phase, readyUp } from "../phase";
import { phrases } from "../phrases";
import { rules } from "../rules";
import { configName, mostListed } from "../settings";
import { buildBody, bytesFor } from "./body";
import { clockLine, currentHeading, currentTip, tips } from "./heading";
import { currentSeats, forgetSeats, type Seat } from "./seats";

/** The clock, a blank line and the line breaks. */
const CLOCK_BYTES = 32;

/** The body, and what it was built from. */
interface Built {
  readonly seats: readonly Seat[];
  readonly footer: readonly string[];
  readonly heading: Phrase | undefined;
  readonly body: Phrase;
  readonly hasRoomForTip: boolean;
}

const panel = new Panel();
const hidden = new PlayerSet();
const readyHint = phrases.youAreReady();
const notReadyHint = phrases.youAreNotReady();
let built: Built | undefined;

function invalidate(): void {
  built = undefined;
}

function build(seats: readonly Seat[], heading: Phrase | undefined): Built {
  const room = PANEL_BYTES - 1 - (heading === undefined ? 0 : bytesFor(heading, seats) + CLOCK_BYTES);
  const body = buildBody(seats, room);
  if (heading === undefined) panel.setLines([body]);
  const spare = room - bytesFor(body, seats);
  const hasRoomForTip = heading !== undefined && tips.every((tip) => bytesFor(tip, seats) < spare);
  return { seats, footer: footerLines(), heading, body, hasRoomForTip };
}

function draw(seats: readonly Seat[]): void {
  const heading = rules().panel === "byTeam" ? currentHeading() : undefined;
  if (built === undefined || built.seats !== seats || built.footer !== footerLines() || built.heading !== heading) {
    built = build(seats, heading);
  }
  if (heading === undefined) return;
  if (built.hasRoomForTip) panel.setLines([heading, clockLine(), currentTip(), " ", built.body]);
  else panel.setLines([heading, clockLine(), " ", built.body]);
}

function isAwaited({ team, caster }: Seat): boolean {
  return isPlayingTeam(team) || (caster && rules().waitsForCasters);
}

/** Call it each second, which is how long the game shows a panel. */
export function refreshPanel(): void {
  const seats = currentSeats();
  if (seats.length === 0) return;
  draw(seats);
  const voting = isGameVoteRunning();
  const hinting = readyUp.phase === Phase.Waiting && readyUp.mode !== Mode.Automatic;
  for (const seat of seats) {
    const { player } = seat;
    if (hinting && isAwaited(seat)) player.hint(seat.ready ? readyHint : notReadyHint);
    if (!hidden.has(player) && !hasMenuOpen(player) && !(voting && isInGameVote(player))) panel.show(player);
  }
}

export function openPanel(): void {
  invalidate();
  duringReadyUp(onEvent("player_changename", invalidate));
  refreshPanel();
}

export function closePanel(): void {
  invalidate();
  forgetSeats();
  panel.clear();
}

/** Whether it was hidden before. The choice lasts until the player leaves. */
export function setPanelHidden(player: Player, hide: boolean): boolean {
  const wasHidden = hidden.delete(player);
  if (hide) hidden.add(player);
  return wasHidden;
}

ruleSet.onChange(invalidate);
configName.onChange(invalidate);
mostListed.onChange(invalidate);
