// The bans and blocks that this server has issued or seen. They are kept on disk, so they outlast a restart.
import { OnMapStart } from "typepawn/sourcemod";
import { parseSteamId } from "typepawn/std";
import { column, type Sql, sql, sqlList } from "typepawn/std/sql";
import { decodeSanctions, encodeSanctions, lastEnd, type Sanction } from "../common/standing";
import { endOf, type Write } from "../common/writes";
import { databaseTime } from "./database/clock";
import { serverId } from "./database/identity";
import { useStore } from "./local-store";
import { waitingAbout } from "./outbox/rows";

function sanctionFrom(write: Write): Sanction {
  return {
    id: 0,
    created: write.time,
    ends: endOf(write),
    length: write.length,
    reason: write.reason,
    serverId: write.serverId >= 0 ? write.serverId : serverId(),
    issuerAccount: parseSteamId(write.byAuthid) ?? 0,
    issuerName: write.byName,
    issuerImmunity: write.byImmunity,
  };
}

function isLiftedBy({ id, created, length }: Sanction, write: Write): boolean {
  if (write.kind === "unban") return created <= write.time;
  return id !== 0 && write.rowId !== 0 ? id === write.rowId : created === write.rowCreated && length === write.length;
}

/** Sanctions by subject. */
export class Ledger {
  private readonly bySubject = new Map<string, Sanction[]>();

  of(subject: string): Sanction[] {
    return this.bySubject.get(subject) ?? [];
  }

  set(subject: string, sanctions: Sanction[]): void {
    this.bySubject.set(subject, sanctions);
  }

  add(subject: string, sanction: Sanction): void {
    this.set(subject, [...this.of(subject), sanction]);
  }

  /** Does what the write does to the database. Like that, it changes nothing the second time. */
  apply(subject: string, write: Write): void {
    const sanctions = this.of(subject);
    if (write.kind === "unban" || write.kind === "unblock") {
      const kept = sanctions.filter((each) => !isLiftedBy(each, write));
      this.set(subject, kept);
    } else if (write.kind === "ban" || write.kind === "addban" || write.kind === "block") {
      const isThere = sanctions.some(({ created, length }) => created === write.time && length === write.length);
      if (write.length >= 0 && !isThere) this.add(subject, sanctionFrom(write));
    }
  }

  applyWaitingWrites(subjects: string[]): Ledger {
    for (const { subject, write } of waitingAbout(subjects)) this.apply(subject, write);
    return this;
  }
}

/** What the database last said, with what has been delivered to it since. */
export function recall(subjects: string[]): Ledger {
  const ledger = new Ledger();
  const statement = sql`SELECT subject, sanctions FROM known WHERE subject IN (${sqlList(subjects)})`;
  const rows = useStore((store) => store.query(statement, { subject: column.text, sanctions: column.text }));
  for (const { subject, sanctions } of rows ?? []) ledger.set(subject, decodeSanctions(sanctions));
  return ledger;
}

/** The statements that make the file say what `latest` says of these subjects. Usually there are none. */
export function changesFor(subjects: string[], latest: Ledger): Sql[] {
  const stored = recall(subjects);
  const changes: Sql[] = [];
  for (const subject of subjects) {
    const sanctions = latest.of(subject);
    if (sanctions.length === 0) {
      if (stored.of(subject).length > 0) changes.push(sql`DELETE FROM known WHERE subject = ${subject}`);
      continue;
    }
    const text = encodeSanctions(sanctions);
    if (text === encodeSanctions(stored.of(subject))) continue;
    const ends = lastEnd(sanctions);
    changes.push(sql`REPLACE INTO known (subject, sanctions, ends) VALUES (${subject}, ${text}, ${ends})`);
  }
  return changes;
}

export function remember(subjects: string[], latest: Ledger): void {
  const changes = changesFor(subjects, latest);
  if (changes.length > 0) useStore((store) => store.execute(...changes));
}

OnMapStart(() => {
  useStore((store) => store.execute(sql`DELETE FROM known WHERE ends <= ${databaseTime()}`));
});
