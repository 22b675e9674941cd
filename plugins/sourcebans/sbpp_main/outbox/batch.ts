// One transaction of writes. What only adds to a write is left out when it fails, so a ban needs no table but `bans`.
import type { Sql, SqlError, SqlTransaction } from "typepawn/std/sql";
import { Fault } from "../faults";

export interface Effect {
  /** After the commit: whether the database has the change, as against having had nothing to do. */
  happened: () => boolean;
}

/** Each is the fault that is reported when it has to be left out. */
export type Extra = Fault;

export const extras = {
  issuer: new Fault("Admins cannot be looked up, so writes are stored with admin id 0"),
  note: new Fault("An admin whom the database does not know cannot be named in a comment"),
  address: new Fault("The address of a refused player cannot be added to their ban"),
};

export class Batch {
  /** By the index of their statements. */
  private readonly added = new Map<number, Extra>();

  constructor(
    readonly transaction: SqlTransaction,
    private readonly leftOut: Extra[],
  ) {}

  /** Gives false if that kind of extra is being left out. */
  addExtra(extra: Extra, statement: Sql): boolean {
    if (this.leftOut.includes(extra)) return false;
    this.added.set(this.transaction.length, extra);
    this.transaction.execute(statement);
    return true;
  }

  async commit(): Promise<void> {
    await this.transaction.commit();
    for (const extra of this.added.values()) extra.clear();
  }

  /** Gives whether an extra was to blame, so that the writes can go again without it. */
  leaveOutCauseOf(error: SqlError): boolean {
    const extra = this.added.get(error.statement);
    if (extra === undefined || error.kind === "connection" || isPassing(error)) return false;
    this.leftOut.push(extra);
    extra.report(error.message);
    return true;
  }
}

/** Whether it only met another server's write, and will work at the next try. */
function isPassing({ message }: SqlError): boolean {
  return ["Deadlock", "Record has changed", "database is locked"].some((start) => message.startsWith(start));
}
