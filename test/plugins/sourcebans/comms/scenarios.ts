// What must hold on either database, and with or without basecomm.
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { arrive, databases, outbox, ROUND, run } from "../support.ts";
import { BO, GAG, MUTE, NASTY_NAME, NASTY_REASON, scene, type Setup, shown, stateOn } from "./scene.ts";

export function blockScenarios(setup: Setup): void {
  test("each command blocks, stores the panel's rows, and is lifted by its reverse", async ({ start }) => {
    const { net, aid, ana, bo, cy, as, state, time } = await scene(start, setup);
    const since = time();
    for (const [command, minutes, expected] of [
      ["mute", 30, "muted"],
      ["gag", 0, "gagged"],
      ["silence", -1, "silenced"],
    ]) {
      expect(as(ana, `sm_${command} Bo ${minutes} for ${command}`).toLowerCase()).toContain(`${expected} bo`);
      expect(bo).toHaveChat(new RegExp(`You are (muted|gagged) .* Reason: for ${command}`));
      expect([state(bo), state(cy)]).toEqual([expected, "free"]);
      expect(as(ana, `sm_un${command} Bo sorry`)).toContain(`Un${expected} Bo. Reason: sorry`);
      expect(bo).toHaveChat(/You can use (voice|chat) again/);
      expect(state(bo)).toBe("free");
    }

    const rows = await net.rows("comms");
    const common = { authid: BO, name: "Bo", aid, adminIp: "192.0.2.1", sid: 1 };
    const lifted = { ...common, RemoveType: "U", RemovedBy: aid, ureason: "sorry" };
    expect(rows).toMatchObject([
      { ...lifted, type: MUTE, length: 1800, reason: "for mute" },
      { ...lifted, type: GAG, length: 0, reason: "for gag" },
      { ...lifted, type: MUTE, length: -1, reason: "for silence" },
      { ...lifted, type: GAG, length: -1, reason: "for silence" },
    ]);
    expect(rows.map(({ created, ends }) => ends - created)).toEqual([1800, 0, 7200, 7200]);
    for (const { created, RemovedOn } of rows) {
      for (const stamp of [created, RemovedOn]) expect(Math.abs(stamp - since)).toBeLessThanOrEqual(2);
    }
  });

  test("names and reasons stay text, in rows, in chat and after a rejoin", async ({ start }) => {
    const { net, server, ana, cy, state, rejoin } = await scene(start, setup);
    const dice = arrive(server, NASTY_NAME);
    const { connectionAttempts } = databases(server);
    ana.say(`/gag #${dice.userId} 30 ${NASTY_REASON}`);
    expect(cy).toHaveChat(shown(`Gagged ${NASTY_NAME} for 30 min. Reason: ${NASTY_REASON}`));
    expect(cy.shown("chat").join()).not.toContain("{red}\x04");
    server.settle();

    const again = rejoin(dice);
    expect(again).toHaveChat(shown(`You are gagged for 30 min. Reason: ${NASTY_REASON}`));
    expect(state(again)).toBe("gagged");
    ana.say(`/ungag #${again.userId} "a" ${NASTY_REASON}`);
    server.settle();
    expect(await net.rows("comms")).toMatchObject([
      { type: GAG, length: 1800, name: NASTY_NAME, reason: NASTY_REASON, ureason: `"a" ${NASTY_REASON}` },
    ]);
    expect(databases(server).connectionAttempts).toBe(connectionAttempts);
  });

  test("a timed block outlasts a rejoin, a map and each reload, and ends on time", async ({ start }) => {
    const { net, server, cy: first, state, rejoin, time, advanceTo } = await scene(start, setup);
    const since = time();
    run(server, "sm_silence Cy 15 spam");
    advanceTo(since + 300);
    const cy = rejoin(first);
    expect(cy).toHaveChat("You are muted for 10 min. Reason: spam");
    expect(state(cy)).toBe("silenced");
    for (const upset of ["changelevel next", "sm plugins reload sbpp_comms", "sm plugins reload sbpp_main"]) {
      server.command(upset);
      server.advance(0.1);
      expect(state(cy), upset).toBe("silenced");
      server.advance(ROUND);
    }
    advanceTo(since + 899);
    expect(state(cy)).toBe("silenced");
    server.advance(2.2);
    expect(cy).toHaveChat("You can use voice again");
    expect(state(cy)).toBe("free");
    expect(await net.rows("comms")).toMatchObject([{ RemoveType: null }, { RemoveType: null }]);
  });

  test("a session block outlasts a reload, but not the visit or the map", async ({ start }) => {
    const { server, bo, cy, state, rejoin } = await scene(start, setup);
    run(server, "sm_gag Bo -1");
    run(server, "sm_mute Cy -5");
    run(server, "sm plugins reload sbpp_comms");
    server.advance(ROUND);
    expect([state(bo), state(cy)]).toEqual(["gagged", "muted"]);
    expect(state(rejoin(bo))).toBe("free");
    server.changeLevel("next");
    server.advance(ROUND);
    expect(state(cy)).toBe("free");
  });

  test("of overlapping rows the longest counts, whatever their order and spelling", async ({ start }) => {
    const { net, server, state, time } = await scene(start, setup);
    const created = time() - 10;
    const rows = [
      { type: GAG, length: 0 },
      { type: GAG, length: -1, ends: created + 7200 },
      { type: GAG, length: 40 },
      { type: MUTE, length: 130 },
      { type: MUTE, length: 40 },
      { type: MUTE, length: 5 },
      { type: MUTE, length: 0, RemoveType: "U" },
    ];
    for (const [n, row] of rows.entries()) {
      await net.block({ authid: `STEAM_${n % 2}:0:21`, created, ...row });
      await net.block({ authid: `STEAM_${n % 2}:0:22`, created, ...rows.at(-1 - n) });
    }
    const players = [21, 22].map((n) => arrive(server, `P${n}`, { steamId: `STEAM_1:0:${n}` }));
    server.advance(110);
    expect(players.map(state)).toEqual(["silenced", "silenced"]);
    server.advance(12);
    expect(players.map(state)).toEqual(["gagged", "gagged"]);
  });

  test("a block made or lifted elsewhere reaches a player who is online", async ({ start }) => {
    const { net, server, bo, state } = await scene(start, setup);
    const other = net.server({ plugins: ["comms"], config: { ServerID: 2 } });
    const twin = arrive(other, "Bo", { steamId: BO });
    const bid = await net.block({ type: GAG, authid: "STEAM_0:1:1001" });
    run(other, "sm_mute Bo 60");
    server.advance(ROUND);
    expect(state(bo)).toBe("silenced");

    await net.db.table("comms").where({ bid }).update({ RemoveType: "U" });
    run(other, "sm_unmute Bo");
    for (const each of [server, other]) each.advance(ROUND);
    expect([state(bo), stateOn(other, twin)]).toEqual(["free", "free"]);
  });

  test("the panel's commands take every spelling of an ID, and write nothing", async ({ start }) => {
    const { net, server, bo, cy, state } = await scene(start, setup);
    const added = server.watchForward("SourceComms_OnBlockAdded");
    for (const id of [BO, "STEAM_0:1:1001", "[U:1:2003]", '"[U:1:2003]"', "76561197960267731"]) {
      expect(run(server, `sc_fw_block 3 600 ${id}`)).toBe("");
      expect([state(bo), state(cy)], id).toEqual(["silenced", "free"]);
      run(server, `sc_fw_unmute ${id}`);
      expect(state(bo), id).toBe("gagged");
      run(server, `sc_fw_ungag ${id}`);
      expect(state(bo), id).toBe("free");
    }
    run(server, `sc_fw_block 1 20 ${BO}`);
    run(server, `sc_fw_block 1 0 ${BO}`);
    server.advance(18);
    expect(state(bo)).toBe("muted");
    server.advance(3);
    expect(state(bo)).toBe("free");
    expect([...(await net.rows("comms")), ...added]).toEqual([]);
  });

  test("several players are blocked without rows, and one whose ID is pending is skipped", async ({ start }) => {
    const { net, server, ana, bo, cy, as, state, rejoin } = await scene(start, setup);
    const dee = server.join("Dee", { authorized: false });
    expect(as(ana, "sm_mute @all 1 test")).toMatch(/Skipped Dee[^]*Muted all players for 1 min/);
    expect([bo, cy, dee].map(state)).toEqual(["muted", "muted", "free"]);
    expect(as(ana, "sm_unmute @all")).toMatch(/Skipped Bo: lift a timed[^]*No block was lifted/);
    const again = rejoin(bo);
    run(server, "sm plugins reload sbpp_comms");
    expect([again, cy].map(state)).toEqual(["muted", "muted"]);
    server.advance(61);
    expect([again, cy].map(state)).toEqual(["free", "free"]);
    expect([...(await net.rows("comms")), ...outbox(server)]).toEqual([]);
  });

  test("lifting from everyone ends session blocks, whoever leaves meanwhile", async ({ start }) => {
    const { server, ana, bo, cy, as, state } = await scene(start, setup);
    const [dee, eve] = ["Dee", "Eve"].map((name) => arrive(server, name));
    for (const name of ["Bo", "Cy", "Dee"]) as(ana, `sm_mute ${name} -1`);
    as(ana, "sm_mute Eve 0");
    ana.command("sm_unmute @all");
    ana.leave();
    bo.leave();
    server.settle();
    expect([cy, dee, eve].map(state)).toEqual(["free", "free", "muted"]);
  });

  test("whoever takes a blocked player's slot is free, and one who loads slowly is not", async ({ start }) => {
    const { server, bo, state } = await scene(start, setup);
    server.command("sm_silence Bo 0");
    bo.leave();
    const dee = arrive(server, "Dee");
    expect([dee.index, state(dee)]).toEqual([bo.index, "free"]);
    const slow = arrive(server, "Bo", { steamId: BO, inGame: false });
    slow.enter();
    expect(state(slow)).toBe("silenced");
  });
}

