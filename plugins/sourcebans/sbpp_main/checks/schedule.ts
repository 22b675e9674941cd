// When players are checked: as they join, all together every few seconds, and after an outage.
import { MaxClients } from "typepawn/sourcemod";
import { connectedPlayers, every, onPlayerAuthorized, onPlayerConnect, onPlayerLeft } from "typepawn/std";
import { type Player, playerAt, recountPlayers, Timer } from "typepawn/std";
import { SqlError } from "typepawn/std/sql";
import { config } from "../config";
import { database, isDown, isReady, onReady } from "../database/connection";
import { Job } from "../database/job";
import { Fault } from "../faults";
import { remember, subjectsOnFile } from "../known";
import { startTiming } from "../pace";
import type { Answer } from "./answer";
import { clearDeadline, setDeadline } from "./deadlines";
import { ask } from "./query";
import { isAboutAny, type Question, questionFor, subjectListOf } from "./question";
import { admit, judgeFirst, judgeSoon, reviewNewcomer } from "./reviews";
import { isChecked, needsChecks, visitOf } from "./visit";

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
const gathering = new Timer();
/** Those who are being asked about. If that breaks off, they are asked about again. */
const unjudged = new Set<Player>();
let secondsSinceRound = 0;

function isNew(player: Player, { account }: Question): boolean {
  return visitOf(player).background?.account !== account;
}

/** Puts the answer into this server's own file, and gives the questions on which either has anything. */
function file({ ledger }: Answer, questions: Question[]): Question[] {
  const found = [...ledger.subjects, ...subjectsOnFile(subjectListOf(questions))];
  if (found.length === 0) return [];
  const concerned = questions.filter((question) => isAboutAny(question, found));
  remember(
    concerned.flatMap(({ subjects }) => subjects),
    ledger,
  );
  return concerned;
}

function takeAnswer(players: Player[], questions: Question[], wereNew: boolean[], answer: Answer): void {
  startTiming();
  const concerned = file(answer, questions);
  const suspects: Player[] = [];
  const clean: Player[] = [];
  players.forEach((player, index) => {
    const question = questions[index];
    const visit = visitOf(player);
    const isConcerned = concerned.length > 0 && concerned.includes(question);
    // For most players, most rounds find nothing and change nothing.
    if (!wereNew[index] && !isConcerned && visit.isSettled) return;
    if (wereNew[index]) {
      const { account } = question;
      visit.background = { account, history: answer.historyOf(question), addressMatches: answer.matchesOf(question) };
    }
    const isDone = isChecked(player);
    if (isDone) {
      due.delete(player);
      clearDeadline(player);
    }
    if (isConcerned && (isDone || player.account === 0)) suspects.push(player);
    else if (isDone) clean.push(player);
  });
  for (const player of suspects) judgeFirst(player);
  for (const player of clean) admit(player);
  unjudged.clear();
}

function isEveryoneTaken(): boolean {
  for (let client = 1; client <= MaxClients; client++) {
    const player = playerAt(client);
    if (player !== undefined && needsChecks(player) && !unjudged.has(player) && !due.has(player)) return false;
  }
  return true;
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
    const isWanted = needsChecks(player);
    if (isWanted && players.length < MOST_AT_ONCE) players.push(player);
    else {
      if (isWanted) due.add(player);
      unjudged.delete(player);
    }
  }
  if (isEveryoneTaken()) secondsSinceRound = 0;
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
    for (const player of players) judgeFirst(player);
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
  if (isDown()) for (const player of connectedPlayers()) judgeSoon(player);
}

function check(player: Player): void {
  due.add(player);
  askSoon();
  if (isDown()) clearDeadline(player);
  else setDeadline(player, DATABASE_SECONDS, judgeFirst);
  reviewNewcomer(player);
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
  if (!player.isBot) setDeadline(player, STEAM_SECONDS, check);
});

onPlayerAuthorized((player) => {
  if (needsChecks(player) && !isChecked(player)) return check(player);
  clearDeadline(player);
  if (isChecked(player)) judgeFirst(player);
});

onPlayerLeft((player) => {
  due.delete(player);
  clearDeadline(player);
});

onReady(checkEveryone);
every(RECOUNT_SECONDS, recountPlayers);
every(1, () => {
  if (++secondsSinceRound >= Math.min(ROUND_SECONDS, config().retrySeconds)) checkEveryone();
});
