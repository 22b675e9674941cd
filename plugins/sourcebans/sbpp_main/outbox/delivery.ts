// Empties the outbox into the database, oldest first. A write leaves it only once the database has committed.
import { playerByAccount, Timer } from "typepawn/std";
import { SqlError } from "typepawn/std/sql";
import type { WriteKind } from "../../common/writes";
import { republish } from "../checks/standing";
import { config } from "../config";
import { databaseTime } from "../database/clock";
import { database, isReady, onReady } from "../database/connection";
import { Fault, logFault } from "../faults";
import { changesFor, recall } from "../known";
import { accountOf } from "../subjects";
import { announce } from "./outcomes";
import { oldestWaiting, removeRows, setAside, type Waiting } from "./rows";
import { addStatements, type Effect } from "./statements";

const BATCH = 20;
/** A write that is first sent within this many seconds acts on the database as it is, not as it was. */
const PROMPT_SECONDS = 5;

/** Order matters only within one of these, so a missing table or privilege holds up no other. */
const lanes: WriteKind[][] = [["ban", "addban", "unban"], ["refusal"], ["block", "unblock"], ["report", "archive"]];

export const deliveryFault = new Fault("Writes are waiting in the outbox");

/** The tickets of writes that are sure not to have reached the database. */
const unsent = new Set<number>();
const nextRun = new Timer();
let heldKinds: WriteKind[] = [];
let isSending = false;
let retrySeconds = 1;

function acknowledge(batch: Waiting[], effects: Effect[]): boolean {
  const subjects = [...new Set(batch.map(({ subject }) => subject))];
  const outcomes = effects.map((effect) => (effect.happened() ? "stored" : "unchanged"));
  const ledger = recall(subjects);
  batch.forEach(({ subject, write }, index) => {
    if (write.kind !== "addban" || outcomes[index] === "stored") ledger.apply(subject, write);
  });
  if (!removeRows(batch, changesFor(subjects, ledger))) return false;
  batch.forEach(({ ticket }, index) => announce(ticket, outcomes[index]));
  return true;
}

/** Gives whether the other writes can go on. */
function handleFailure(error: SqlError, culprit: Waiting | undefined): boolean {
  if (culprit !== undefined && error.kind === "rejected") {
    if (!setAside(culprit.ticket, error.message)) return false;
    logFault(`The database refused a write (${culprit.subject}), which is set aside for sb_retry: ${error.message}`);
    republish(playerByAccount(accountOf(culprit.write)));
    announce(culprit.ticket, "rejected");
    return true;
  }
  if (error.kind === "connection") return false;
  deliveryFault.report(error.message);
  if (culprit === undefined || error.kind === "busy") return false;
  heldKinds.push(...lanes.find((kinds) => kinds.includes(culprit.write.kind))!);
  return true;
}

async function sendBatch(batch: Waiting[]): Promise<boolean> {
  const transaction = database.transaction();
  const now = databaseTime();
  const ends: number[] = [];
  const effects = batch.map(({ ticket, write }) => {
    const isPrompt = unsent.delete(ticket) && now - write.time <= PROMPT_SECONDS;
    const effect = addStatements(transaction, write, isPrompt);
    ends.push(transaction.length);
    return effect;
  });
  try {
    await transaction.commit();
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    const failed = error.statement;
    return handleFailure(error, failed < 0 ? undefined : batch[ends.findIndex((end) => failed < end)]);
  }
  return acknowledge(batch, effects);
}

async function deliver(): Promise<void> {
  if (isSending || !isReady()) return;
  isSending = true;
  let isFlowing = true;
  while (isFlowing && isReady()) {
    const batch = oldestWaiting(BATCH, heldKinds);
    if (batch.length === 0) break;
    isFlowing = await sendBatch(batch);
  }
  isSending = false;

  if (isFlowing && heldKinds.length === 0) {
    deliveryFault.clear();
    retrySeconds = 1;
    // Another server that shares this folder may have left writes behind.
    nextRun.after(config().queueMinutes * 60, deliverNow);
  } else {
    nextRun.after(retrySeconds, deliverNow);
    retrySeconds = Math.min(retrySeconds * 2, config().retrySeconds);
  }
}

export function deliverNow(): void {
  heldKinds = [];
  void deliver();
}

export function deliverNew(firstTicket: number, lastTicket: number): void {
  if (isReady()) for (let ticket = firstTicket; ticket <= lastTicket; ticket++) unsent.add(ticket);
  void deliver();
}

onReady(deliverNow);
