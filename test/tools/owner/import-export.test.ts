import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { freshNetwork, scratchFile } from "../../support/cli.ts";
import { onBothEngines } from "../../support/database.ts";
import { smc } from "./game-files.ts";

const csv = `steam_id,ip,name,created,length,reason
STEAM_1:0:5,,Zoë €,2024-03-15 18:30,2h,"spam, and ""more"""
,203.0.113.5,,2024-03-16 00:00,0,"two
lines"
`;

const expected = [
  { type: "ip", ip: "203.0.113.5", created: "2024-03-16T00:00:00Z", seconds: 0, reason: "two\nlines", state: "active" },
  {
    type: "steam",
    steamId: "STEAM_0:0:5",
    name: "Zoë €",
    created: "2024-03-15T18:30:00Z",
    seconds: 7200,
    reason: 'spam, and "more"',
    state: "expired",
  },
];

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const windows1252 = (text: string) => Buffer.from(text.replace("€", "\x80"), "latin1");
const manyRows = (count: number) =>
  Array.from({ length: count }, (_, index) => `STEAM_0:0:${index + 1},Żółć ${index},0\r\n`).join("");

test.each<[string, string | Uint8Array, string?]>([
  ["with a mark and CRLF", `\ufeff${csv.replaceAll("\n", "\r\n")}`],
  ["with bare CR", csv.replaceAll("\n", "\r")],
  ["in UTF-16", utf16(`\ufeff${csv}`)],
  ["in big-endian UTF-16 with no mark", utf16(csv).swap16()],
  ["in a Windows code page", windows1252(csv), "--encoding cp1252"],
  ["with semicolons and a hint", `sep=;\n${csv.replace(/,(?! )/g, ";")}`],
  ["with tabs", csv.replace(/,(?! )/g, "\t")],
  [
    "with a title, blank rows and other headings",
    `Our "bans\n\n${csv.replace("steam_id,ip,name", " Steam ID ,IP Address,PLAYER")},,,,,\n\n`,
  ],
  ["with a spreadsheet's numbers", csv.replace("2h", "1.2E+02").replace(",0,", ",0.00,")],
  ["with a space between thousands", csv.replace("length", "seconds").replace("2h", "7\u202f200")],
  ["with full-width digits", csv.replace("2h", "１２０")],
  ["inside a code fence", `\`\`\`csv\n${csv}\`\`\`\n`],
  ["with other dates", csv.replace("2024-03-15 18:30", "3/15/2024 6:30 PM").replace("2024-03-16 00:00", "16.03.2024")],
])("CSV saved %s reads the same", async (_, content, options) => {
  const { json } = await freshNetwork("SQLite");
  await json("import", scratchFile("bans.csv", content), options ?? []);
  expect(await json("bans list")).toMatchObject(expected);
});

