import type { DBResultSet } from "typepawn/sourcemod";
import { readEachRow, readRows, type Columns } from "./columns";
import type { Sql } from "./statement";

export interface Outcome {
  affectedRows: number;
  insertId: number;
}

export interface QueryResult<R> {
  rows: R[];
}

/** A statement, and what to do with its result while SourceMod still holds that. */
export interface Step {
  statement: Sql;
  read: (result: DBResultSet) => void;
}

/** Statements that succeed or fail together, in one operation. Their results are filled in by `commit`. */
export class SqlTransaction {
  private readonly steps: Step[] = [];

  constructor(private readonly send: (steps: Step[]) => Promise<void>) {}

  /** How many statements it holds, which is the index that the next will have in a `SqlError`. */
  get length(): number {
    return this.steps.length;
  }

  query<R>(statement: Sql, columns: Columns<R>): QueryResult<R> {
    const answer: QueryResult<R> = { rows: [] };
    this.steps.push({
      statement,
      read: (result) => {
        answer.rows = readRows<R>(result, columns);
      },
    });
    return answer;
  }

  /** For more rows than fit in the heap: `take` gets each in turn, once the transaction has been committed. */
  each<R>(statement: Sql, columns: Columns<R>, take: (row: R) => void): void {
    this.steps.push({ statement, read: (result) => readEachRow<R>(result, columns, take) });
  }

  execute(statement: Sql): Outcome {
    const outcome: Outcome = { affectedRows: 0, insertId: 0 };
    this.steps.push({
      statement,
      read: (result) => {
        outcome.affectedRows = result.AffectedRows;
        outcome.insertId = result.InsertId;
      },
    });
    return outcome;
  }

  commit(): Promise<void> {
    return this.send(this.steps.slice());
  }
}
