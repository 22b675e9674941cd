// When players are checked: as they join, all together every few seconds, and after an outage.
import { connectedPlayers, every, isolate, onPlayerAuthorized, onPlayerConnect, onPlayerLeft } from "typepawn/std";
import { type Player, PlayerState, recountPlayers, Timer } from "typepawn/std";
import { SqlError } from "typepawn/std/sql";
import { config } from "../config";
import { database, isDown, isReady, onReady } from "../database/connection";
import { Job } from "../database/job";
import { Fault } from "../faults";
import { knowsNothingOf, type Ledger, remember } from "../known";
import type { Answer } from "./answer";
import { ask } from "./query";
import { type Question, questionFor, subjectListOf } from "./question";
import { backgrounds, isChecked, isSettled, knownAbout, publish, publishesLater, publishUntold } from "./standing";
import { admit, judge } from "./verdict";

const ROUND_SECONDS = 20;
/** With a round, this is how long a player can go unchecked whose arrival was lost to an error. */
const RECOUNT_SECONDS = 5;
/** How long Steam gets to confirm an ID before the client is checked without that. */
const STEAM_SECONDS = 2;
/** How long the database gets to answer before this server goes by what it knows. */
const DATABASE_SECONDS = 3;
/** The wait after a join's check, in which a burst of joins gathers for the next. */
const GATHER_SECONDS = 0.6;
/** Keeps an operation's text small enough for the heap. */
const MOST_AT_ONCE = 40;

const checkFault = new Fault("Players cannot be checked, so only known bans apply");

const due = new Set<Player>();
let isEveryoneDue = false;
/** Whether everyone is being asked about. If that breaks off, they all are again. */
let isRoundOpen = false;
const deadlines = new PlayerState(() => new Timer());
const gathering = new Timer();
/** Those who are being asked about. If that breaks off, they are asked about again, and whom it broke off at last. */
const unjudged = new Set<Player>();
let secondsSinceRound = 0;

function needsChecks(player: Player): boolean {
  // Only on a LAN is a player authorised without an account.
  return !player.isBot && (player.account !== 0 || !player.authorized);
}

function isNew(player: Player, { account }: Question): boolean {
  return backgrounds.get(player)?.account !== account;
}

function judgeFromMemory(player: Player): void {
  if (player.connected && needsChecks(player)) judge(player, knownAbout(player));
}

function hasAny(ledger: Ledger, { subjects }: Question): boolean {
  return subjects.some((subject) => ledger.of(subject).length > 0);
}

function takeAnswer(players: Player[], questions: Question[], wereNew: boolean[], answer: Answer): void {
  const { ledger } = answer;
  if (!ledger.isEmpty || !knowsNothingOf(subjectListOf(questions))) {
    const subjects = questions.flatMap((question) => question.subjects);
    remember(subjects, ledger);
    ledger.applyWaitingWrites(subjects);
  }
  players.forEach((player, index) => {
    const question = questions[index];
    const hasSanctions = !ledger.isEmpty && hasAny(ledger, question);
    // For most players, most rounds find nothing and change nothing.
    if (!wereNew[index] && !hasSanctions && isSettled(player)) return;
    unjudged.delete(player);
    unjudged.add(player);
    if (wereNew[index]) {
      backgrounds.set(player, {
        account: question.account,
        history: answer.historyOf(question),
        addressMatches: answer.matchesOf(question),
      });
    }
    const isDone = isChecked(player);
    if (isDone) {
      due.delete(player);
      deadlines.get(player).stop();
    }
    if (hasSanctions && (isDone || player.account === 0)) judge(player, ledger);
    else if (isDone) admit(player);
    unjudged.delete(player);
  });
  unjudged.clear();
}

function countToCheck(): number {
  let count = 0;
  for (const player of connectedPlayers()) if (needsChecks(player)) count++;
  return count;
}

function takeDue(): Player[] {
  isRoundOpen ||= isEveryoneDue;
  isEveryoneDue = false;
  if (isRoundOpen) {
    secondsSinceRound = 0;
    const everyone = connectedPlayers();
    if (due.size + unjudged.size === 0 && everyone.length <= MOST_AT_ONCE) return everyone.filter(needsChecks);
  }
  for (const player of due) unjudged.add(player);
  if (isRoundOpen) for (const player of connectedPlayers()) unjudged.add(player);
  isRoundOpen = false;
  due.clear();
  const players: Player[] = [];
  for (const player of unjudged) {
    const isWanted = player.connected && needsChecks(player);
    if (isWanted && players.length < MOST_AT_ONCE) players.push(player);
    else {
      if (isWanted) due.add(player);
      unjudged.delete(player);
    }
  }
  if (players.length + due.size === countToCheck()) secondsSinceRound = 0;
  return players;
}

async function askAboutDue(): Promise<void> {
  if (!isReady()) return;
  const players = takeDue();
  isRoundOpen &&= players.length > 0;
  if (players.length === 0) return;
  const questions = players.map(questionFor);
  const wereNew = players.map((player, index) => isNew(player, questions[index]));
  const newcomers = questions.filter((_question, index) => wereNew[index]);
  if (newcomers.length > 0 && due.size === 0) gathering.after(GATHER_SECONDS, askSoon);
  try {
    takeAnswer(players, questions, wereNew, await ask(questions, newcomers));
    checkFault.clear();
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    if (error.kind !== "connection") checkFault.report(error.message);
    players.forEach(judgeFromMemory);
    unjudged.clear();
  }
  isRoundOpen = false;
  askSoon();
}

const asking = new Job("A check of players", database, askAboutDue);

function askSoon(): void {
  if (!gathering.running && (isEveryoneDue || due.size > 0) && isReady()) asking.soon();
}

/** It relies on no other timer or callback, so it also makes up for any that an error has cost. */
function checkEveryone(): void {
  secondsSinceRound = 0;
  isEveryoneDue = connectedPlayers().length > 0;
  gathering.stop();
  askSoon();
  if (isDown()) for (const player of connectedPlayers()) isolate(() => judgeFromMemory(player));
}

function check(player: Player): void {
  due.add(player);
  askSoon();
  // A known ban may have been lifted since, so it counts only if the database does not say.
  if (isDown() || isChecked(player)) return judgeFromMemory(player);
  deadlines.get(player).after(DATABASE_SECONDS, () => judgeFromMemory(player));
  if (!publishesLater(player)) publish(player, knownAbout(player));
}

export function checkAgain(player: Player): void {
  due.add(player);
  askSoon();
}

export function checksStatus(): string {
  const players = connectedPlayers().filter(needsChecks);
  const fault = checkFault.cause === "" ? "" : `; last error: ${checkFault.cause}`;
  return `${players.filter(isChecked).length} of ${players.length} checked${fault}`;
}

onPlayerConnect((player) => {
  if (!player.isBot) deadlines.get(player).after(STEAM_SECONDS, () => check(player));
});

onPlayerAuthorized((player) => {
  deadlines.get(player).stop();
  if (isChecked(player)) judgeFromMemory(player);
  else if (needsChecks(player)) check(player);
});

onPlayerLeft((player) => {
  due.delete(player);
  deadlines.get(player).stop();
});

onReady(checkEveryone);
every(RECOUNT_SECONDS, recountPlayers);
every(1, () => {
  if (++secondsSinceRound >= Math.min(ROUND_SECONDS, config().retrySeconds)) checkEveryone();
  // In case an error has cost it its frame.
  publishUntold();
});
