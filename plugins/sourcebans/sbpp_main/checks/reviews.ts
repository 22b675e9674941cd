// Acts on what this server's own file says of players, as many in a frame as it has time for. The database's answers go
// into the file first, so whoever has to wait is still dealt with by the latest that is known.
import { GetTickedTime } from "typepawn/sourcemod";
import { every, isolate, onPlayerLeft, type Player } from "typepawn/std";
import { isRemoved } from "../bans/removal";
import { isDown } from "../database/connection";
import { Ledger, subjectsOnFile } from "../known";
import { hasTime, inLaterTurn, inTurn } from "../pace";
import { isAboutAny, questionFor, subjectListOf } from "./question";
import { knownAbout, publish } from "./standing";
import { judge } from "./verdict";
import { needsChecks, visitOf } from "./visit";

/** How many players share one look at the file. */
const MOST_AT_ONCE = 12;
const MOST_NEWCOMERS_AT_ONCE = 4;

interface Review {
  /** `publish` or `judge`. */
  act: (player: Player, ledger: Ledger) => void;
  /** Whether the file may have anything on the player. Undefined until it has been looked at. */
  isOnFile: boolean | undefined;
}

const nothing = new Ledger();
const waiting = new Map<Player, Review>();
let urgent: Player[] = [];
let isPlanned = false;
let newcomers = 0;
let newcomersFrame: float = -1.0;

function plan(when: (action: () => void) => void): void {
  if (isPlanned || waiting.size === 0) return;
  when(() => {
    isPlanned = false;
    reviewSome();
  });
  isPlanned = true;
}

function firstInLine(): Player[] {
  urgent = urgent.filter((player) => waiting.has(player));
  const players = urgent.slice(0, MOST_AT_ONCE);
  if (players.length > 0) return players;
  for (const player of waiting.keys()) if (players.push(player) === MOST_AT_ONCE) break;
  return players;
}

function lookUp(players: Player[]): void {
  const onFile = subjectsOnFile(subjectListOf(players.map(questionFor)));
  for (const player of players) {
    const review = waiting.get(player);
    if (review !== undefined) review.isOnFile = isAboutAny(questionFor(player), onFile);
  }
}

function carryOut(player: Player, { act, isOnFile }: Review): void {
  // First, so that a player over whom this fails holds up nobody. The next round makes up for it.
  waiting.delete(player);
  if (!needsChecks(player) || isRemoved(player)) return;
  // The player may have been blocked since the file was looked at.
  act(player, isOnFile !== false || visitOf(player).hasBlocks ? knownAbout(player) : nothing);
}

function reviewSome(): void {
  const players = firstInLine();
  for (let index = 0; index < players.length && (index === 0 || hasTime()); index++) {
    const review = waiting.get(players[index]);
    if (review === undefined) continue;
    if (review.isOnFile === undefined) lookUp(players.slice(index).filter(needsChecks));
    carryOut(players[index], review);
  }
  plan(inTurn);
}

function putOff(player: Player, review: Review, when = inTurn): void {
  if (player.connected) waiting.set(player, review);
  plan(when);
}

/** Gives false if it had to be put off. */
function carryOutInTime(player: Player, review: Review): boolean {
  const isNow = hasTime();
  if (isNow) isolate(() => carryOut(player, review));
  else putOff(player, review);
  return isNow;
}

/**
 * Puts known blocks into force. A known ban may have been lifted since, so it counts only if the database is down. Only
 * in a burst does that wait, since other plugins ask about a player as soon as they have joined.
 */
export function reviewNewcomer(player: Player): void {
  const review: Review = { act: isDown() ? judge : publish, isOnFile: undefined };
  const now = GetTickedTime();
  newcomers = now === newcomersFrame ? newcomers + 1 : 1;
  newcomersFrame = now;
  if (newcomers <= MOST_NEWCOMERS_AT_ONCE) carryOut(player, review);
  else putOff(player, review, inLaterTurn);
}

export function judgeSoon(player: Player): void {
  putOff(player, { act: judge, isOnFile: undefined });
}

/** Now if this frame has time, and else ahead of those who wait. */
export function judgeFirst(player: Player): void {
  if (!carryOutInTime(player, { act: judge, isOnFile: undefined })) urgent.push(player);
}

/** For a player of whom the file has just been seen to say nothing. */
export function admit(player: Player): void {
  carryOutInTime(player, { act: judge, isOnFile: false });
}

onPlayerLeft((player) => void waiting.delete(player));
// In case an error has cut a turn short.
every(1, () => plan(inTurn));
