import { expect, test } from "vitest";
import { fillSample } from "../../../tools/bench/panel/sample.ts";
import type { Database } from "../../../tools/db/database.ts";
import { dashboard, playerRecord, punishmentDetails } from "../../../tools/network/lists/index.ts";
import { freshDatabase, onBothEngines, type Engine } from "../../support/database.ts";
import { account, ask, idsOf, insertEach, staff, visitor } from "./support.ts";

const noon = new Date(2020, 2, 5, 12).getTime() / 1000;

async function community(engine: Engine): Promise<Database> {
  const { db } = await freshDatabase(engine);
  const now = await db.now();
  await db.table("admins").insert({ ...account, aid: 7, user: "Bram O&#39;Hara" });
  await db.table("servers").insert({ sid: 2, ip: "192.0.2.1", port: 27015, rcon: "", modid: 16 });
  const lifted = { RemoveType: "U", RemovedBy: 7, RemovedOn: noon, ureason: "It&amp;#39;s fine" };
  await insertEach(db, "bans", [
    {
      bid: 1,
      authid: "STEAM_1:1:40411",
      name: "xXMarloXx",
      ip: "203.0.113.4",
      country: "fr",
      aid: 7,
      sid: 2,
      created: now - 60,
      length: 600,
      ends: now + 540,
    },
    {
      bid: 2,
      authid: "STEAM_0:1:404112",
      name: "Zoë Игрок",
      reason: "100% [AC] aim_bot",
      created: noon,
      length: 60,
      ends: noon + 60,
    },
    { bid: 3, type: 1, ip: "203.0.113.40", name: "", aid: 7, created: noon - 86_400 },
    { bid: 4, authid: "BOT", name: "O'Dell &#39;", sid: 2, created: 4, ...lifted },
    {
      bid: 5,
      authid: "STEAM_0:0:9",
      name: "O&#39;Dell",
      reason: "alt of STEAM_1:1:40411, it&#39;s plain",
      sid: 2,
      created: 3,
      RemoveType: "E",
      RemovedBy: 0,
      RemovedOn: 9,
    },
    { bid: 6, authid: "STEAM_0:0:10", name: "Old", created: 2, length: 60, ends: 62, RemovedBy: 7, RemovedOn: 30 },
    { bid: 7, type: 1, ip: "203.0.113.4", name: "House", aid: 99, created: 1 },
  ]);
  await insertEach(db, "comms", [
    { authid: "STEAM_1:1:40411", name: "Marlo", type: 1, created: now - 9, length: -1, ends: now + 7000 },
    { authid: "STEAM_0:1:40411", name: "Marlo 2", type: 2, aid: 7, created: now - 5 },
  ]);
  const comments = [
    { bid: 2, type: "B", commenttxt: "Issued by Kesi (STEAM_0:0:3)" },
    { bid: 3, type: "B", commenttxt: "it&#39;s secret" },
    { bid: 1, type: "C", commenttxt: "secret" },
  ];
  await insertEach(db, "comments", comments, { aid: 0, added: 1 });
  await db.table("demos").insert({ demid: 1, demtype: "b", filename: "0", origname: "proof.dem" });
  await db.table("banlog").insert({ sid: 2, time: now - 1, name: "<i>Fenn</i> &#39;", bid: 1 });
  return db;
}

const all = [1, 2, 3, 4, 5, 6, 7];
const old = (type: string, value: string) => `advType=${type}&advSearch=${encodeURIComponent(value)}`;

