import { restInPawn, steamWorks, type TestServer, Web, type WebReply } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { APP, arrive, flagsOf, KEY, SteamStandIn, valueOf, watch, withKey } from "./support.ts";

const ALL = "pslgobve";
const both = [
  ["REST in Pawn", restInPawn],
  ["SteamWorks", steamWorks],
] as const;
const everythingShown = (server: TestServer) => JSON.stringify([server.output.map(({ text }) => text), server.errors]);

test.for(both)(
  "%s: thresholds mean at least, and what Steam hides or does not know is not granted",
  ([, extension], { start }) => {
    const server = start({ ...withKey(), extensions: [extension] });
    const steam = new SteamStandIn(server);
    const people = [
      [{}, ALL],
      [{ days: 29, level: 1, badge: 0, minutes: 24 * 60 - 1 }, "psve"],
      [{ days: 1, years: 3, vacBans: 1 }, "pslgobe"],
      [{ economy: "probation" }, "pslgobv"],
      [{ visibility: 2 }, "sve"],
      [{ cards: 2000, level: 300 }, "pslgove"],
      [null, ""],
    ] as const;
    const { loaded, changed } = watch(server);
    const players = people.map(([person], place) => {
      // The first has an account number past 31 bits.
      const steamId = `STEAM_1:1:${place || 2_000_000_000}`;
      steam.set(steamId, person);
      return server.join(`P${place}`, { steamId });
    });
    server.advance(8);
    expect(players.map((player) => flagsOf(server, player))).toEqual(people.map(([, flags]) => flags));
    expect([loaded().length, changed(), server.logs]).toEqual([people.length, [], []]);
    expect([..."lgbove"].map((letter) => valueOf(server, players[2], letter))).toEqual([2, 24, 1, 1, 1, 0]);
  },
);

test("a full server takes one call for profiles and one for bans, and a new map takes none", ({ start }) => {
  const server = start(withKey());
  const steam = new SteamStandIn(server);
  const players = Array.from({ length: 20 }, (_, place) => server.join(`P${place}`));
  server.advance(12);
  const counts = () => ["Summaries", "Bans", "Badges", "Owned"].map((method) => steam.calls(method).length);
  expect(counts()).toEqual([1, 1, 20, 20]);
  server.changeLevel("two");
  server.advance(1);
  expect(new Set(players.map((player) => flagsOf(server, player)))).toEqual(new Set([ALL]));
  expect(counts()).toEqual([1, 1, 20, 20]);
});

test("only what is switched on is asked for and granted, and a reload asks again", ({ start }) => {
  const server = start(withKey({ checkbans: 0, checksteamlvl: 0, minsteamlevel: 0 }));
  const steam = new SteamStandIn(server);
  const ana = arrive(server, "Ana");
  expect([flagsOf(server, ana), steam.calls().length]).toEqual(["psgo", 2]);
  server.command("sm_trustfactor_checkbans 1; sm_trustfactor_checkprofile 0; sm_trustfactor_mingametime 25");
  server.advance(3);
  expect([flagsOf(server, ana), steam.calls().length]).toEqual(["ve", 3]);
  steam.set(ana.steamId, { vacBans: 1 });
  server.command("sm_reload_playertrust");
  server.advance(3);
  expect(flagsOf(server, ana)).toBe("e");
});

const troubles: [string, WebReply, number][] = [
  ["429", { status: 429, body: `<html>${KEY}</html>` }, 10],
  ["403", { status: 403, body: `<html>${KEY}</html>` }, 10],
  ["500", { status: 500, body: `<html>${KEY}</html>` }, 10],
  ["no connection", { error: "Connection refused" }, 10],
  ["silence", { seconds: 999 }, 10],
  ["a web page", { body: `<html>${KEY}</html>` }, 10],
  ["other JSON", { json: { players: KEY } }, 10],
  ["Retry-After", { status: 429, headers: { "Retry-After": "400" } }, 2],
];

test.for(troubles)(
  "%s: nothing is granted, calls back off, the key stays secret, and it mends",
  ([, reply, mostCalls], { start }) => {
    for (const [, extension] of both) {
      const server = start({
        ...withKey({ checkprofile: 0, checksteamlvl: 0, checkgametime: 0 }),
        extensions: [extension],
      });
      const steam = new SteamStandIn(server);
      const { loaded, changed } = watch(server);
      steam.trouble = () => reply;
      server.join("Ana");
      server.advance(14);
      expect(loaded()).toEqual([""]);
      server.advance(590);
      expect(steam.calls().length).toBeGreaterThan(1);
      expect(steam.calls().length).toBeLessThanOrEqual(mostCalls);
      expect(server.logs).toEqual([expect.stringContaining("GetPlayerBans failed")]);
      expect(everythingShown(server)).not.toContain(KEY.slice(0, 12));
      steam.trouble = () => undefined;
      server.advance(410);
      expect(changed()).toEqual([">ve"]);
    }
  },
);

