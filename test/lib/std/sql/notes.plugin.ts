// A plugin that lets a test drive the SQL layer from the console. Text goes in and out as hexadecimal.
import { integer, rest, serverCommand, word } from "typepawn/std";
import {
  column,
  LocalDatabase,
  sql,
  SqlDatabase,
  SqlError,
  sqlList,
  sqlName,
  sqlNow,
  trustedSql,
  type Sql,
} from "typepawn/std/sql";

const db = new SqlDatabase({ entry: "notes", fallback: "private-notes", longestRetrySeconds: 8 });
db.onConnect(() => console.log(`connected to ${db.dialect}${db.usesFallback ? " fallback" : ""}`));
db.onDisconnect((error) => console.log(`disconnected: ${error.message}`));

const notes = sqlName("notes");
const createNotes = sql`CREATE TABLE IF NOT EXISTS ${notes} (id INTEGER PRIMARY KEY, body VARCHAR(200) NOT NULL)`;

function fromHex(hex: string): string {
  let text = "";
  for (let at = 0; at < hex.length; at += 2) text += String.fromCharCode(parseInt(hex.slice(at, at + 2), 16));
  return text;
}

function toHex(text: string): string {
  let hex = "";
  for (let at = 0; at < text.length; at++) hex += text.charCodeAt(at).toString(16).padStart(2, "0");
  return hex;
}

function report(error: unknown): void {
  if (error instanceof SqlError) console.log(`${error.kind} at ${error.statement}: ${error.message}`);
  else if (error instanceof Error) console.log(`error: ${error.message}`);
}

async function attempt(work: () => Promise<string>): Promise<void> {
  try {
    console.log(await work());
  } catch (error) {
    report(error);
  }
}

function statements(text: string): Sql[] {
  return text.split("|").map((statement) => trustedSql(statement));
}

serverCommand("create", {}, () => void db.execute(createNotes));

serverCommand("store", { args: { id: integer(), hex: word() } }, (_caller, { id, hex }) =>
  attempt(async () => {
    const text = fromHex(hex);
    await db.execute(sql`INSERT INTO ${notes} (id, body) VALUES (${id}, ${text})`);
    const row = await db.queryOne(sql`SELECT body FROM ${notes} WHERE id = ${id} AND body IN (${sqlList([text])})`, {
      body: column.text,
    });
    return row === undefined ? "not found" : `stored ${toHex(row.body)}.`;
  }),
);

serverCommand("run", { args: { text: rest() } }, (_caller, { text }) =>
  attempt(async () => `changed ${(await db.execute(...statements(text))).affectedRows}`),
);

serverCommand("kinds", {}, () =>
  attempt(async () => {
    const transaction = db.transaction();
    const first = transaction.query(sql`SELECT 5-${-2} AS sum, ${true} AS flag, ${1.5} AS share, ${sqlNow} AS now`, {
      now: column.int,
      sum: column.text,
      flag: column.boolean,
      share: column.float,
    });
    const second = transaction.query(sql`SELECT ${undefined} AS a, ${null} AS b, ${""} AS c, NULL AS d`, {
      a: column.optionalInt,
      b: column.optionalText,
      c: column.optionalText,
      d: column.text,
    });
    await transaction.commit();
    const { now, sum, flag, share } = first.rows[0];
    const { a, b, c, d } = second.rows[0];
    return `${now} ${sum} ${flag} ${share} ${a} ${b} [${c}] [${d}]`;
  }),
);

serverCommand("columns", { args: { table: word() } }, (_caller, { table }) =>
  attempt(async () => `columns [${(await db.columnsOf(table)).join(",")}]`),
);

serverCommand("misuse", {}, () => {
  void attempt(async () => sql`SELECT 1 WHERE 'a' LIKE '%${"x"}%'`.render("sqlite"));
  void attempt(async () => sqlName("a`b").render("mysql"));
  void attempt(async () => `${(await db.query(sql`SELECT 1 AS one`, { two: column.int })).length}`);
});

serverCommand("syncs", { args: { name: rest() } }, (_caller, { name }) => {
  using store = new LocalDatabase(name, { keepJournal: name === "kept" });
  const level = (): number => store.query(sql`PRAGMA synchronous`, { synchronous: column.int })[0].synchronous;
  store.executeUnsynced(createNotes);
  const unsynced = level();
  store.execute(createNotes);
  console.log(`${unsynced} ${level()}`);
});

serverCommand("local", { args: { text: rest() } }, (_caller, { text }) => {
  try {
    using store = new LocalDatabase("local-notes");
    store.execute(createNotes);
    store.execute(...statements(text));
    console.log(`holds ${store.queryOne(sql`SELECT COUNT(*) AS count FROM notes`, { count: column.int })!.count}`);
  } catch (error) {
    report(error);
    if (error instanceof SqlError && error.kind === "damaged") console.log(LocalDatabase.setAside("local-notes"));
  }
});
