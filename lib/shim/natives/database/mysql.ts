import { fromByteString, toByteString } from "../../vm/text.ts";
import { Connection, DatabaseFailure, type DatabaseInfo, type Parameter, type Result } from "./connection.ts";
import { askMysql, type Fault, type Reply, type Request } from "./mysql-bridge.ts";

/** The way between a simulated server and MySQL, which a test may break. */
export interface Network {
  /** While true, open connections are cut and new ones refused. */
  down: boolean;
  /** Asked after each statement has run. If it says yes, the connection is cut before the reply arrives. */
  losesReplyTo?: (statement: string) => boolean;
}

const IN_TRANSACTION = 0x1;
const NO_BACKSLASH_ESCAPES = 0x200;
const REFUSED: Fault = { fromServer: false, number: 111, message: "" };
const LOST = "Lost connection to MySQL server during query";
const escapes: Record<string, string> = { "\n": "n", "\r": "r", "\x1a": "Z" };

let lastId = 0;

/** Behaves as the C client library does in SourceMod: it starts in latin1, and reconnects by itself. */
export class MysqlConnection extends Connection {
  readonly driver = "mysql";
  private readonly id = ++lastId;
  private readonly timeout: number;
  private charset = "latin1";
  private status = 0;
  private sessionTime: number | undefined;

  /** `now` is what the database takes the time to be. */
  constructor(
    private readonly info: DatabaseInfo,
    private readonly network: Network,
    private readonly now: () => number,
  ) {
    super();
    this.timeout = info.timeout > 0 ? info.timeout : 60;
    const fault = this.connect();
    if (fault) throw new DatabaseFailure(`[${fault.fromServer ? fault.number : 2003}]: ${this.whyNotConnected(fault)}`);
  }

  escape(text: string): string {
    if (this.status & NO_BACKSLASH_ESCAPES) return text.replaceAll("'", "''");
    return [...text]
      .map((char) => ("\\'\"".includes(char) || char in escapes ? `\\${escapes[char] ?? char}` : char))
      .join("");
  }

  setCharset(name: string): boolean {
    if (!/^\w+$/.test(name) || !this.query(`SET NAMES ${name}`)) return false;
    this.charset = name;
    return true;
  }

  protected run(text: string, parameters?: Parameter[]): Result {
    this.ensureOpen();
    if (this.sessionTime !== this.now()) this.send(`SET timestamp = ${(this.sessionTime = this.now())}`);
    const result = this.send(text, parameters);
    if (!this.network.losesReplyTo?.(text)) return result;
    this.ask("drop");
    throw new DatabaseFailure(LOST);
  }

  protected countParameters(text: string): number {
    this.ensureOpen();
    return this.unwrap(this.ask<number>("prepare", { sql: toByteString(text) }));
  }

  protected disconnect(): void {
    this.ask("close");
  }

  private connect(): Fault | undefined {
    if (this.network.down) return REFUSED;
    this.sessionTime = undefined;
    const { fault } = this.ask("connect", { info: { ...this.info, timeout: this.timeout } });
    if (!fault) this.send(`SET NAMES ${this.charset}`);
    return fault;
  }

  private whyNotConnected(fault: Fault): string {
    return fault.fromServer ? fault.message : `Can't connect to MySQL server on '${this.info.host}' (${fault.number})`;
  }

  private ensureOpen(): void {
    if (this.network.down) this.ask("drop");
    else if (this.unwrap(this.ask<boolean>("isOpen"))) return;
    const wasInTransaction = this.status & IN_TRANSACTION;
    this.status = 0;
    if (wasInTransaction) throw new DatabaseFailure("MySQL server has gone away");
    const fault = this.connect();
    if (fault) throw new DatabaseFailure(this.whyNotConnected(fault));
  }

  private send(text: string, values?: Parameter[]): Result {
    const parameters = values?.map((value) => {
      if (typeof value === "string") return toByteString(value);
      return typeof value === "bigint" ? Number(value) : value;
    });
    const reply = this.ask<Result & { status?: number }>("query", { sql: toByteString(text), parameters });
    const { columns, rows, affectedRows, insertId, status } = this.unwrap(reply);
    this.status = status ?? this.status;
    const decoded = rows.map((row) => row.map((field) => (field === null ? null : fromByteString(field as string))));
    return { columns: columns?.map(fromByteString), rows: decoded, affectedRows, insertId: Number(insertId) };
  }

  private unwrap<T>(reply: Reply<T>): T {
    if (reply.fault) throw new DatabaseFailure(reply.fault.fromServer ? fromByteString(reply.fault.message) : LOST);
    return reply.value;
  }

  private ask<T>(action: Request["action"], details: object = {}): Reply<T> {
    return askMysql<T>({ action, id: this.id, timeout: this.timeout, ...details });
  }
}
