import { expect, test } from "../../../../lib/shim/vitest.ts";
import { ROUND, run } from "../support.ts";
import { BO, GAG, MUTE, scene, SILENCE } from "./scene.ts";

const [NOT, SESSION, TIMED, PERMANENT] = [0, 1, 2, 3];

test.for([
  ["Mute", MUTE, "muted"],
  ["Gag", GAG, "gagged"],
] as const)("SetClient%s blocks with or without a row", async ([kind, type, blocked], { start }) => {
  const { net, server, bo, state, rejoin } = await scene(start);
  const set = (on: number, minutes = -1, save = 0): number =>
    server.callNative(`SourceComms_SetClient${kind}`, bo, on, minutes, save, "by a plugin");
  const get = (): number => server.callNative(`SourceComms_GetClient${kind}Type`, bo);
  expect([get(), set(0), set(1), set(1, 5), get(), state(bo)]).toEqual([NOT, 0, 1, 0, SESSION, blocked]);
  expect([set(0), set(1, 5), get(), set(0), state(bo)]).toEqual([1, 1, TIMED, 1, "free"]);

  expect([set(1, 10, 1), set(0), set(1, 10, 1), state(bo), set(0)]).toEqual([1, 1, 1, blocked, 1]);
  server.advance(ROUND);
  expect(state(bo)).toBe("free");
  const row = { type, authid: BO, length: 600, aid: 0, reason: "by a plugin", RemoveType: null };
  expect(await net.rows("comms")).toMatchObject([row, row]);
  run(server, `sm_${kind} Bo 0`);
  expect(get()).toBe(PERMANENT);
  expect(state(rejoin(bo))).toBe(blocked);
});

test("a native that is misused raises an error, and changes nothing", async ({ start }) => {
  const { server, bo, state } = await scene(start);
  const loading = server.join("Dee", { inGame: false });
  server.callNative("SourceComms_SetClientMute", 0, 1, 5, 0, "");
  server.callNative("SourceComms_GetClientGagType", loading);
  server.callNative("SourceComms_SetClientGag", bo, 1, 0, 1, "");
  server.callNative("SourceComms_SetClientGag", bo, 0, -1, 1, "");
  expect(server.takeErrors().map(({ message }) => message)).toEqual(
    ["Invalid client index 0", "is not in game", "Permanent gag", "Removing"].map((part) =>
      expect.stringContaining(part),
    ),
  );
  expect(state(bo)).toBe("free");
});

test("OnBlockAdded fires once the row is stored, and never for a block without one", async ({ start }) => {
  const { server, ana, bo, cy, as } = await scene(start);
  const added = server.watchForward("SourceComms_OnBlockAdded");
  ana.command("sm_silence Bo 5 noise");
  expect(added).toEqual([]);
  server.command("sm_gag Cy -1");
  cy.leave();
  server.settle();
  as(ana, "sm_mute @all 10");
  expect(added).toEqual([
    [ana.index, bo.index, 5, SILENCE, "noise"],
    [0, -1, -1, GAG, ""],
  ]);
});

test("OnBlockRemoved says whether a row changed", async ({ start }) => {
  const { server, ana, bo, cy, as } = await scene(start);
  const removed = server.watchForward("SourceComms_OnBlockRemoved");
  for (const command of ["sm_silence Bo 5", "sm_unsilence Bo sorry", "sm_gag @all -1"]) as(ana, command);
  run(server, "sm_ungag Cy");
  expect(removed).toEqual([
    [ana.index, bo.index, 6, "sorry"],
    [0, cy.index, 15, ""],
  ]);
});
