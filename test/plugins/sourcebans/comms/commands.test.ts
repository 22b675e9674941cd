import { Team } from "../../../../lib/shim/games/l4d2/index.ts";
import { Voice } from "../../../../lib/shim/natives/sdktools/voice.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { compiled } from "../../../support/compile.ts";
import { withTranslations } from "../../../support/translations.ts";
import { arrive, network, ROUND, run } from "../support.ts";
import { BO, GAG, MUTE, plain, scene } from "./scene.ts";

test("a session block outlasts the unloading of sbpp_main, and then of sbpp_comms", async ({ start }) => {
  const { server, bo, state } = await scene(start);
  run(server, "sm_gag Bo -1");
  run(server, "sm plugins unload sbpp_main; sm plugins unload sbpp_comms");
  run(server, "sm plugins load sbpp_main; sm plugins load sbpp_comms");
  expect(state(bo)).toBe("gagged");
});

test("with neither basecomm nor SDKTools, the admin hears that a mute has no effect here", async ({ start }) => {
  const { net, server } = await scene(start);
  expect(run(server, "sm_mute Cy 5")).not.toContain("no effect");
  const has = server.natives.has.bind(server.natives);
  server.natives.has = (name) => name !== "SetClientListeningFlags" && has(name);
  expect(run(server, "sm_mute Bo 5")).toContain("Mutes have no effect on this server");
  expect(await net.rows("comms")).toHaveLength(2);
});

test("the second word is a length, or else starts the reason", async ({ start }) => {
  const { net, server } = await scene(start);
  arrive(server, "Big Dee");
  for (const words of ["", "spam and more", "2h", '1501 "in quotes"', "5x over", "2 days spam", "1.5h", "30 seconds"]) {
    run(server, `sm_gag "Big Dee" ${words}`);
    run(server, "sm_ungag Dee");
  }
  expect((await net.rows("comms")).map(({ length, reason }) => [length / 60, reason])).toEqual([
    [30, ""],
    [30, "spam and more"],
    [120, ""],
    [1501, "in quotes"],
    [30, "5x over"],
    [2880, "spam"],
  ]);
  expect(server).toHaveLogged("Gagged Big Dee for 1 d 1 h 1 min. Reason: in quotes");
});

test("what cannot be done is refused with its cause, and leaves no row", async ({ start }) => {
  const { net, server, ana, bo, as, state } = await scene(start);
  server.join("Boss", { flags: "b", immunity: 50 });
  server.join("Pending", { authorized: false });
  server.join("Robot", { bot: true });
  for (const [command, answer] of [
    ["sm_gag Nobody", "No matching client"],
    ["sm_gag Boss", "Unable to target"],
    ["sm_gag Robot", "bot"],
    ["sm_gag Pending", "not confirmed yet"],
    ["sm_gag Cy 99999999999", "0 is permanent"],
    ["sm_gag @all 0", "1 to 30 minutes"],
    ["sm_gag @all 31", "1 to 30 minutes"],
    ["sm_unmute Cy", "Cy is not muted"],
    ["sm_ungag Cy", "Cy is not gagged"],
    [`sc_fw_block 1 60 ${BO}`, ""],
  ]) {
    expect(as(ana, command), command).toContain(answer);
  }
  expect(run(server, "sm_mute")).toContain("sm_mute <target> [minutes] [reason]");
  expect(run(server, `sc_fw_block 4 60 ${BO}`)).toContain("3");
  expect(run(server, "sc_fw_ungag BOT")).toContain("Steam ID");
  expect(run(server, "sc_fw_block 1 60 STEAM_0:0:999") + run(server, "sc_fw_ungag STEAM_0:0:999")).toBe("");
  expect([state(bo), await net.rows("comms")]).toEqual(["free", []]);
});

