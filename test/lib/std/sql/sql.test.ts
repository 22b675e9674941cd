import fc from "fast-check";
import { describe } from "vitest";
import type { ServerOptions, TestServer } from "../../../../lib/shim/index.ts";
import { Databases } from "../../../../lib/shim/natives/database/databases.ts";
import { expect, type Start, test } from "../../../../lib/shim/vitest.ts";
import { compiled } from "../../../support/compile.ts";
import { type Engine, onBothEngines } from "../../../support/database.ts";
import { DATABASES_CFG, databasesCfg } from "../../../support/databases-cfg.ts";
import { freshMariadb, hasMariadb, type MariadbServer, privateMariadb } from "../../../support/mariadb.ts";

const SQLITE = "addons/sourcemod/data/sqlite";

function notesServer(start: Start, options: ServerOptions = {}) {
  const server = start({ plugins: [compiled("test/lib/std/sql/notes.plugin.ts")], ...options });
  const run = (command: string): string => {
    server.clearOutput();
    server.command(command);
    server.settle();
    return server.console.join("\n");
  };
  let lastId = 0;
  /** What comes back from the database, or else what the plugin said. */
  const store = (text: string | Buffer): string => {
    const reply = run(`store ${++lastId} "${Buffer.from(text).toString("hex")}"`);
    const hex = /^stored (\w*)\.$/.exec(reply)?.[1];
    return hex === undefined ? reply : Buffer.from(hex, "hex").toString();
  };
  return { server, run, store, databases: server.use(Databases) };
}

async function notes(start: Start, engine: Engine, server?: MariadbServer) {
  const mariadb = engine === "MariaDB" ? await freshMariadb({ migrated: false, server }) : undefined;
  const scene = notesServer(start, { files: { [DATABASES_CFG]: databasesCfg("notes", mariadb) } });
  scene.run("create");
  return { ...scene, mariadb: mariadb! };
}

const awkward = [
  "",
  "plain",
  "'",
  "\\",
  "\\'; DROP TABLE notes; --",
  '%s ? `a` "b"',
  "🎲 Ж 縗'",
  "a\r\n\x1ab",
  " -- /* # ; ",
  "_utf8mb4 X",
];

onBothEngines("the SQL layer", (engine) => {
  test("any text comes back as it went", async ({ start }) => {
    const { store, databases } = await notes(start, engine);
    for (const text of awkward) expect(store(text)).toBe(text);
    const texts = fc.string({ unit: "binary", maxLength: 40 }).filter((text) => !text.includes("\0"));
    fc.assert(
      fc.property(texts, (text) => store(text) === text),
      { seed: 1, numRuns: 60 },
    );
    expect(databases.blockingCalls).toBe(0);
  });

  test("bytes that are not UTF-8 become ?", async ({ start }) => {
    const { store } = await notes(start, engine);
    const broken = ["41d0", "bf27", "c0af", "eda080", "f4908080", "e08080", "f09f8e27"];
    expect(broken.map((hex) => store(Buffer.from(hex, "hex")))).toEqual([
      "A?",
      "?'",
      "??",
      "???",
      "????",
      "???",
      "???'",
    ]);
  });

  test("values and columns of each kind", async ({ start }) => {
    const { server, run } = await notes(start, engine);
    expect(run("kinds")).toBe(`${server.clock.unixTime} 7 true 1.5 undefined undefined [] []`);
    expect([run("columns notes"), run("columns absent")]).toEqual(["columns [id,body]", "columns []"]);
  });

  test("a transaction is one operation, and all or nothing", async ({ start }) => {
    const { run, databases } = await notes(start, engine);
    const insert = (id: number): string => `INSERT INTO notes VALUES (${id}, 'x')`;
    databases.operations.length = 0;
    expect(run(`run ${insert(1)}|${insert(2)}|UPDATE notes SET body = 'y'`)).toBe("changed 2");
    expect(databases.operations).toHaveLength(1);
    expect(run(`run ${insert(3)}|${insert(1)}`)).toMatch(/^rejected at 1: (Duplicate|UNIQUE)/);
    expect(run("run DELETE FROM notes")).toBe("changed 2");
    expect(run("run DELETE FROM absent")).toMatch(/^setup at 0/);
    expect(databases.connectionAttempts).toBe(1);
  });

  test("misuse is an error that says what to change", async ({ start }) => {
    const { run } = await notes(start, engine);
    expect(run("misuse")).toMatch(/brings its own quotes[^]*cannot name a table[^]*no column named two/);
  });
});

