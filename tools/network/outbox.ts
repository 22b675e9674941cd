// Mail and Discord notices wait in the database, stored with the change that caused them, until one process sends them.
import type { Database } from "../db/database.ts";
import { consoleIssuer, writeLog, type Change } from "./change.ts";
import { requireEmail } from "./text.ts";

export interface Message {
  id: number;
  channel: "mail" | "discord";
  /** Empty for Discord, whose address is read from the settings when it is needed. */
  recipient: string;
  subject: string;
  body: string;
  expires: number;
  /** With the one that is under way. */
  attempts: number;
}

export interface Mail {
  to: string;
  subject: string;
  text: string;
  /** Epoch seconds after which it is of no use, as when it holds a link that expires. */
  expires?: number;
}

type Queuing = Pick<Change, "db" | "now">;

const seconds = { kept: 30 * 86400, firstRetry: 30, longestWait: 3600 };

/** No other process takes a claimed message for this long, so a sending must time out well within it. */
export const claimSeconds = 300;

async function queue(
  { db, now }: Queuing,
  message: Omit<Message, "id" | "attempts" | "expires">,
  expires?: number,
): Promise<void> {
  const subject = [...message.subject.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ")].slice(0, 200).join("");
  await db
    .table("typepawn_outbox")
    .insert({ ...message, subject, created: now, due: now, expires: expires ?? now + seconds.kept });
}

export function queueMail(change: Queuing, { to, subject, text, expires }: Mail): Promise<void> {
  return queue(change, { channel: "mail", recipient: requireEmail(to), subject, body: text }, expires);
}

/** `subject` is for the log. */
export function queueDiscord(change: Queuing, subject: string, text: string): Promise<void> {
  return queue(change, { channel: "discord", recipient: "", subject, body: text });
}

/** The oldest message that is due. Of several processes that try for it, the update lets one through. */
export async function claimMessage(db: Database, channel: Message["channel"]): Promise<Message | undefined> {
  for (;;) {
    const now = await db.now();
    const found: Message | undefined = await db
      .table("typepawn_outbox")
      .where({ channel })
      .where("due", "<=", now)
      .orderBy("id")
      .first();
    if (!found) return undefined;
    const message = { ...found, attempts: found.attempts + 1 };
    const claim = db.table("typepawn_outbox").where({ id: found.id, attempts: found.attempts });
    if (!(await claim.update({ due: now + claimSeconds, attempts: message.attempts }))) continue;
    if (message.expires >= now) return message;
    await recordFailure(db, message, { cause: "it could not be sent in time", final: true });
  }
}

export async function recordSent(db: Database, { id }: Message): Promise<void> {
  await db.table("typepawn_outbox").where({ id }).delete();
}

export interface Failure {
  cause: string;
  /** Trying again would not help. */
  final?: boolean;
  /** Seconds that the other side asked for. */
  retryAfter?: number;
}

/** The log gets a message's first failure and its last. */
export function recordFailure(
  database: Database,
  message: Message,
  { cause, final, retryAfter }: Failure,
): Promise<void> {
  return database.transaction(async (db) => {
    const row = db.table("typepawn_outbox").where("id", message.id);
    const wait = Math.min(retryAfter ?? seconds.firstRetry * 2 ** (message.attempts - 1), seconds.longestWait);
    await (final ? row.delete() : row.update({ due: (await db.now()) + Math.ceil(wait) }));
    if (!final && message.attempts > 1) return;
    const what = message.channel === "mail" ? `The mail to ${message.recipient}` : "The Discord notice";
    await writeLog(db, consoleIssuer, {
      type: "error",
      title: message.channel === "mail" ? "Mail Failed" : "Discord Notice Failed",
      message: `${what}, "${message.subject}", ${final ? "was given up" : "will be tried again"}: ${cause}`,
    });
  });
}

/** After the settings changed, so that the owner need not wait out the pause. A claimed message is left to its sender. */
export async function retrySoon({ db, now }: Queuing): Promise<void> {
  await db
    .table("typepawn_outbox")
    .where("due", ">", now + claimSeconds)
    .update({ due: now + claimSeconds });
}
