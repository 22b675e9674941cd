import { expect, test } from "vitest";
import { freshNetwork, scratchFile } from "../../support/cli.ts";
import { onBothEngines } from "../../support/database.ts";

const table = (headings: string, cells: string) => scratchFile("bans.csv", `steam_id,${headings}\n[U:1:2],${cells}\n`);

test.each([
  ["banned_user.cfg", "banid 0 STEAM_1:0:0\nbanid 0 STEAM_1:1:9041\n", 1],
  ["banned_ip.cfg", "addip 0 169.254.12.40\naddip 0 198.51.100.77\n", 1],
  ["banned_user.cfg", "banid 0 STEAM_1:1:9041\nexec other.cfg\n", 2],
  ["bans.csv", "steam_id,length\nSTEAM_ID_PENDING,0\n[U:1:2],0\n", 2],
  ["bans.csv", "steam_id,length\n[U:1:2],0\nTotal: 1\n", 3],
  ["bans.json", '[\n{"steamId": "BOT", "seconds": 0},\n{"steamId": "[U:1:2]", "seconds": 0}]', 2],
  ["cheaters.txt", "[U:1:2]\nand his friend\n", 2],
])("one junk line in %s stops it, unless skipped (%#)", async (name, text, line) => {
  const { json, refused } = await freshNetwork("SQLite");
  const file = scratchFile(name, text);
  expect(await refused("import", file)).toMatch(new RegExp(`:${line}: .*\n--skip-unsupported`));
  expect(await json("import --skip-unsupported", file)).toMatchObject({
    files: [{ added: 1, present: 0, skipped: 1 }],
    notes: expect.arrayContaining([expect.stringContaining(`${name}:${line}: skipped: `)]),
  });
  expect(await json("bans list --active")).toHaveLength(1);
});

test.each<[string, string, object]>([
  ["Banned on,Length,Unbanned", "2025-01-05,0,yes", { state: "lifted" }],
  ["Length,Unbanned", "0,no", { state: "active" }],
  ["Length,Unbanned", "0,", { state: "active" }],
  ["Length,Pardoned", "0,2025-02-03", { state: "lifted", lifted: "2025-02-03T00:00:00Z" }],
  ["Length,Lifted", "0,FALSE", { state: "active" }],
  ["Length,Active", "0,0", { state: "lifted" }],
  ["Length,Banned", "0,no", { state: "lifted" }],
  ["Length,Banned", "0,2025-01-05", { state: "active", created: "2025-01-05T00:00:00Z" }],
  ["Date,Length,Active", "2020-01-01,1d,no", { state: "expired" }],
  ["Date,Length,Status", "2025-01-05,12y,Expired", { state: "expired" }],
  ["Length,Unbanned by", "0,Ana", { state: "lifted" }],
  ["Length", "Permanent (Unbanned)", { state: "lifted" }],
  ["Length,RemoveType,ureason", "0,U,wasn&amp;#39;t", { liftReason: "wasn't" }],
  ["Permanent", "yes", { state: "active", seconds: 0 }],
  ["Length", '"1 mo, 2 wk"', { seconds: 44 * 86400 }],
  ["Length", '"2 hr, 30 min, 5 sec"', { seconds: 9005 }],
  ["expires", "2037-03-01", { state: "active", ends: "2037-03-01T00:00:00Z" }],
  ["expires", "2020-03-01", { state: "expired", ends: "2020-03-01T00:00:00Z" }],
  ["expires,length", "2020-03-02,1d", { created: "2020-03-01T00:00:00Z", seconds: 86400 }],
  ["ip,length", "203.0.113.5:27005,0", { type: "steam", ip: "203.0.113.5" }],
  ["ip,length", "unknown,0", { type: "steam", ip: null }],
])("%s: %s", async (headings, cells, ban) => {
  const { json } = await freshNetwork("SQLite");
  for (const added of [1, 0])
    expect(await json("import", table(headings, cells))).toMatchObject({ files: [{ added }] });
  expect(await json("bans list")).toMatchObject([ban]);
});

test.each([
  ["length,Appeal result", "0,granted", '"granted" in the column "Appeal result" may or may not'],
  ["length,Notes", "0,unbanned", 'the column "Notes"'],
  ["length,Unbanned", "0,maybe", "write yes or no"],
  ["length,Active", "0,", "write yes or no"],
  ["length,Status,Unbanned", "0,active,yes", "active, another that it is lifted"],
  ["length,Permanent", "1d,yes", "permanent, another that it is not"],
  ["length,date", "0,01/02/2024", "day 1 of month 2 or day 2 of month 1"],
  ["name", "Bo", "--length"],
])("%s: %s has two readings, and is not skipped as junk", async (headings, cells, message) => {
  const { refused } = await freshNetwork("SQLite");
  expect(await refused("import --skip-unsupported", table(headings, cells))).toContain(message);
});