export function basecommScenarios(setup: Setup): void {
  test("another plugin's block through basecomm becomes one session row by the console", async ({ start }) => {
    const { net, server, bo, state, rejoin } = await scene(start, setup);
    run(server, "sm_gag Bo 5");
    server.callNative("BaseComm_SetClientGag", bo, 1);
    server.callNative("BaseComm_SetClientMute", bo, 1);
    server.advance(ROUND);
    expect(state(bo)).toBe("silenced");
    expect(await net.rows("comms")).toMatchObject([{ type: GAG }, { type: MUTE, length: -1, aid: 0, authid: BO }]);
    expect(state(rejoin(bo))).toBe("gagged");
  });

  test("another plugin's lift through basecomm holds until the next join, and leaves the row", async ({ start }) => {
    const { net, server, bo, state, rejoin } = await scene(start, setup);
    run(server, "sm_silence Bo 0");
    server.callNative("BaseComm_SetClientMute", bo, 0);
    expect(state(bo)).toBe("gagged");
    server.callNative("BaseComm_SetClientGag", bo, 0);
    server.advance(2 * ROUND);
    expect(state(bo)).toBe("free");
    expect(await net.rows("comms", { RemoveType: null })).toHaveLength(2);
    expect(state(rejoin(bo))).toBe("silenced");
  });

  test("basecomm may go and come back at any time", async ({ start }) => {
    const { net, server, bo, cy, state } = await scene(start, setup);
    run(server, "sm_silence Bo 30");
    server.unload("basecomm");
    run(server, "sm_silence Cy 30");
    run(server, "sm_unmute Bo");
    expect([bo, cy].map(state)).toEqual(["gagged", "silenced"]);
    server.load(setup.basecomm!());
    expect([bo, cy].map(state)).toEqual(["gagged", "silenced"]);
    run(server, "sm_unsilence Cy");
    expect(state(cy)).toBe("free");
    expect(await net.rows("comms")).toHaveLength(4);
  });

  test("sbpp_comms leaves no block behind, and adopts those that it finds", async ({ start }) => {
    const { net, server, bo, cy, state } = await scene(start, setup);
    run(server, "sm_silence Bo 30");
    server.unload("sbpp_comms");
    server.callNative("BaseComm_SetClientGag", cy, 1);
    expect([bo, cy].map(state)).toEqual(["free", "gagged"]);
    run(server, "sm plugins load sbpp_comms");
    expect([bo, cy].map(state)).toEqual(["silenced", "gagged"]);
    run(server, "sm_ungag Cy");
    expect(state(cy)).toBe("free");
    expect(await net.rows("comms")).toHaveLength(2);
  });

  test("a player without access gets no further with either plugin", async ({ start }) => {
    const { bo, cy, as, state } = await scene(start, setup);
    expect(as(cy, "sm_silence Bo")).toContain("do not have access");
    expect(state(bo)).toBe("free");
  });
}
