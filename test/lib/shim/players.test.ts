import { describe } from "vitest";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { fn, Natives, OUT, recording, ref, type Script, scripted, withScripts } from "./support/scripted.ts";

function setUp(start: Start, scripts: Record<string, Script> = {}, files = {}) {
  const server = start({ ...withScripts(scripted("watcher", scripts)), files });
  return { server, sm: new Natives(server.plugin("watcher")) };
}

describe("clients", () => {
  const arrival = ["OnClientConnected", "OnClientAuthorized", "OnClientPutInServer", "OnClientPostAdminCheck"];
  const departure = ["OnClientDisconnect", "OnClientDisconnect_Post"];

  test("leave and come back at a change of map, with the same user id and a new serial", ({ start }) => {
    const log: string[] = [];
    const { server, sm } = setUp(start, recording(log, 0, ...arrival, ...departure));
    const ana = server.join("Ana");
    const serial = sm.call("GetClientSerial", ana.index);
    server.changeLevel("other");
    expect(log).toEqual([...arrival, ...departure, ...arrival]);
    expect([sm.call("GetClientOfUserId", ana.userId), sm.call("GetClientFromSerial", serial)]).toEqual([ana.index, 0]);
  });

  test("have no ID and no admin check until they are authorised", ({ start }) => {
    const log: string[] = [];
    const { server, sm } = setUp(start, recording(log, 0, "OnClientPostAdminCheck"));
    const ana = server.join("Ana", { steamId: "[U:1:15]", authorized: false });
    const id = (type: number) => sm.text("GetClientAuthId", ana.index, type, OUT, true);
    expect([id(1), log]).toEqual(["STEAM_ID_STOP_IGNORING_RETVALS", []]);
    ana.authorize();
    expect([id(1), id(2), id(3), ...log]).toEqual([
      "STEAM_1:1:7",
      "[U:1:15]",
      "76561197960265743",
      "OnClientPostAdminCheck",
    ]);
  });

  test("can be refused, or kicked before they enter", ({ start }) => {
    const log: string[] = [];
    const { server } = setUp(start, {
      ...recording(log, 0, "OnClientPutInServer"),
      OnClientConnect: (sm, args) =>
        sm.text("GetClientName", args.int(1), OUT) !== "Eve" || void args.setString(2, args.int(3), "Not you"),
      OnClientAuthorized: (sm, args) => sm.call("KickClient", args.int(1), "Bye %N", ref(args.int(1))),
    });
    expect(server.join("Eve")).toBeKicked("Not you");
    expect(server.join("Bob")).toBeKicked("Bye Bob");
    expect([log, server.clients.all]).toEqual([[], []]);
  });

  test("stay out while the engine bans them", ({ start }) => {
    const { server, sm } = setUp(start);
    const bob = server.join("Bob");
    sm.call("BanClient", bob.index, 5, 1, "", "Banned", "", 0);
    server.advance(299);
    expect(bob).toBeKicked("Banned");
    expect(server.join("Bob", { steamId: bob.steamId })).toBeKicked("banned");
    server.advance(2);
    expect(server.join("Bob", { steamId: bob.steamId }).connected).toBe(true);
  });

  test("keep their flags when the admin cache is rebuilt", ({ start }) => {
    const { server, sm } = setUp(start);
    const ana = server.join("Ana", { flags: "bz" });
    sm.call("DumpAdminCache", 1, true);
    expect(sm.call("GetUserFlagBits", ana.index)).toBe((1 << 1) | (1 << 14));
  });
});

test("targeting knows names, ids, groups, filters and immunity", ({ start }) => {
  const { server, sm } = setUp(start, { First: (sm, args) => sm.call("PushArrayCell", args.int(2), 1) + 1 });
  const mod = server.join("Mod", { flags: "c", immunity: 5 });
  server.join("Boss", { immunity: 9 });
  const bob = server.join("Bob", { steamId: "STEAM_1:0:3" });
  server.join("Robot", { bot: true });
  sm.call("AddMultiTargetFilter", "@first", fn("First"), "the first", false);
  const find = (pattern: string, filters = 0) => {
    const targets = new Int32Array(8);
    const count = sm.call(
      "ProcessTargetString",
      pattern,
      mod.index,
      targets,
      8,
      filters,
      new Uint8Array(32),
      32,
      ref(0),
    );
    return count > 0 ? [...targets.subarray(0, count)] : count;
  };
  expect(["BOB", `#${bob.userId}`, "#STEAM_1_0_3", "#Bob"].map((pattern) => find(pattern))).toEqual([
    [3],
    [3],
    [3],
    [3],
  ]);
  expect([find("@all"), find("@all", 8), find("@!me", 32), find("@first")]).toEqual([
    [1, 3, 4],
    [1, 2, 3, 4],
    [3],
    [1],
  ]);
  expect([find("bo"), find("Boss"), find("Robot", 32), find("@dead"), find("Zed")]).toEqual([-7, -4, -6, -5, 0]);
});

test("an admin's name is shown to admins only", ({ start }) => {
  const { server, sm } = setUp(start);
  const players = [server.join("Ana", { flags: "b" }), server.join("Mod", { flags: "b" }), server.join("Bob")];
  sm.call("ShowActivity2", players[0].index, "[SM] ", "Did it.");
  expect(players.flatMap(({ chat }) => chat)).toEqual(["[SM] Did it.", "[SM] Ana: Did it.", "[SM] ADMIN: Did it."]);
});

describe("text", () => {
  const phrase = (...pairs: string[]) => `"Phrases"\n{\n"has"\n{\n${pairs.join("\n")}\n}\n}\n`;

  test("is in each player's language, else in English", ({ start }) => {
    const { server, sm } = setUp(
      start,
      {},
      {
        "addons/sourcemod/translations/t.txt": phrase('"#format" "{1:s},{2:d}"', '"en" "{1} has {2}"'),
        "addons/sourcemod/translations/de/t.txt": phrase('"de" "{2} hat {1}"'),
      },
    );
    sm.call("LoadTranslations", "t");
    const players = ["de", "fr"].map((language) => server.join(language, { language }));
    for (const { index } of players) sm.call("PrintToChat", index, "\x04%t%c", "has", "Ana", ref(3), ref(33));
    expect(players.flatMap(({ chat }) => chat)).toEqual(["3 hat Ana!", "Ana has 3!"]);
  });

  test("may borrow SourceMod's common phrases when their files are absent", ({ start }) => {
    const { server, sm } = setUp(start);
    sm.call("LoadTranslations", "common.phrases");
    expect([sm.text("Format", OUT, "%t, %t", "Yes", "No matching client"), server.logs]).toEqual([
      "Yes, No matching client",
      [],
    ]);
  });

  test("in a user message reaches chat, unless a hook blocks it", ({ start }) => {
    const { server, sm } = setUp(start, { Censor: (sm, args) => (sm.call("BfReadByte", args.int(2)) === 2 ? 3 : 0) });
    const ana = server.join("Ana");
    sm.call("HookUserMessage", sm.call("GetUserMessageId", "SayText2"), fn("Censor"), true, -1);
    for (const author of [1, 2]) {
      const message = sm.call("StartMessage", "SayText2", ref(ana.index), 1, 0);
      for (const byte of [author, 1]) sm.call("BfWriteByte", message, byte);
      sm.call("BfWriteString", message, `\x03from ${author}`);
      sm.call("EndMessage");
    }
    expect(ana.chat).toEqual(["from 1"]);
  });
});