/** What a visitor finds, and what staff find if that differs. */
const searches: [string, number[], number[]?][] = [
  ["", all],
  ["search=marlo", [1]],
  ["search=ARL", [1]],
  ["search=zoe игрок", [2]],
  ["search=o'dell", [4, 5]],
  ["search=it's", [5]],
  ["search=%25", [2]],
  ["search=m_b", [2]],
  ["search=m_r", []],
  ["search=%00%F0%9F%8E%B2?", []],
  ["search=%CC%81", []],
  ["search=[U:1:80823]", [1]],
  ["search=STEAM_1:1:40411", [1, 5]],
  ["search=STEAM_0:1:40411", [1]],
  ["searchText=STEAM_0:1:40411", [1, 2]],
  ["searchText=1:4041", [1, 2, 5]],
  ["searchText=[AC]", [2]],
  ["searchText=bot", [2, 4]],
  ["search=203.0.113.4", [], [1, 7]],
  ["searchText=203.0.113.4", [], [1, 3, 7]],
  ["search=113.", [], [1, 3, 7]],
  [old("steamid", "76561197960346551"), [1]],
  [old("steamid", "BOT"), [4]],
  [old("steamid", "🎲"), []],
  [old("steam", "1:40411"), [1, 2]],
  [old("name", "dell"), [4, 5]],
  [old("reason", "dell"), []],
  [old("ip", ".40"), all, [3]],
  [old("comment", "it's secret"), all, [3]],
  [old("comment", "secret"), all, [3]],
  [old("admin", "7"), all, [1, 3]],
  [old("nodemo", "7"), all, [3]],
  ["admin=7&type=ip", [3, 7], [3]],
  [old("bid", "4"), [4]],
  [old("banid", "x"), []],
  [old("btype", "1"), [3, 7]],
  [old("where_banned", "2"), [1, 4, 5]],
  [old("date", "5,3,20"), [2]],
  [old("date", "04,03,2020"), [3]],
  [old("date", "soon"), all],
  [old("length", "e,1"), [2, 6]],
  [old("length", "h,1"), [1]],
  [old("length", "eh,1"), [1, 2, 6]],
  [old("length", "l,1"), [3, 4, 5, 7]],
  [old("length", "el,1"), [2, 3, 4, 5, 6, 7]],
  [old("constructor", "x"), all],
  ["from=2020-03-04&to=2020-03-05", [2, 3]],
  ["hideinactive=true", [1, 3, 7]],
  ["state=permanent", [3, 7]],
  ["state=expired", [2, 5]],
  ["state=unbanned", [4, 6]],
  ["state=lifted&search=dell&server=2", [4]],
  ["size=3&page=3", [7]],
  ["size=3&page=1e99", []],
  ["size=3&page=x&after=junk", [1, 2, 3]],
];

onBothEngines("the lists", (engine) => {
  test("answer every search, and none by what the reader may not see", async () => {
    const db = await community(engine);
    for (const [query, found, byStaff = found] of searches)
      expect([await idsOf(db, query), await idsOf(db, query, staff)], query).toEqual([found, byStaff]);
    const profile = "https://steamcommunity.com/profiles/76561197960346551/";
    for (const id of ["STEAM_0:1:40411", "STEAM_1:1:40411", "[U:1:80823]", "76561197960346551", profile])
      expect(await ask(db, `searchText=${id}`, visitor, "comms")).toMatchObject({
        total: 2,
        rows: [{ state: "active" }, { state: "expired" }],
      });
  });

  test("show staff the admins and addresses, and a visitor none", async () => {
    const db = await community(engine);
    const everything = async (sight = visitor) => ({
      list: (await ask(db, "", sight)).rows,
      home: await dashboard(db, sight),
      ban: await punishmentDetails(db, "bans", 1, sight),
      player: await playerRecord(db, "[U:1:80823]", sight),
    });
    const seen = await everything(staff);
    expect(seen.list).toMatchObject([
      {
        admin: "Bram O'Hara",
        adminId: 7,
        ip: "203.0.113.4",
        country: "FR",
        serverAddress: "192.0.2.1:27015",
        game: "Left 4 Dead 2",
      },
      { admin: "Kesi (STEAM_0:0:3)" },
      { steamId: null, steam64: null },
      { steamId: "BOT", steam64: null, name: "O'Dell &#39;", liftedBy: "Bram O'Hara", liftReason: "It's fine" },
      { name: "O'Dell", reason: "alt of STEAM_1:1:40411, it's plain", liftedBy: null },
      { state: "lifted" },
      { admin: null },
    ]);
    expect(seen.ban).toMatchObject({ demo: "proof.dem", refusedJoins: 1, playerBans: 1, playerBlocks: 2 });
    expect(seen.player).toMatchObject({
      names: ["Marlo 2", "Marlo", "xXMarloXx", "<i>Fenn</i> &#39;"],
      banned: true,
      blocked: true,
      addressBans: [{ id: 7 }],
      refusedJoins: 1,
    });
    expect(seen.home.totals).toEqual({ bans: 7, activeBans: 3, comms: 2, activeComms: 1, refusals: 1 });
    const [yesterday, today] = seen.home.activity.slice(-2);
    expect([seen.home.activity.length, yesterday.bans + today.bans, yesterday.comms + today.comms]).toEqual([30, 1, 2]);
    const hidden = await everything();
    expect(JSON.stringify(hidden)).not.toMatch(/Bram|Kesi|CONSOLE|203\.0|"FR"|"adminId":\d/);
    expect(hidden.player).toMatchObject({ addressBans: [], totalBans: 1 });
    expect(await punishmentDetails(db, "comms", 99, staff)).toBeUndefined();
  });

  test("open on the sample data", async () => {
    const { db } = await freshDatabase(engine);
    await fillSample(db);
    const { totals, activity } = await dashboard(db, visitor);
    expect(totals).toMatchObject({ bans: 642, comms: 65, refusals: 321 });
    expect(new Set(activity.map(({ bans }) => bans)).size).toBeGreaterThan(3);
  });
});
