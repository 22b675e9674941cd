import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseSmc } from "../../../lib/formats/smc.ts";
import { games } from "../../../lib/shim/games/index.ts";
import { Cookies, Databases, Licences, restInPawn, steamWorks } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { withTranslations } from "../../support/translations.ts";
import { arrive, cvars, flagsOf, trustfactor, valueOf, watch } from "./support.ts";

const steamId = "STEAM_1:0:7";
const plain = () => ({ plugins: [trustfactor()], strictNatives: true, seed: undefined });

test.for([[[]], [[restInPawn]], [[steamWorks]]])(
  "with no checks, each person is rated once and gets no flag for free",
  ([extensions], { start }) => {
    const server = start({ ...plain(), extensions });
    const { loaded } = watch(server);
    const cookieFirst = arrive(server, "Ana", { inGame: false });
    const gameFirst = arrive(server, "Bo", { authorized: false });
    const bot = server.join("Bot", { bot: true });
    expect(loaded()).toEqual([]);
    cookieFirst.enter();
    gameFirst.authorize();
    server.advance(1);
    expect(loaded()).toEqual(["", ""]);
    server.advance(30);
    expect(loaded()).toEqual([]);
    for (const index of [bot.index, 0, -1, 20, 9999])
      expect(server.callNative("IsClientTrustFactorLoaded", index)).toBe(0);
    for (const native of ["GetClientTrustFactors", "GetClientTrustLevel"]) server.callNative(native, bot);
    for (const factor of [0, 3, 8192]) server.callNative("GetClientTrustFactorValue", gameFirst, factor);
    expect(server.takeErrors().map(({ message }) => /have loaded|exactly one/.exec(message)?.[0])).toEqual([
      ...Array(2).fill("have loaded"),
      ...Array(3).fill("exactly one"),
    ]);
  },
);

test("stored play time carries over, and reaching the threshold is a change", ({ start }) => {
  const server = start(plain());
  server.use(Cookies).store(steamId, "TrustPlayTime", "298");
  const { loaded, changed } = watch(server);
  const ana = arrive(server, "Ana", { steamId, team: 1 });
  server.advance(60);
  expect([loaded(), changed(), valueOf(server, ana, "t")]).toEqual([[""], [], 299]);
  server.advance(60);
  expect([changed(), server.callNative("GetClientTrustLevel", ana)]).toEqual([[">t"], 1]);
  server.changeLevel("two");
  server.advance(1);
  expect(loaded()).toEqual(["t"]);
  ana.leave();
  server.settle();
  expect(server.use(Cookies).stored(steamId, "TrustPlayTime")).toBe("300");
  expect(flagsOf(server, arrive(server, "Bo"))).toBe("");
});

test("cookies that come late cost neither the rating nor the stored time", ({ start }) => {
  const server = start(plain());
  server.settle();
  server.use(Cookies).store(steamId, "TrustPlayTime", "5000");
  server.use(Databases).thread.secondsPerOperation = 100;
  const { loaded, changed } = watch(server);
  const ana = server.join("Ana", { steamId });
  server.advance(21);
  expect(loaded()).toEqual([""]);
  server.use(Databases).thread.secondsPerOperation = 0;
  server.advance(90);
  expect([changed(), valueOf(server, ana, "t")]).toEqual([[">t"], 5000]);
});

test("the donor flag follows the settings and the admin cache", ({ start }) => {
  const server = start(plain());
  const { changed } = watch(server);
  const [root, vip] = [arrive(server, "Ana", { flags: "z" }), arrive(server, "Bo", { flags: "ao" })];
  expect([flagsOf(server, root), flagsOf(server, vip)]).toEqual(["d", ""]);
  server.command("sm_trustfactor_donorflag op; sm_trustfactor_donorflag o!; sm_trustfactor_version 1");
  server.advance(0.1);
  expect(changed()).toEqual(["d>", ">d"]);
  expect(["donorflag", "version"].map((name) => server.cvar(`sm_trustfactor_${name}`).string)).toEqual([
    "op",
    "25w21a",
  ]);
  expect(server).toHaveLogged('not "o!"');
  vip.client.admin = undefined;
  server.advance(5.1);
  expect(changed()).toEqual(["d>"]);
});