describe.skipIf(!hasMariadb)("the SQL layer on MariaDB", () => {
  test("no SQL mode or character set of the server changes a value", async ({ start }) => {
    const modes = "--sql-mode=NO_BACKSLASH_ESCAPES,ANSI_QUOTES,EMPTY_STRING_IS_NULL,STRICT_ALL_TABLES";
    const server = await privateMariadb([modes, "--character-set-server=gbk", "--init-connect=SET NAMES gbk"]);
    const { store } = await notes(start, "MariaDB", server);
    for (const text of awkward) expect(store(text)).toBe(text);
  });

  test.for([
    ["utf8mb3", "?Жa"],
    ["latin1", "??a"],
  ])("a %s table gets ? for what it cannot hold", async ([charset, kept], { start }) => {
    const { store, mariadb } = await notes(start, "MariaDB");
    await mariadb.query(`alter table notes convert to character set ${charset}`);
    expect(store("🎲Жa")).toBe(kept);
    for (const space of [" ", "\t"]) expect(store(`🎲_utf8mb4${space}X`)).toBe(`?_utf8mb4${space}X`);
  });

  test("an outage is told once, never falls back, and is retried ever less often", async ({ start }) => {
    const { server, run, store, databases } = await notes(start, "MariaDB");
    databases.network.down = true;
    expect(store("x")).toMatch(/connection at -1/);
    expect(server).toHaveConsole("disconnected");
    expect(run("run SELECT 1")).toMatch(/^connection at -1/);
    const attemptsIn = (seconds: number): number => {
      const before = databases.connectionAttempts;
      server.advance(seconds);
      return databases.connectionAttempts - before;
    };
    server.clearOutput();
    expect([2, 2, 4, 8, 17].map(attemptsIn)).toEqual([1, 1, 1, 1, 2]);
    expect([server.console, server.files.list(SQLITE)]).toEqual([[], []]);
    databases.network.down = false;
    server.advance(9);
    expect(server.console).toEqual(["connected to mysql"]);
    expect(store("y")).toBe("y");
  });

  test("a lost reply is a connection error, and nothing is sent twice", async ({ start }) => {
    const { server, run, databases, mariadb } = await notes(start, "MariaDB");
    databases.network.losesReplyTo = (statement) => statement === "COMMIT";
    expect(run("run INSERT INTO notes VALUES (1, 'x')")).toMatch(/connection at -1: Lost connection/);
    server.advance(10);
    expect(await mariadb.query("select id from notes")).toEqual([{ id: 1 }]);
  });
});

describe("which database is used", () => {
  const firstWords = (server: TestServer): string => {
    server.settle();
    return server.console.at(-1)!;
  };

  test("with no entry, the fallback", ({ start }) => {
    const { server } = notesServer(start);
    expect(firstWords(server)).toBe("connected to sqlite fallback");
    expect(server.files.list(SQLITE)).toEqual(["private-notes.sq3"]);
  });

  test.for([
    ["a fault that may hide the entry", '"Databases"\n{\n"other" { "a" }\n"notes" { }\n}', /fault on line 3/],
    ["a driver that is missing", '"Databases" {\n"notes" {\n"driver" "pgsql"\n}\n}', /driver "pgsql"/],
  ] as const)("with %s, none", ([, text, error], { start }) => {
    const { server } = notesServer(start, { files: { [DATABASES_CFG]: text } });
    expect(firstWords(server)).toMatch(error);
    expect(server.files.list(SQLITE)).toEqual([]);
  });
});

describe("a local database", () => {
  test("is written at once, all or nothing, while the database thread hangs", ({ start }) => {
    const { server, databases } = notesServer(start);
    server.settle();
    databases.thread.secondsPerOperation = 600;
    server.command("create");
    expect(server.command("local INSERT INTO notes VALUES (1, 'x')")).toBe("holds 1");
    expect(server.command("local DELETE FROM notes|nonsense")).toMatch(/^rejected at 1/);
    expect(server.command("local SELECT 1")).toBe("holds 1");
  });

  test("skips the sync only when asked, and only with a write-ahead log", ({ start }) => {
    const { server } = notesServer(start);
    const [normal, full] = [1, 2];
    expect(server.command("syncs logged")).toBe(`${normal} ${full}`);
    expect(server.command("syncs kept")).toBe(`${full} ${full}`);
  });

  test("that is damaged can be set aside", ({ start }) => {
    const junk = "junk".repeat(500);
    const { server } = notesServer(start, { files: { [`${SQLITE}/local-notes.sq3`]: junk } });
    const [error, kept] = server.command("local SELECT 1").split("\n");
    expect([error, server.files.readText(kept)]).toEqual(["damaged at -1: file is not a database", junk]);
    expect(server.command("local SELECT 1")).toBe("holds 0");
  });
});
