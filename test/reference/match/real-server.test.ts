// On real SourceMod, with a plugin that stands for left4dhooks and the game's cvars.
import { expect, test } from "vitest";
import { left4dHooks } from "../../../lib/shim/games/l4d2/left4dhooks.ts";
import { matchPlugin } from "../../plugins/match/support.ts";
import { type RealServer, spcomp, withRealServer } from "../support/index.ts";

const CHEATS = ["god", "sb_stop", "sv_infinite_primary_ammo"];
// prettier-ignore
const gameCvars = {
  god: 0, sb_stop: 0, sv_infinite_primary_ammo: 0, director_no_specials: 0, survivor_limit: 4, z_max_player_zombies: 4,
  z_mob_spawn_min_interval_normal: 90, z_mob_spawn_max_interval_normal: 180,
};

const standIn = () =>
  spcomp(`#include <sourcemod>
public APLRes AskPluginLoad2(Handle self, bool late, char[] error, int size) {
  RegPluginLibrary("left4dhooks");
  ${Object.keys(left4dHooks.natives)
    .map((name) => `CreateNative("${name}", ${name === "L4D2_CTimerStart" ? "StartTimer" : "Nothing"});`)
    .join("\n  ")}
  ${Object.entries(gameCvars)
    .map(([name, value]) => `CreateConVar("${name}", "${value}");`)
    .join("\n  ")}
  RegServerCmd("cheats", PrintCheats);
  return APLRes_Success;
}
any Nothing(Handle plugin, int count) { return 0; }
any StartTimer(Handle plugin, int count) {
  PrintToServer("timer %d %s", GetNativeCell(1), view_as<float>(GetNativeCell(2)) > 1000.0 ? "held" : "running");
  return 0;
}
Action PrintCheats(int count) {
  PrintToServer("%d%d%d", ${CHEATS.map((name) => `FindConVar("${name}").IntValue`).join(", ")});
  return Plugin_Handled;
}
`);

async function startReadyUp(server: RealServer): Promise<void> {
  await server.command("mock event round_start");
  expect(await server.command("mock advance 1")).toEqual(expect.arrayContaining(["timer 7 held", "timer 0 held"]));
  expect(await server.command("cheats")).toEqual(["111"]);
}

test("sm plugins unload_all in ready-up frees the director, and no cheat is on in the next live round", () =>
  withRealServer({ env: { MOCK_CLOCK: "now" } }, async (server) => {
    await server.load("left4dhooks", standIn());
    await server.load("readyup", matchPlugin("readyup").smx);
    await startReadyUp(server);
    const printed = await server.command("sm plugins unload_all");
    expect(printed).toEqual(expect.arrayContaining(["timer 7 running", "timer 0 running"]));
    await server.load("left4dhooks");
    expect(await server.command("cheats")).toEqual(["000"]);
    await server.load("readyup");
    await startReadyUp(server);
    await server.command("sm_forcestart");
    expect(await server.command("mock advance 7")).toContain("timer 7 running");
    expect(await server.command("cheats")).toEqual(["000"]);
    expect(server.errors()).toEqual([]);
  }));

test("ready-up has the caster commands until the caster plugin comes", () =>
  withRealServer({ env: { MOCK_CLOCK: "now" } }, async (server) => {
    await server.load("left4dhooks", standIn());
    await server.load("readyup", matchPlugin("readyup").smx);
    for (const step of ["connect Eve STEAM_1:0:105 10.0.0.5 team=1", "authorize Eve", "enter Eve", "advance 1"]) {
      await server.command(`mock ${step}`);
    }
    const answers = async () => (await server.command("sm_caster Eve")).filter((line) => !line.startsWith("mock "));
    expect(await answers()).toEqual(["[Cast] Eve is now a caster."]);
    expect(await answers()).toEqual(["[Cast] Eve is already a caster."]);
    await server.load("caster_system", matchPlugin("caster_system").smx);
    expect(await answers()).toEqual(["[Cast] Eve is now a caster."]);
    expect(server.errors()).toEqual([]);
  }));