test("a stray 429 is retried quietly, and one failing account does not hold up the next", ({ start }) => {
  const server = start(withKey());
  const steam = new SteamStandIn(server);
  steam.trouble = ({ url }) =>
    url.pathname.includes("Summaries") && steam.calls("Summaries").length === 1 ? { status: 429 } : undefined;
  expect([flagsOf(server, arrive(server, "Ana")), server.logs]).toEqual([expect.stringMatching(/lg.?bve/), []]);
  steam.trouble = ({ url }) => (url.searchParams.get("steamid") === "76561197960265738" ? { status: 500 } : undefined);
  const bo = server.join("Bo", { steamId: "STEAM_1:0:5" });
  server.advance(600);
  const cy = server.join("Cy");
  server.advance(15);
  expect([flagsOf(server, bo), flagsOf(server, cy)]).toEqual(["psove", ALL]);
});

test("a wrong key is named but not shown, and the right one takes effect at once", ({ start }) => {
  const server = start(withKey({ apikey: "WRONG-SECRET" }));
  new SteamStandIn(server);
  const ana = arrive(server, "Ana");
  server.advance(200);
  expect(server).toHaveLogged("check sm_trustfactor_apikey");
  expect(everythingShown(server)).not.toContain("SECRET");
  server.cvar("sm_trustfactor_apikey").set(` ${KEY} `);
  server.advance(3);
  expect(flagsOf(server, ana)).toBe(ALL);
});

test("an answer about someone who has left does not go to the slot's next player", ({ start }) => {
  const server = start(withKey());
  const steam = new SteamStandIn(server);
  const ana = server.join("Ana");
  while (steam.calls("Summaries").length === 0) server.advance(0.02);
  ana.leave();
  steam.set("STEAM_1:0:5", null);
  const bo = arrive(server, "Bo", { steamId: "STEAM_1:0:5" });
  expect([bo.index, flagsOf(server, bo)]).toEqual([ana.index, ""]);
});

test("with no extension, or no steam.inf, players are rated and the log says why", ({ start }) => {
  const bare = start({ ...withKey(), extensions: [] });
  expect(flagsOf(bare, arrive(bare, "Ana"))).toBe("");
  expect(bare).toHaveLogged("neither of the extensions");
  const unknownGame = start({ ...withKey(), files: {} });
  new SteamStandIn(unknownGame);
  expect(flagsOf(unknownGame, arrive(unknownGame, "Ana"))).toBe("pslobve");
  expect(unknownGame).toHaveLogged("steam.inf");
});

test.for(both)("%s: the old script's address works, in both of its formats", ([, extension], { start }) => {
  const script = "http://127.0.0.1:9/tfcache.php?site=1";
  const server = start({ ...withKey({ apikey: "", playercacheurl: ` ${script} ` }), extensions: [extension] });
  const web = server.use(Web);
  const rate = (reply: WebReply) => {
    web.serve(script, reply);
    const player = server.join("Ana");
    server.advance(14);
    const result = [flagsOf(server, player), ...[..."lgb"].map((letter) => valueOf(server, player, letter))];
    player.leave();
    return result;
  };
  const value = (text: string) => ({ body: JSON.stringify({ value: text }) });
  expect(rate(value("020703001A000004D2"))).toEqual([ALL, 26, 1234, 3]);
  expect(Object.fromEntries(web.requests[0].url.searchParams)).toEqual({
    site: "1",
    steamId: expect.stringMatching(/^7656\d{13}$/),
    appId: `${APP}`,
    cdata: "15",
  });
  expect(web.requests[0].headers).toMatchObject({ "x-trustfactor": "25w21a", accept: "application/json" });
  expect(rate(value("021800000000000000"))).toEqual(["", 0, 0, 0]);
  expect(rate(value("0127000200000018"))).toEqual(["pslgob", 2, 24, 2]);
  if (extension === steamWorks) expect(rate({ body: "020703001A000004D2" })[0]).toBe(ALL);
  for (const reply of [
    value("0207"),
    value("030703001A000004D2"),
    value("02zz03001A000004D2"),
    { status: 507, body: "Player" },
  ])
    expect(rate(reply)).toEqual(["", 0, 0, 0]);
  server.command("sm_trustfactor_checkbans 0");
  expect(rate(value("020703001A000004D2"))[0]).toBe("pslgob");
  expect(web.requests.at(-1)!.url.searchParams.get("cdata")).toBe("7");
});

test("a script that knows no JSON is read through SteamWorks, though REST in Pawn is there too", ({ start }) => {
  const script = "http://127.0.0.1:9/tfcache.php";
  const server = start({ ...withKey({ apikey: "", playercacheurl: script }), extensions: [restInPawn, steamWorks] });
  server.use(Web).serve(script, { body: "0127000200000018" });
  const ana = server.join("Ana");
  server.advance(14);
  expect([flagsOf(server, ana), flagsOf(server, arrive(server, "Bo"))]).toEqual(["pslgob", "pslgob"]);
  expect(server.use(Web).requests).toHaveLength(3);
  expect(server.takeErrors()).toHaveLength(1);
});
