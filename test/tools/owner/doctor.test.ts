import { mkdirSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { freePort, freshMariadb, hasMariadb } from "../../support/mariadb.ts";
import { bansConfig, databasesConfig, smc, sourcemod } from "./game-files.ts";
import { faults, healthyServer, matching, type Files } from "./healthy-server.ts";
import { consumer, entityUser, orphan, provider } from "./sample-plugins.ts";

const plugins = `${sourcemod}/plugins`;
const configs = `${sourcemod}/configs`;

test("finds nothing wrong with a healthy server", async () => {
  expect(
    await faults(
      healthyServer({
        ...bansConfig({ ServerID: -1, Website: "", Unban: "Yes" }),
        [`${plugins}/disabled/consumer.smx`]: "junk",
      }),
    ),
  ).toEqual([]);
});

test("UTF-16 is no fault in a file that only our plugins read", async () => {
  const [[path, text]] = Object.entries(bansConfig({ ServerID: -1 }));
  expect(await faults(healthyServer({ [path]: Buffer.from(`\ufeff${text}`, "utf16le") }))).toEqual([]);
});

test("missing SourceMod and left4dhooks", async () => {
  const game = writeFiles(scratchFolder(), { [`left4dead2/${plugins}/optional/pause.smx`]: consumer() });
  expect(await faults(join(game, "left4dead2"))).toEqual(
    matching(/^problem: SourceMod is not installed/, /^problem: optional\/pause.smx cannot load without left4dhooks/),
  );
});

test.each<[string, () => Files, RegExp]>([
  [
    "two copies",
    () => ({ [`${plugins}/optional/consumer.smx`]: consumer() }),
    /^warning: consumer.smx and optional\/consumer.smx are two copies/,
  ],
  [
    "two copies that both get loaded",
    () => ({
      [`${plugins}/optional/consumer.smx`]: consumer(),
      "cfg/a/b.cfg": "\r\nsm plugins load optional/consumer\r\n",
    }),
    /^problem: consumer.smx and optional\/consumer.smx are two copies/,
  ],
  [
    "two owners of a native",
    () => ({ [`${plugins}/other.smx`]: provider() }),
    /left4dhooks.smx and other.smx both provide L4D2_IsTankInPlay/,
  ],
  [
    "a predecessor",
    () => ({ [`${plugins}/sbpp_main.smx`]: consumer(), [`${plugins}/SourceBans.smx`]: consumer() }),
    /same job \| move SourceBans.smx/,
  ],
  [
    "a native that nothing provides",
    () => ({ [`${plugins}/orphan.smx`]: orphan() }),
    /orphan.smx .* nothing provides: Nobody_Has \|/,
  ],
  [
    "a missing extension",
    () => ({ [`${plugins}/entities.smx`]: entityUser() }),
    /entities.smx cannot load without the extension SDKTools/,
  ],
  [
    "a damaged plugin",
    () => ({ [`${plugins}/cut.smx`]: consumer().subarray(0, 100) }),
    /cut.smx is not a readable plugin/,
  ],
  ["a syntax error", () => ({ [`${configs}/core.cfg`]: '"Core"\n{\n"a" "b" "c"\n}\n' }), /core.cfg:3: /],
  [
    "a broken phrase file",
    () => ({ [`${sourcemod}/translations/de/x.phrases.txt`]: '"Phrases"\n{\n' }),
    /de\/x.phrases.txt:2: /,
  ],
  [
    "UTF-16",
    () => ({ [`${configs}/core.cfg`]: Buffer.from(`\ufeff${smc(["Core"], {})}`, "utf16le") }),
    /core.cfg:1: SourceMod cannot read UTF-16/,
  ],
  [
    "a bad admin",
    () => ({ [`${configs}/admins_simple.ini`]: '"Bob" "z" "a-Secret"\n"STEAM_0:0:x" "z"' }),
    /admins_simple.ini:2: "STEAM_0:0:x" is not a Steam ID/,
  ],
  ["a bad value", () => bansConfig({ Addban: 1, ServerID: "two" }), /sourcebans.cfg:6: ServerID is "two"/],
  [
    "a code page",
    () => ({ [`${configs}/sourcebans/sourcecomms.cfg`]: Buffer.from(smc(["SourceComms"], { a: "é" }), "latin1") }),
    /^warning: .*sourcecomms.cfg:3: this is not UTF-8/,
  ],
  ["a mistyped key", () => bansConfig({ SeverID: 1 }), /^warning: .*sourcebans.cfg:5: "SeverID" is not a setting/],
  [
    "an entry in the wrong case",
    () => ({ [`${configs}/databases.cfg`]: smc(["Databases", "SourceBans"], {}) }),
    /databases.cfg:4: SourceMod does not see this entry/,
  ],
  [
    "a damaged database",
    () => ({ [`${sourcemod}/data/sqlite/sourcebans.sq3`]: "junk".repeat(99) }),
    /not a database \| restore/,
  ],
  [
    "a damaged outbox",
    () => ({ [`${sourcemod}/data/sqlite/sourcebans-outbox.sq3`]: "junk".repeat(99) }),
    /the outbox cannot be read/,
  ],
])("finds %s", async (_, files, pattern) => expect(await faults(healthyServer(files()))).toEqual(matching(pattern)));

test("an outbox is stuck when a write has waited long or was set aside", async () => {
  const game = healthyServer();
  mkdirSync(join(game, sourcemod, "data/sqlite"), { recursive: true });
  const write = (sql: string) =>
    new Sqlite(join(game, sourcemod, "data/sqlite/sourcebans-outbox.sq3")).exec(sql).close();
  write(
    "pragma user_version = 1; create table outbox (time, set_aside, error); insert into outbox values (unixepoch(), null, '')",
  );
  expect(await faults(game)).toEqual([]);
  write("insert into outbox values (1700000000, null, ''), (1, 2, 'Data too long')");
  expect(await faults(game)).toEqual(
    matching(/stuck: 2 waiting, the oldest since 2023-11-14/, /set aside 1 .*Data too long.*sb_retry/),
  );
});

test.for<Record<string, string>>([{ EnableAdmins: "off" }, { DatabasePrefix: " sb " }, { ServerIP: "127.0.0.1 " }])(
  "reads %o as the plugin does",
  async (settings) => {
    const game = healthyServer({
      [`${configs}/databases.cfg`]: smc(["Databases", "sourcebans"], { driver: "sqlite", database: "shared" }),
      ...bansConfig({ EnableAdmins: 0, ...settings }),
    });
    await typepawn("db", "migrate", "--game-dir", game);
    await typepawn("servers", "add", "127.0.0.1", "--game-dir", game);
    expect(await faults(game)).toEqual([]);
  },
);

test("an unreachable database", async () => {
  const entry = databasesConfig({
    host: "127.0.0.1",
    port: await freePort(),
    user: "me",
    password: "a-Secret",
    database: "bans",
  });
  expect(await faults(healthyServer(entry))).toEqual(
    matching(/^problem: cannot open mysql:\/\/me@127.0.0.1.*ECONNREFUSED.*start the database/),
  );
});

describe.skipIf(!hasMariadb)("on MariaDB", () => {
  test("a wrong password", async () => {
    const entry = databasesConfig({ ...(await freshMariadb({ migrated: false })), password: "wrong-Secret" });
    expect(await faults(healthyServer(entry))).toEqual(matching(/Access denied.*correct "user" and "pass"/));
  });

  test("tables with no transactions, into which not even a dry run will import", async () => {
    const maria = await freshMariadb();
    const game = healthyServer({
      ...databasesConfig(maria),
      ...bansConfig({ AutoAddServer: 1 }),
      "admins_simple.ini": "[U:1:2] z",
    });
    await maria.query("alter table sb_admins engine = MyISAM");
    expect(await faults(game)).toEqual(matching(/no transactions.*ALTER TABLE sb_admins ENGINE = InnoDB/));
    expect((await typepawn("import", join(game, "admins_simple.ini"), "--dry-run", "--game-dir", game)).err).toContain(
      "InnoDB",
    );
    expect(await maria.query("select aid from sb_admins")).toEqual([{ aid: 0 }]);
  });

  test("each fix that it names clears its finding", async () => {
    const maria = await freshMariadb();
    const game = healthyServer({ ...databasesConfig(maria), ...bansConfig({ ServerID: 1 }) });
    await maria.query(
      "alter table sb_bans drop index typepawn_type_authid, add fulltext (authid), convert to character set utf8",
    );
    const found = await faults(game);
    expect(found).toEqual(
      matching(
        /sb_bans has no index on \(type, authid\).*db migrate/,
        /sb_bans is three-byte utf8/,
        /not registered: its id is 1.*servers add/,
      ),
    );
    expect((await typepawn("bans", "add", "STEAM_0:0:1", "0", "🎲", "--game-dir", game)).err).toContain(
      "typepawn doctor",
    );

    await typepawn("db", "migrate", "--game-dir", game);
    await maria.query(found[1].split("run: ")[1]);
    await typepawn("servers", "add", "127.0.0.1", "--game-dir", game);
    expect(await faults(game)).toEqual(matching(/^warning: no admin has rights/));
    await typepawn("admins", "add", "Ana", "STEAM_0:0:1", "--game-dir", game);
    expect(await faults(game)).toEqual([]);

    writeFiles(game, bansConfig({ ServerID: -1 }));
    expect(await faults(game)).toEqual([]);
    expect(await faults(game, "--address", "127.0.0.1:27016")).toEqual(
      matching(/not registered: no server is at 127.0.0.1:27016/),
    );
  });
});
