import { expect, test } from "../../../../lib/shim/vitest.ts";
import { onBothEngines } from "../../../support/database.ts";
import { arrive, ROUND, run } from "../support.ts";
import { BO, commsCfg, GAG, plain, scene } from "./scene.ts";

const REFUSED = "You may not lift the block on Bo";

onBothEngines("lifting a stored block", (engine) => {
  test("takes its issuer, flag n, or more immunity than the issuer or their group has", async ({ start }) => {
    const { net, server, ana, bo, as, state } = await scene(start, { engine });
    await net.group("Seniors", "j", 40);
    const loner = await net.admin("Loner", "STEAM_0:0:31", { immunity: 40 });
    const member = await net.admin("Member", "STEAM_0:0:32", { immunity: 5, srv_group: "Seniors" });
    const nameless = await net.admin("Web only", "", { immunity: 40 });
    const equal = server.join("Equal", { flags: "j", immunity: 40 });
    const higher = server.join("Higher", { flags: "j", immunity: 41 });
    const exempt = server.join("Exempt", { flags: "jn" });
    const issuer = server.join("Issuer", { flags: "j", steamId: "STEAM_1:0:31" });
    for (const [aid, lifter] of [
      [loner, issuer],
      [member, higher],
      [nameless, exempt],
    ] as const) {
      await net.block({ type: GAG, authid: BO, aid });
      server.advance(ROUND);
      for (const admin of [ana, equal]) expect(as(admin, "sm_ungag Bo")).toContain(REFUSED);
      as(lifter, "sm_ungag Bo");
      expect(state(bo)).toBe("free");
    }
    expect((await net.rows("comms")).map(({ RemovedBy }) => RemovedBy)).toEqual([loner, 0, 0]);
  });
});

test("an admin unknown to the panel owns their blocks, and not the console's", async ({ start }) => {
  const { net, server, ana, bo, as, state } = await scene(start, plain, { files: commsCfg({ ConsoleImmunity: 20 }) });
  const flat = arrive(server, "Flat", { flags: "j", immunity: 15 });
  run(server, "sm_mute Bo 30");
  as(flat, "sm_gag Bo 30");
  server.advance(ROUND);
  expect(await net.rows("comms")).toMatchObject([{ aid: 0 }, { aid: 0 }]);
  expect(as(flat, "sm_unmute Bo")).toContain(REFUSED);
  expect(as(ana, "sm_ungag Bo")).toContain(REFUSED);
  expect(as(flat, "sm_unsilence Bo")).toContain("has another block, which stays");
  expect(state(bo)).toBe("muted");
  as(arrive(server, "Chief", { flags: "j", immunity: 21 }), "sm_unmute Bo");
  expect(state(bo)).toBe("free");
});

test("without a row, equal immunity is enough", async ({ start }) => {
  const { server, ana, bo, cy, as, state } = await scene(start);
  const lower = arrive(server, "Lower", { flags: "j", immunity: 9 });
  const equal = arrive(server, "Equal", { flags: "j", immunity: 10 });
  as(ana, "sm_gag @all -1");
  expect(as(lower, "sm_ungag @all")).toContain(REFUSED);
  as(equal, "sm_ungag Bo");
  expect([bo, cy].map(state)).toEqual(["free", "gagged"]);
});

test("an admin with no Steam account can lift their own block", async ({ start }) => {
  const { net, server, bo, as, state } = await scene(start, plain, { files: commsCfg({ ConsoleImmunity: 20 }) });
  const guest = server.join("Guest", { authorized: false });
  guest.client.admin = server.join("Model", { flags: "j", immunity: 5 }).client.admin;
  as(guest, "sm_gag @all -1");
  expect(state(bo)).toBe("gagged");
  as(guest, "sm_ungag Bo");
  expect([state(bo), await net.rows("comms")]).toEqual(["free", []]);
});

test("DisableUnblockImmunityCheck leaves only the issuer, the console and flag n", async ({ start }) => {
  const files = commsCfg({ DisableUnblockImmunityCheck: 1 });
  const { server, ana, bo, as, state } = await scene(start, plain, { files });
  as(ana, "sm_silence Bo 30");
  expect(as(arrive(server, "Chief", { flags: "j", immunity: 99 }), "sm_unsilence Bo")).toContain(REFUSED);
  as(ana, "sm_ungag Bo");
  run(server, "sm_unmute Bo");
  expect(state(bo)).toBe("free");
});
