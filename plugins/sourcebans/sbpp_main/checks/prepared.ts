import { type Dialect, Sql, trustedSql } from "typepawn/std/sql";
import { config } from "../config";

const GAP = "\x01";

/** A statement that is the same each time but for one list, so that its text is made once. */
export class Prepared {
  private pieces: string[] = [];
  private prefix = "";
  private dialect: Dialect | undefined = undefined;

  constructor(private readonly make: (list: Sql) => Sql) {}

  /** `list` is taken as SQL. */
  about(list: string): Sql {
    return new Sql((dialect) => {
      const { prefix } = config();
      if (dialect !== this.dialect || prefix !== this.prefix) {
        this.pieces = this.make(trustedSql(GAP)).render(dialect).split(GAP);
        this.prefix = prefix;
        this.dialect = dialect;
      }
      return this.pieces.join(list);
    });
  }
}