test("a block is stored only if it adds time, and unsilence needs both kinds", async ({ start }) => {
  const { net, ana, bo, as, state } = await scene(start);
  as(ana, "sm_gag Bo 30");
  for (const minutes of [30, 10, -1]) expect(as(ana, `sm_gag Bo ${minutes}`)).toContain("already gagged");
  expect(as(ana, "sm_unsilence Bo")).toContain("not both muted and gagged");
  as(ana, "sm_silence Bo 0");
  expect(as(ana, "sm_mute Bo 0")).toContain("already muted");
  expect(as(ana, "sm_silence Bo 0")).toContain("already silenced");
  as(ana, "sm_ungag Bo");
  expect(state(bo)).toBe("muted");
  expect(await net.rows("comms")).toMatchObject([
    { type: GAG, length: 1800, RemoveType: "U" },
    { type: MUTE, length: 0, RemoveType: null },
    { type: GAG, length: 0, RemoveType: "U" },
  ]);
});

test("sm_comms shows a player's own blocks, and the time left", async ({ start }) => {
  const { server, bo, cy, as } = await scene(start);
  run(server, "sm_mute Bo 0 music");
  run(server, "sm_gag Bo 62");
  server.advance(61);
  expect(as(bo, "sm_comms")).toMatch(/muted permanently. Reason: music\n.*gagged for 1 h 1 min\.$/);
  expect(as(cy, "sm_comms")).toContain("neither muted nor gagged");
});

test("a block that the panel has just sent has its row's reason, and can be lifted for good", async ({ start }) => {
  const { net, server, bo, as, state, time } = await scene(start);
  await net.block({ type: GAG, authid: BO, created: time() - 2, length: 600 });
  run(server, `sc_fw_block 2 600 ${BO}`);
  expect(as(bo, "sm_comms")).toContain("from the panel");
  run(server, "sm_ungag Bo");
  server.advance(ROUND);
  expect([state(bo), await net.rows("comms")]).toMatchObject(["free", [{ RemoveType: "U" }]]);
});

test("when the panel lifts one of two rows, the other counts again", async ({ start }) => {
  const { net, server, bo, state } = await scene(start);
  const bid = await net.block({ type: MUTE, authid: BO });
  await net.block({ type: MUTE, authid: BO, length: 3600 });
  server.advance(ROUND);
  await net.db.table("comms").where({ bid }).delete();
  run(server, `sc_fw_unmute ${BO}`);
  expect(state(bo)).toBe("muted");
});

test("a mute keeps a player's other voice flags, and comes back if a plugin clears it", async ({ start }) => {
  const { server, bo } = await scene(start);
  const voice = server.use(Voice).of(bo.client);
  run(server, "sm_mute Bo 5");
  voice.flags = 4;
  server.advance(6);
  expect(voice.flags).toBe(5);
  run(server, "sm_unmute Bo");
  expect(voice.flags).toBe(4);
});

test("each player reads in their own language", async ({ start }) => {
  const { server, ana, cy, as } = await scene(start, plain, { copy: withTranslations });
  const [dirk, ivan] = [arrive(server, "Dirk", { language: "de" }), arrive(server, "Ivan", { language: "ru" })];
  as(ana, "sm_gag Dirk 5");
  expect(dirk).toHaveChat("Dein Chat ist für 5 Min. gesperrt.");
  expect(ivan).toHaveChat("Чат отключён на 5 мин: Dirk.");
  expect(cy).toHaveChat("Gagged Dirk for 5 min.");
});

test("a gagged player can ready up, pause and report, and no line of theirs shows", async ({ start }) => {
  const net = await network(start, "SQLite");
  await net.block({ type: GAG, authid: BO });
  const server = net.server({ game: "l4d2", plugins: ["comms", "report", compiled("plugins/match/pause/index.ts")] });
  const bo = arrive(server, "Bo", { steamId: BO, team: Team.Survivors });
  const cy = arrive(server, "Cy", { team: Team.Infected });
  const says = (...lines: string[]): void => {
    for (const line of lines) {
      bo.say(line);
      server.advance(1);
    }
  };
  says("!report Cy", "keeps shooting us", "!pause");
  expect(server.paused).toBe(true);
  says("hello", "!ready");
  bo.sayTeam("hello team");
  cy.say("!ready");
  server.advance(7);
  expect(server.paused).toBe(false);
  expect(await net.rows("submissions")).toMatchObject([{ name: "Cy", reason: "keeps shooting us" }]);
  for (const player of [bo, cy]) expect(player).not.toHaveChat(/Bo ?: /);
  expect(bo).toHaveChat(/Cy ?: +!ready/);
});
