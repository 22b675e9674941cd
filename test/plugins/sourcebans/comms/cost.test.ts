import { expect, test } from "../../../../lib/shim/vitest.ts";
import { onBothEngines } from "../../../support/database.ts";
import { arrive, databases, family, network } from "../support.ts";
import { BO, GAG, MUTE, stateOn } from "./scene.ts";

onBothEngines("with all six plugins", (engine) => {
  test("the join of a player with blocks and a history costs one operation", async ({ start }) => {
    const net = await network(start, engine);
    await net.ban({ authid: BO, length: 10 });
    await net.block({ type: MUTE, authid: BO, aid: await net.admin("Ana", "STEAM_0:0:7") });
    await net.block({ type: GAG, authid: BO, length: 3600 });
    const server = net.server({ plugins: family.slice(1) });
    databases(server).operations.length = 0;
    const bo = arrive(server, "Bo", { steamId: BO });
    server.advance(10);
    expect([stateOn(server, bo), server.callNative("SBPP_CheckerGetClientsComms", bo)]).toEqual(["silenced", 2]);
    expect(databases(server).operations).toHaveLength(1);
    expect(databases(server).blockingCalls).toBe(0);
  });
});
