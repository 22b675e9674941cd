// Empties the outbox into the database, oldest first. A write leaves it only once the database has committed.
import { every, isolate, playerByAccount } from "typepawn/std";
import { SqlError } from "typepawn/std/sql";
import type { WriteKind } from "../../common/writes";
import { republish } from "../checks/standing";
import { config } from "../config";
import { databaseTime } from "../database/clock";
import { database, isReady, onReady } from "../database/connection";
import { serverIdAt } from "../database/identity";
import { Job } from "../database/job";
import { lookUpIdAgain } from "../database/survey";
import { Fault, logFault } from "../faults";
import { liftsSetAside, recall, remember } from "../known";
import { accountOf } from "../subjects";
import { Batch, type Effect, type Extra } from "./batch";
import { announce } from "./outcomes";
import type { OutboxRow } from "./row";
import { type Holds, oldestWaiting, removeDeliveredRows, removeRows, setAside } from "./rows";
import { issuedTicket, saveSpareRows } from "./saving";
import { adoptRows } from "./seats";
import { addStatements } from "./statements";

/** One frame makes the statements for these, and another takes the answer. */
const BATCH = 5;
/** Those past this in a burst are sent as if they came late. */
const MOST_PROMPT = 100;
/** A write that is first sent within this many seconds acts on the database as it is, not as it was. */
const PROMPT_SECONDS = 5;
/** The wait between looks at an idle outbox, in which a server that has stopped may have left writes. */
const IDLE_SECONDS = 15;
/** When writes of one kind have failed for this many subjects, the rest of that kind are not tried. */
const FAILURES_OF_A_KIND = 3;

export const deliveryFault = new Fault("Writes are waiting in the outbox");

/** The tickets of writes that are sure not to have reached the database. */
const unsent = new Set<number>();
/** These three last until the next retry. */
let holds: Holds = { subjects: [], kinds: [] };
let failedKinds: WriteKind[] = [];
let leftOut: Extra[] = [];
/** Left filled if an error cuts their sending short. */
let sending: OutboxRow[] = [];
let batchSize = BATCH;
let retrySeconds = 1;
let secondsToRetry = IDLE_SECONDS;

function acknowledge(rows: OutboxRow[], effects: Effect[]): void {
  const subjects = [...new Set(rows.map(({ subject }) => subject))];
  const ledger = recall(subjects);
  const outcomes = rows.map((row, index) => {
    // It stays behind what it lifts, or sb_retry would bring that back.
    const isKept = liftsSetAside(row) && setAside(row, "it lifts a write that is set aside");
    const happened = isKept || effects[index].happened();
    if (row.write.kind !== "addban" || happened) ledger.apply(row.subject, row.write);
    return happened ? "stored" : "unchanged";
  });
  remember(subjects, ledger, (changes) => removeRows(rows, changes));
  rows.forEach(({ ticket }, index) => isolate(() => announce(issuedTicket(ticket), outcomes[index])));
}

function hold({ subject, write }: OutboxRow): void {
  holds.subjects.push(subject);
  failedKinds.push(write.kind);
  if (failedKinds.filter((kind) => kind === write.kind).length === FAILURES_OF_A_KIND) holds.kinds.push(write.kind);
}

/** Gives whether the other writes can go on. */
function handleFailure(error: SqlError, culprit: OutboxRow | undefined): boolean {
  if (error.kind === "connection") return false;
  if (culprit !== undefined && error.kind === "rejected" && setAside(culprit, error.message)) {
    logFault(`The database refused a write (${culprit.subject}), which is set aside for sb_retry: ${error.message}`);
    republish(playerByAccount(accountOf(culprit.write)));
    announce(issuedTicket(culprit.ticket), "rejected");
    return true;
  }
  deliveryFault.report(error.message);
  if (culprit !== undefined) hold(culprit);
  return culprit !== undefined;
}

function lacksServerId({ port, write }: OutboxRow): boolean {
  return write.kind !== "refusal" && write.serverId < 0 && serverIdAt(port) === 0 && !database.usesFallback;
}

async function sendRows(rows: OutboxRow[]): Promise<boolean> {
  if (rows.some(lacksServerId) && !(await lookUpIdAgain(database))) return false;
  const batch = new Batch(database.transaction(), leftOut);
  const now = databaseTime();
  const ends: number[] = [];
  const effects = rows.map(({ ticket, port, write }) => {
    const isPrompt = unsent.delete(issuedTicket(ticket)) && now - write.time <= PROMPT_SECONDS;
    const effect = addStatements(batch, write, write.serverId >= 0 ? write.serverId : serverIdAt(port), isPrompt);
    ends.push(batch.transaction.length);
    return effect;
  });
  try {
    await batch.commit();
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    const failed = error.statement;
    if (batch.leaveOutCauseOf(error)) return true;
    return handleFailure(error, failed < 0 ? undefined : rows[ends.findIndex((end) => failed < end)]);
  }
  acknowledge(rows, effects);
  return true;
}

/** Rows may be what ended the last run, as by filling the heap. They go one by one, and one that does it alone waits. */
function isolateCulprit(): void {
  if (sending.length === 0) return;
  if (batchSize === 1) hold(sending[0]);
  batchSize = 1;
  sending = [];
}

async function deliverBatch(): Promise<void> {
  isolateCulprit();
  saveSpareRows();
  if (!isReady()) return;
  sending = oldestWaiting(batchSize, holds);
  const isEmpty = sending.length === 0;
  const isFlowing = isEmpty || (await sendRows(sending));
  sending = [];
  if (isFlowing && !isEmpty) return delivery.soon();
  if (isEmpty && holds.subjects.length === 0) {
    deliveryFault.clear();
    unsent.clear();
    batchSize = BATCH;
    retrySeconds = 1;
    secondsToRetry = Math.min(secondsToRetry, IDLE_SECONDS);
    leftOut = [];
  } else if (retrySeconds < secondsToRetry) {
    secondsToRetry = retrySeconds;
    retrySeconds = Math.min(retrySeconds * 2, config().retrySeconds);
  }
}

const delivery = new Job("Sending the outbox", database, deliverBatch);

/** Tries everything again, what had to wait included. */
export function deliverNow(): void {
  secondsToRetry = retrySeconds > 1 ? config().retrySeconds : IDLE_SECONDS;
  holds = { subjects: [], kinds: [] };
  failedKinds = [];
  leftOut = [];
  removeDeliveredRows();
  adoptRows();
  delivery.now();
}

export function deliverNew(firstTicket: number, lastTicket: number, canWait: boolean): void {
  if (isReady() && unsent.size < MOST_PROMPT) {
    for (let ticket = firstTicket; ticket <= lastTicket; ticket++) unsent.add(ticket);
  }
  if (canWait) delivery.soon();
  else delivery.now();
}

onReady(deliverNow);
every(1, () => {
  if (--secondsToRetry <= 0) deliverNow();
});
adoptRows();