test("a premium account needs SteamWorks, and an app from the game or the owner's gamedata", ({ start }) => {
  const gamedata = '"Games" { "tf" { "Keys" { "PremiumAppId" "77" } } }';
  for (const [app, files] of [
    [459, {}],
    [77, { "addons/sourcemod/gamedata/trustfactor.games.txt": gamedata }],
  ] as const) {
    const server = start({ ...plain(), game: { ...games.generic, folder: "tf" }, extensions: [steamWorks], files });
    server.use(Licences).grant(steamId, app);
    expect([flagsOf(server, arrive(server, "Ana", { steamId })), flagsOf(server, arrive(server, "Bo"))]).toEqual([
      "f",
      "",
    ]);
  }
});

test("a late load rates by the owner's config, and a reload rates again", ({ start }) => {
  const server = start({ files: { "cfg/sourcemod/plugin.trustfactor.cfg": "sm_trustfactor_minservertime 0\n" } });
  const { loaded, changed } = watch(server);
  arrive(server, "Ana");
  server.load(trustfactor());
  server.advance(1);
  expect([loaded(), changed()]).toEqual([["t"], []]);
  expect(server).toHaveLogged('sm_trustfactor_apikey ""');
  expect(server.command("sm_reload_playertrust")).toContain("rated afresh");
  server.advance(1);
  expect([loaded(), changed()]).toEqual([["t"], []]);
  expect(server).toHaveLogged("reloaded everyone's trust factors");
});

test("sm_checktrust shows each value, whatever the immunity, in the admin's language", ({ start }) => {
  const server = start({ ...plain(), copy: withTranslations, cvars: cvars({ minservertime: 10 }) });
  const [ana, udo] = [arrive(server, "Ana", { flags: "b" }), arrive(server, "Udo", { flags: "b", language: "de" })];
  const bo = server.join("Bo", { flags: "z", immunity: 99 });
  ana.command("sm_checktrust Bo");
  server.advance(1);
  ana.command("sm_checktrust Bo");
  udo.command("sm_checktrust Bo");
  expect(ana.console.slice(0, 5)).toEqual([
    "Bo has not been rated yet.",
    "Trust factors of Bo:",
    "- t  Minutes on the servers: 0 (at least 10)",
    "? f  Premium account: not checked",
    "+ d  Donor: yes",
  ]);
  expect([ana.console.length, ana.console.at(-1), udo.console.at(-1)]).toEqual([
    16,
    "Trust level: 1/13",
    "Vertrauensstufe: 1/13",
  ]);
  ana.command("sm_reload_playertrust");
  expect(flagsOf(server, bo)).toBe("d");
});

const read = (file: string) => readFileSync(join(packageRoot, file), "utf8");

test("the manual has every cvar with its default, and each translation every phrase", ({ start }) => {
  const own = start(plain()).cvars.all.filter(({ name }) => name.startsWith("sm_trustfactor_"));
  const rows = [...read("docs/owners/trustfactor.md").matchAll(/^\| `(sm_trustfactor_\w+)` +\| (\S+)/gm)];
  expect(Object.fromEntries(rows.map(([, name, value]) => [name, value.replaceAll("`", "")]))).toEqual(
    Object.fromEntries(own.map(({ name, string }) => [name, string || "Empty"])),
  );
  const outline = (folder: string) =>
    parseSmc(read(`translations/${folder}/trustfactor.phrases.txt`), folder).sections[0].sections.map(
      ({ name, pairs }) => `${name} ${pairs.at(-1)!.value.match(/\{\d\}/g)}`,
    );
  for (const language of ["de", "es", "ru"]) expect(outline(language)).toEqual(outline("."));
});
