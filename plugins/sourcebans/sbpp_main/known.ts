// The bans and blocks that this server has issued or seen. They are kept on disk, so they outlast a restart.
import { OnMapStart } from "typepawn/sourcemod";
import { parseSteamId } from "typepawn/std";
import { column, type Sql, sql } from "typepawn/std/sql";
import { decodeSanctions, encodeSanctions, lastEnd, type Sanction } from "../common/standing";
import { endOf, type Write } from "../common/writes";
import { databaseTime } from "./database/clock";
import { serverId } from "./database/identity";
import { changeStore, useStore } from "./local-store";
import type { OutboxRow } from "./outbox/row";
import { hasAnyRows, rowsAbout } from "./outbox/rows";
import { subjectList } from "./subjects";

const MOST_UNSAVED = 200;
const NONE: Sanction[] = [];

/** What the file should say of these subjects, for as long as it cannot be written. */
const unsaved = new Map<string, Sanction[]>();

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

function isLift({ kind }: Write): boolean {
  return kind === "unban" || kind === "unblock";
}

/** Sanctions by subject. */
export class Ledger {
  private readonly bySubject = new Map<string, Sanction[]>();

  get isEmpty(): boolean {
    return this.bySubject.size === 0;
  }

  /** The list is shared: replace it, never change it. */
  of(subject: string): Sanction[] {
    return this.bySubject.get(subject) ?? NONE;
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
    if (isLift(write)) {
      const kept = sanctions.filter((each) => !isLiftedBy(each, write));
      this.set(subject, kept);
    } else if (write.kind === "ban" || write.kind === "addban" || write.kind === "block") {
      const isThere = sanctions.some(({ created, length }) => created === write.time && length === write.length);
      if (write.length >= 0 && !isThere) this.add(subject, sanctionFrom(write));
    }
  }

  /** A ban or a block that is set aside holds too. A lift that is set aside ends only those. */
  applyWaitingWrites(subjects: string[]): Ledger {
    const rows = rowsAbout(subjects);
    if (rows.length === 0) return this;
    const refused = setAsideAmong(rows);
    for (const subject of new Set(subjects)) for (const sanction of refused.of(subject)) this.add(subject, sanction);
    for (const { subject, write, setAside } of rows) if (setAside === undefined) this.apply(subject, write);
    return this;
  }
}

function setAsideAmong(rows: OutboxRow[]): Ledger {
  const ledger = new Ledger();
  for (const { subject, write, setAside } of rows) if (setAside !== undefined) ledger.apply(subject, write);
  return ledger;
}

export function liftsSetAside({ subject, write }: OutboxRow): boolean {
  if (!isLift(write)) return false;
  const refused = setAsideAmong(rowsAbout([subject])).of(subject);
  return refused.some((sanction) => isLiftedBy(sanction, write));
}

/** None for a record that is damaged, which the database's next answer replaces. */
function sanctionsIn(text: string): Sanction[] {
  try {
    return decodeSanctions(text);
  } catch {
    return [];
  }
}

/** What the database last said, with what has been delivered to it since. */
export function recall(subjects: string[]): Ledger {
  const ledger = new Ledger();
  const statement = sql`SELECT subject, sanctions FROM known WHERE subject IN (${subjectList(subjects)})`;
  const rows = useStore((store) => store.query(statement, { subject: column.text, sanctions: column.text }));
  for (const { subject, sanctions } of rows ?? []) ledger.set(subject, sanctionsIn(sanctions));
  for (const [subject, sanctions] of unsaved) ledger.set(subject, sanctions);
  return ledger;
}

/** Whether neither the file nor the outbox has anything on these subjects, given as a list in SQL. Mostly they have not. */
export function knowsNothingOf(subjects: Sql): boolean {
  if (unsaved.size > 0 || hasAnyRows()) return false;
  const statement = sql`SELECT 1 AS found FROM known WHERE subject IN (${subjects}) LIMIT 1`;
  return useStore((store) => store.query(statement, { found: column.int }))?.length === 0;
}

function change(subject: string, sanctions: Sanction[]): Sql {
  if (sanctions.length === 0) return sql`DELETE FROM known WHERE subject = ${subject}`;
  return sql`REPLACE INTO known (subject, sanctions, ends)
    VALUES (${subject}, ${encodeSanctions(sanctions)}, ${lastEnd(sanctions)})`;
}

function areSame(a: Sanction[], b: Sanction[]): boolean {
  return a.length === b.length && (a.length === 0 || encodeSanctions(a) === encodeSanctions(b));
}

/** Makes the file say what `latest` says of these subjects. `save` gets the statements, usually none, and runs them. */
export function remember(subjects: string[], latest: Ledger, save: (changes: Sql[]) => boolean = changeStore): void {
  const stored = recall(subjects);
  if (!latest.isEmpty || !stored.isEmpty) {
    for (const subject of subjects) {
      if (!areSame(latest.of(subject), stored.of(subject))) unsaved.set(subject, latest.of(subject));
    }
  }
  const changed = [...unsaved.keys()];
  if (save(changed.map((subject) => change(subject, unsaved.get(subject)!)))) return unsaved.clear();
  for (const subject of changed.slice(0, Math.max(changed.length - MOST_UNSAVED, 0))) unsaved.delete(subject);
}

OnMapStart(() => {
  useStore((store) => store.execute(sql`DELETE FROM known WHERE ends <= ${databaseTime()}`));
});