test.each<[string, string | Uint8Array, RegExp]>([
  ["bans.csv", windows1252(csv), /:2: the text is not UTF-8.*--encoding windows-1252/],
  [
    "bans.csv",
    Buffer.concat([Buffer.from(`steam_id,name,length\n${manyRows(4000)}`), windows1252("é,")]),
    /:4002: the text is not UTF-8/,
  ],
  [
    "bans.csv",
    `${csv}BOT,,,,0,\n\n[U:1:4],,,01/02/2024,0,\n`,
    /:5: "BOT" is not a Steam ID.*\n.*:7: the date "01\/02\/2024".*--date-order/,
  ],
  ["bans.csv", `${csv}[U:1:4],,,,0,"open\n[U:1:6],,,,0,x\n`, /:5: the row's quotes do not pair up/],
  ["bans.csv", `${csv}[U:1:4],,,,0,"open\n[U:1:6],,,,0,"x"\n`, /:5: the row's quotes do not pair up/],
  ["bans.csv", `${csv}[U:1:4],,,,0,a, b\n`, /:5: the row has 7 cells and the header 6/],
  ["bans.csv", "steam_id,created,ends\n[U:1:4],2024-01-01\n", /:2: the row has 2 cells/],
  ["bans.csv", "steam_id,how long\n[U:1:4],5\n", /:2: the row has no length.*--length/],
  ["bans.csv", "steam_id,length\n7.65612E+16,0\n", /:2: .*spreadsheet has rounded/],
  ["bans.csv", "steam_id,length\n76561198000000100,0\n76561198123456700,0\n", /:2: every 64-bit ID ends in 00/],
  ["bans.csv", "steam_id,created,ends\n[U:1:4],2024-01-01,2024-01-01\n", /:2: the end date is not after/],
  ["bans.csv", "steam_id,length,state\n[U:1:4],5,expired\n", /:2: an expired ban needs/],
  ["bans.csv", "STEAM_0:0:1,0\n", /:1: no header/],
  ["bans.csv", "PK\x03\x04\x14\0\0\0", /:1: this is not plain text/],
  ["bans.csv", `steam_id,length,reason\n[U:1:4],0,${"x".repeat(300_000)}`, /:2: .*longer than/],
  ["banned_ip.cfg", "addip 0 203.0.113.5\naddip 0 203.0.113.0\nsv_cheats 1\n", /:2: .*range.*\n.*:3: expected/],
  [
    "admins_simple.ini",
    '"STEAM_0:0:1" "z"\n"Bob" "z" "a-Secret"\n"STEAM_0:0:2" "@None"\n',
    /:2: .*goes by name; --skip-unsupported.*\n.*:3: there is no admin group "None"/,
  ],
  ["admins.cfg", '"Admins"\n{\n"Ana"\n{\n"auth" "steam"\n', /:4: Section beginning without/],
  ["admin_groups.cfg", smc(["Groups", "Mods"], { immunity: "-1" }), /:4: the immunity must be a whole number/],
  ["notes.txt", "hello", /cannot tell what .* holds/],
])("a bad %s names the line and the cause, and stores nothing (%#)", async (name, content, message) => {
  const { db, refused } = await freshNetwork("SQLite");
  const error = await refused("import", scratchFile(name, content));
  expect(error).toMatch(message);
  expect(error).not.toContain("Secret");
  expect([await db.table("bans"), await db.table("log"), await db.table("admins").pluck("aid")]).toEqual([[], [], [0]]);
});

test("a length is not guessed where a separator could mean either, and an empty file is remarked on", async () => {
  const { json, refused } = await freshNetwork("SQLite");
  const withSeconds = (length: string) => scratchFile("bans.csv", `steam_id;seconds\n[U:1:2];${length}`);
  expect(await refused("import", withSeconds("7.200"))).toMatch(/bans.csv:2: .*without the separator/);
  await json("import", withSeconds("2.592.000"));
  expect(await json("bans list")).toMatchObject([{ seconds: 2_592_000 }]);
  expect(await json("import", scratchFile("banned_user.cfg", ""))).toMatchObject({
    notes: [expect.stringContaining("holds no bans")],
  });
});

test("a dump of the panel's table counts its lengths in seconds", async () => {
  const { json } = await freshNetwork("SQLite");
  const dump =
    "authid,ip,created,ends,length,RemoveType,type\nSTEAM_0:0:1,NULL,1700000000,1700003600,3600,E,0\nSTEAM_0:0:2,NULL,1700000000,1700000000,0,U,0\n";
  await json("import", scratchFile("sb_bans.csv", dump));
  expect(await json("bans list")).toMatchObject([
    { seconds: 0, state: "lifted" },
    { seconds: 3600, state: "expired" },
  ]);
});

onBothEngines("import and export", (engine) => {
  test("imports a server's files together: a dry run changes nothing, and a second import adds nothing", async () => {
    const { db, json } = await freshNetwork(engine);
    const files = [
      scratchFile(
        "admins_simple.ini",
        utf16('\ufeff// staff\r\n"STEAM_1:0:1" "9:@Mods" "pw" ; Ana\r\n[U:1:2] bc\r\n"!203.0.113.9" "z"\r\n'),
      ),
      scratchFile(
        "admins.cfg",
        smc(["Admins", "Zoë"], { auth: "steam", identity: "[U:1:6]", flags: "z", immunity: 99 }),
      ),
      scratchFile(
        "old.txt",
        smc(["Groups", "Mods", "Overrides"], { "@fun": "deny", sm_map: "allow" }).replace(
          '"Overrides"',
          '"flags" "d"\n$&',
        ),
      ),
      scratchFile(
        "banned_user.cfg",
        windows1252("// café\n# old\nbanid 0 STEAM_1:0:7\nBANID 30.0 [U:1:16]\nbanid 0 STEAM_0:0:7\nwriteid\n"),
      ),
      scratchFile("banned_ip.cfg", "addip 0 198.51.100.7\r\naddip 0 192.0.2.0\r\n"),
      scratchFile("bans.csv", csv),
    ];
    const added = async (...options: string[]) =>
      (await json<{ files: { added: number }[] }>("import --skip-unsupported", ...files, options)).files.map(
        (file) => file.added,
      );
    expect(await added("--dry-run")).toEqual([1, 1, 1, 2, 1, 2]);
    expect([
      await db.table("bans"),
      await db.table("log"),
      await json("admins list"),
      await json("groups list"),
    ]).toEqual([[], [], [], []]);

    expect(await added()).toEqual([1, 1, 1, 2, 1, 2]);
    expect(await json("groups list")).toMatchObject([{ name: "Mods", flags: "d", allow: ["sm_map"], deny: ["@fun"] }]);
    expect(await json("admins list")).toMatchObject([
      { name: "Zoë", steamId: "STEAM_0:0:3", flags: "z", immunity: 99 },
      { steamId: "STEAM_0:0:1", flags: "bc", immunity: 9, group: "Mods", hasPassword: true },
    ]);
    expect(await json("bans list")).toMatchObject([
      ...expected,
      { ip: "198.51.100.7" },
      { steamId: "STEAM_0:0:8", seconds: 1800 },
      { steamId: "STEAM_0:0:7", seconds: 0 },
    ]);

    await json("bans lift STEAM_0:0:7");
    await json("bans lift 203.0.113.5");
    const logged = await json("log");
    expect(await added()).toEqual([0, 0, 0, 0, 0, 0]);
    expect(await json("log")).toEqual(logged);
  });

  test("a fault at the end of the last file takes back all that came before", async () => {
    const { db, refused } = await freshNetwork(engine);
    const files = [
      scratchFile("admins_simple.ini", '"STEAM_0:0:1" "z"'),
      scratchFile("bans.csv", `steam_id,name,length\r\n${manyRows(5000)}BOT,,0`),
    ];
    expect(await refused("import", ...files)).toContain("bans.csv:5002:");
    expect([await db.table("bans"), await db.table("admins").pluck("aid")]).toEqual([[], [0]]);
  });

  test("exported CSV is inert in a spreadsheet, and imports back the same", async () => {
    const [first, second] = [await freshNetwork(engine), await freshNetwork("SQLite")];
    await first.json("import", scratchFile("many.csv", `steam_id,name,length\n${manyRows(1500)}`));
    await first.json("bans add STEAM_0:1:1 1w --ip 203.0.113.5 --name", ["=HYPERLINK(1)", "a;=b 🎲\n\\'?"]);
    await first.json("bans add 203.0.113.6 0 --name", ["'+1", "@x"]);
    await first.json("bans lift 203.0.113.6", ['<"a">']);
    const file = scratchFile("out.csv", "old");
    expect(await first.json("export", file)).toMatchObject({ exported: 1502 });
    const text = readFileSync(file[0], "utf8");
    for (const cell of [`"'=HYPERLINK(1)"`, `"a;=b`, `"''+1"`, `"'@x"`]) expect(text).toContain(cell);
    expect(readdirSync(dirname(file[0]))).toEqual(["out.csv"]);

    await second.json("import", file);
    const withoutIds = (bans: Record<string, unknown>[]) => bans.map((ban) => ({ ...ban, id: 0 }));
    expect(withoutIds(await second.json("export"))).toEqual(withoutIds(await first.json("export")));
    expect(await first.json("import", file)).toMatchObject({ files: [{ added: 0, present: 1502 }] });
  });

  test("the engine's files hold only permanent bans in force, and never a stored command", async () => {
    const { db, json, run } = await freshNetwork(engine);
    expect(await json("export")).toEqual([]);
    for (const words of [
      "add STEAM_0:0:1 0",
      "add STEAM_0:0:2 1h",
      "add STEAM_0:0:3 0",
      "lift STEAM_0:0:3",
      "add 203.0.113.5 0",
    ])
      await json(`bans ${words}`);
    await db.table("bans").insert({ authid: "STEAM_0:0:4; quit", reason: "" });
    expect(await run("export --format banned-user")).toMatchObject({
      out: "banid 0 STEAM_1:0:1\r\n",
      err: expect.stringContaining("Left out 2"),
    });
    expect((await run("export --format banned-user --universe 0")).out).toBe("banid 0 STEAM_0:0:1\r\n");
    const file = scratchFile("banned_ip.cfg", "");
    await json("export", file);
    expect(readFileSync(file[0], "utf8")).toBe("addip 0 203.0.113.5\r\n");
    expect(await json("export --active")).toHaveLength(4);
  });
});