test("a doubtful column is passed over when the owner says so", async () => {
  const { json } = await freshNetwork("SQLite");
  await json("import", table("length,Appeal", "0,denied"), "--ignore-column appeal");
  expect(await json("bans list")).toMatchObject([{ state: "active" }]);
});

test.each([
  ["ids.txt", "# cheaters\r\nSTEAM_1:0:1 // aimbot\r\n\r\nhttps://steamcommunity.com/profiles/76561197960265733\r\n"],
  ["ids", "[U:1:2], [U:1:5]"],
  ["ids.csv", '\ufeffSteam ID\n"STEAM_0:0:1"\n76561197960265733\n'],
  ["ids.txt", '["STEAM_0:0:1", "[U:1:5]"]'],
  ["ids.json", '{"steamid": 76561197960265730, "length": 0}\n{"steamid": 76561197960265733, "length": "0"}'],
])("%s is read as two permanent bans (%#)", async (name, text) => {
  const { json } = await freshNetwork("SQLite");
  await json("import", scratchFile(name, text));
  expect(await json("bans list")).toMatchObject(
    ["STEAM_0:1:2", "STEAM_0:0:1"].map((steamId) => ({ steamId, seconds: 0 })),
  );
});

test("a list takes a length, and is not banned if its name speaks against it", async () => {
  const { json, refused } = await freshNetwork("SQLite");
  const file = scratchFile("whitelist.txt", "[U:1:2]\n");
  expect(await refused("import", file)).toContain("pass --format list");
  await json("import --format list --length 1w", file);
  expect(await json("bans list")).toMatchObject([{ seconds: 604800 }]);
});

test.each([
  ["bans.csv", `steam_id,length\n${",".repeat(2_000_000)}\n`, /:2: .*longer than 262144 characters/],
  ["bans.json", `[\n${"[".repeat(2_000_000)}`, /:2: .*within 262144 characters/],
  ["bans.json", '[{"steamId": "[U:1:2]", "seconds": 0},\n', /:2: the JSON is cut short/],
  ["bans.json", '[{"steamId": "[U:1:2]" "seconds": 0}]', /:1: .*not valid JSON/],
  ["ids.txt", `[U:1:2]\n[U:1:4]\n${"x".repeat(2_000_000)}`, /:3: the line is longer than 262144 characters/],
])("%s cannot be read, even with skipping (%#)", async (name, text, message) => {
  const { refused } = await freshNetwork("SQLite");
  expect(await refused("import --skip-unsupported", scratchFile(name, text))).toMatch(message);
});

onBothEngines("an old database's export", (engine) => {
  const usual = {
    type: 0,
    authid: "",
    ip: "",
    name: "",
    reason: "",
    created: 1700000000,
    ends: 1700000000,
    length: 0,
    RemoveType: null,
  };
  const rows = [
    { authid: "STEAM_0:0:1", name: " NULL ", reason: '"a"\nb, c ]}\\' },
    { authid: "STEAM_ID_PENDING" },
    { authid: "STEAM_0:0:2", ip: "169.254.1.1", RemoveType: "E" },
    { authid: "STEAM_0:0:3", ip: "2001:db8::1", length: 60, ends: 2 ** 31 - 1 },
    { authid: "STEAM_0:0:4", length: -1, created: 0 },
    { type: 1, ip: "169.254.12.40" },
    { type: 1, ip: "192.0.2.0" },
    { type: 1, ip: "198.51.100.77", authid: "BOT" },
  ].map((row) => ({ ...usual, ...row }));

  test.each(["out.csv", "out.json"])("%s imports back whole", async (name) => {
    const [first, second] = [await freshNetwork(engine), await freshNetwork(engine)];
    await first.db.table("bans").insert(rows);
    await first.json("bans add [U:1:20] 1w");
    await first.json("bans lift [U:1:20] <&#39;>");
    const file = scratchFile(name, "");
    await first.json("export", file);
    await second.json("import", file);
    expect(await second.json("export")).toEqual(await first.json("export"));
    expect(await first.json("import", file)).toMatchObject({ files: [{ added: 0, present: rows.length + 1 }] });
  });

  test("the engine's files leave out what would not import back", async () => {
    const [first, second] = [await freshNetwork(engine), await freshNetwork("SQLite")];
    await first.db.table("bans").insert(rows);
    const files = [scratchFile("banned_user.cfg", ""), scratchFile("banned_ip.cfg", "")];
    for (const file of files) await first.json("export", file);
    await second.json("import", ...files);
    expect(await second.json("bans list")).toMatchObject([{ ip: "198.51.100.77" }, { steamId: "STEAM_0:0:1" }]);
  });
});
