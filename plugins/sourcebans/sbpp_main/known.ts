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
import { rowsAbout } from "./outbox/rows";
import { spareIfAny } from "./outbox/spare";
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

  get subjects(): string[] {
    return [...this.bySubject.keys()];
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

function recordsOf(subjects: string[]): { subject: string; sanctions: string }[] {
  const statement = sql`SELECT subject, sanctions FROM known WHERE subject IN (${subjectList(subjects)})`;
  return useStore((store) => store.query(statement, { subject: column.text, sanctions: column.text })) ?? [];
}

/** What the database last said, with what has been delivered to it since. */
export function recall(subjects: string[]): Ledger {
  const ledger = new Ledger();
  for (const { subject, sanctions } of recordsOf(subjects)) ledger.set(subject, sanctionsIn(sanctions));
  for (const [subject, sanctions] of unsaved) ledger.set(subject, sanctions);
  return ledger;
}

/** Those of a list in SQL that are known or in the outbox, and maybe others. Mostly there are none. */
export function subjectsOnFile(list: Sql): string[] {
  const statement = sql`SELECT subject FROM known WHERE subject IN (${list})
    UNION SELECT subject FROM outbox WHERE subject IN (${list})`;
  const columns = { subject: column.text };
  const subjects = unsaved.size === 0 ? [] : [...unsaved.keys()];
  for (const { subject } of useStore((store) => store.query(statement, columns)) ?? []) subjects.push(subject);
  for (const { subject } of spareIfAny()?.query(statement, columns) ?? []) subjects.push(subject);
  return subjects;
}

function change(subject: string, sanctions: Sanction[]): Sql {
  if (sanctions.length === 0) return sql`DELETE FROM known WHERE subject = ${subject}`;
  return sql`REPLACE INTO known (subject, sanctions, ends)
    VALUES (${subject}, ${encodeSanctions(sanctions)}, ${lastEnd(sanctions)})`;
}

/** Makes the file say what `latest` says of these subjects. `save` gets the statements, usually none, and runs them. */
export function remember(subjects: string[], latest: Ledger, save: (changes: Sql[]) => boolean = changeStore): void {
  const records = recordsOf(subjects);
  for (const subject of subjects) {
    const sanctions = latest.of(subject);
    const stored = records.find((record) => record.subject === subject)?.sanctions;
    const isStored = stored === undefined ? sanctions.length === 0 : stored === encodeSanctions(sanctions);
    if (!isStored || unsaved.has(subject)) unsaved.set(subject, sanctions);
  }
  const changed = [...unsaved.keys()];
  if (save(changed.map((subject) => change(subject, unsaved.get(subject)!)))) return unsaved.clear();
  for (const subject of changed.slice(0, Math.max(changed.length - MOST_UNSAVED, 0))) unsaved.delete(subject);
}

OnMapStart(() => {
  useStore((store) => store.execute(sql`DELETE FROM known WHERE ends <= ${databaseTime()}`));
});
