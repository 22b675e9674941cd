import path from "node:path";
import { describe } from "vitest";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { basecommScenarios, blockScenarios } from "../../plugins/sourcebans/comms/scenarios.ts";
import { BO, NASTY_REASON, scene, type Setup, stateOn } from "../../plugins/sourcebans/comms/scene.ts";
import { arrive, ROUND, run, sbpp, SOURCEMOD, sourcebansCfg } from "../../plugins/sourcebans/support.ts";
import { onBothEngines } from "../../support/database.ts";
import { databasesCfg } from "../../support/databases-cfg.ts";
import { referencePlugin, sourcemodHome, spcomp, withRealServer } from "../support/index.ts";
import { inOriginal, originalServer, panelNetwork } from "./original.ts";

const stock = {
  basecomm: () => referencePlugin("basecomm"),
  copy: () => ({ [`${SOURCEMOD}/translations`]: path.join(sourcemodHome(), "translations") }),
};
const onSqlite: Setup = { engine: "SQLite", ...stock };

onBothEngines("blocks through the stock basecomm", (engine) => {
  blockScenarios({ engine, ...stock });
  basecommScenarios({ engine, ...stock });
});

test("the stock admin menu has our category beside basecomm's item, and both count", async ({ start }) => {
  const options = { plugins: [referencePlugin("adminmenu") as `${string}.smx`], ignoreLeaksOf: ["adminmenu"] };
  const { net, server, ana, bo, cy, state } = await scene(start, onSqlite, options);
  for (const choices of [
    ["Voice and chat", "Mute player", "Bo", "30 min", "Spam"],
    ["Player Commands", "Gag", "Cy", "Gag"],
  ]) {
    ana.command("sm_admin");
    for (const choice of choices) ana.choose(choice);
    server.settle();
  }
  expect([bo, cy].map(state)).toEqual(["muted", "gagged"]);
  expect((await net.rows("comms")).map(({ length }) => length)).toEqual([1800, -1]);
});

describe("beside the original sbpp_comms", () => {
  async function bothServers(start: Parameters<typeof panelNetwork>[0]) {
    const net = await panelNetwork(start);
    for (const server_id of [1, 2])
      await net.insert("servers", { sid: server_id, ip: "", port: server_id, rcon: "", modid: 0 });
    const aid = await net.admin("Ana", "STEAM_1:0:7", { srv_flags: "dj", immunity: 10 });
    await net.insert("admins_servers_groups", { admin_id: aid, group_id: 0, srv_group_id: -1, server_id: 2 });
    const ours = net.server({ plugins: ["comms", "report"] });
    const theirs = originalServer(start, net, ["main", "comms", "report"], [referencePlugin("basecomm")]);
    return { net, ours, theirs };
  }

  test("each enforces, ends and lifts the other's blocks", async ({ start }) => {
    const { ours, theirs } = await bothServers(start);
    for (const [n, [issuer, other]] of [
      [ours, theirs],
      [theirs, ours],
    ].entries()) {
      const who = { steamId: `STEAM_1:0:${100 + n}` };
      const first = arrive(issuer, `P${n}`, who);
      for (const command of [`sm_mute P${n} 2 noise`, `sm_gag P${n} 0 spam`]) run(issuer, command);
      const second = arrive(other, `P${n}`, who);
      expect(stateOn(other, second)).toBe("silenced");
      for (const server of [ours, theirs]) server.advance(125);
      expect([stateOn(issuer, first), stateOn(other, second)]).toEqual(["gagged", "gagged"]);

      run(other, `sm_ungag P${n} sorry`);
      first.leave();
      expect([stateOn(issuer, arrive(issuer, `P${n}`, who)), stateOn(other, second)]).toEqual(["free", "free"]);
    }
  });

  test("a block that the original makes reaches a player who is on our server", async ({ start }) => {
    const { ours, theirs } = await bothServers(start);
    const [bo] = [ours, theirs].map((server) => arrive(server, "Bo", { steamId: BO }));
    run(theirs, "sm_silence Bo 30");
    ours.advance(ROUND);
    expect(stateOn(ours, bo)).toBe("silenced");
  });

  test("the same commands give the same rows", async ({ start }) => {
    const { net, ours, theirs } = await bothServers(start);
    const rowsFrom = async (server: typeof ours) => {
      const ana = arrive(server, "Ana", { steamId: "STEAM_1:0:7", ip: "192.0.2.1" });
      const bo = arrive(server, "Bo 'Ж'", { steamId: BO, ip: "192.0.2.2" });
      for (const [who, line] of [
        [ana, "/mute Bo 45 it's loud"],
        [ana, "/unmute Bo quiet now"],
        [ana, "/silence Bo 0"],
        [ana, "/unsilence Bo"],
        [ana, "/gag Bo no length"],
        [undefined, "sm_ungag Bo by console"],
        [undefined, "sm_mute Bo -1 for now"],
        [undefined, "sm_unmute Bo"],
        [ana, "/gag @all -1"],
        [ana, "/ungag @all"],
      ] as const) {
        if (who) who.say(line);
        else server.command(line);
        server.advance(2);
      }
      server.callNative("SourceComms_SetClientGag", bo, 1, 5, 1, "by a plugin");
      server.callNative("SourceComms_SetClientMute", bo, 1, 5, 0, "no row");
      ana.command("sm_report");
      ana.choose("Bo");
      ana.say(NASTY_REASON);
      server.settle();

      const [blocks, reports] = [await net.rows("comms"), await net.rows("submissions")];
      for (const table of ["comms", "submissions"]) await net.db.table(table).delete();
      const unlike = { bid: 0, sid: 0, created: 0, subid: 0, submitted: 0, server: 0 };
      return [...blocks, ...reports].map((row) => {
        return { ...row, ...unlike, ends: row.ends - row.created, RemovedOn: Boolean(row.RemovedOn) };
      });
    };
    const rows = await rowsFrom(ours);
    expect(rows).toHaveLength(7);
    expect(rows).toEqual(await rowsFrom(theirs));
  });
});

test("a plugin built against the original's include calls our natives and hears our forward", async ({ start }) => {
  const source = `#include <sourcemod>
    #include <sourcecomms>
    public void OnPluginStart() { RegServerCmd("use_natives", Use); }
    Action Use(int args) {
      SourceComms_SetClientMute(2, true);
      SourceComms_SetClientGag(2, true, 5, true);
      PrintToServer("kinds %d %d", SourceComms_GetClientMuteType(2) == bSess, SourceComms_GetClientGagType(2) == bTime);
      return Plugin_Handled;
    }
    public void SourceComms_OnBlockAdded(int client, int target, int time, int type, char[] reason) {
      PrintToServer("added %d %d %d %d %s", client, target, time, type == TYPE_GAG, reason);
    }`;
  const smx = spcomp(source, { includeFolders: [inOriginal("scripting/include")], allowWarnings: true });
  const { server, bo, state } = await scene(start, onSqlite, { plugins: [{ name: "third-party", smx }] });
  expect(run(server, "use_natives")).toBe("kinds 1 1\nadded 0 2 5 1 Gagged through natives");
  expect(state(bo)).toBe("silenced");
});

test("on real SourceMod, which has no players here, the console's commands work", async ({ start }) => {
  const net = await panelNetwork(start);
  const row = { submitted: net.now, ModID: 0, email: "", ip: "", archiv: 0, SteamId: BO, name: "Bo", subname: "Cy" };
  await net.insert("submissions", { ...row, reason: "it's 🎲 %s" });
  const members = ["main", "comms", "report"] as const;
  const files = {
    ...Object.fromEntries(members.map((member) => [`plugins/sbpp_${member}.smx`, sbpp(member).smx])),
    "configs/databases.cfg": databasesCfg("sourcebans", net.mariadb),
    "configs/sourcebans/sourcebans.cfg": sourcebansCfg({ ServerID: 1 }),
  };
  await withRealServer({ files }, async (server) => {
    await server.command("sm plugins reload sbpp_comms");
    expect(await server.command("sm_gag")).toEqual([expect.stringContaining("sm_gag <target>")]);
    expect(await server.command("sc_fw_block 3 60 [U:1:2003]")).toEqual([]);
    await server.command("sm_reports");
    await server.waitFor(/#1 .* Cy reported Bo .*: it's 🎲 %s/);
    await server.command("sm_reports dismiss 1");
    await server.waitFor(/Dismissed report #1/);
    await expect.poll(() => net.rows("submissions")).toMatchObject([{ archiv: 1 }]);
    expect(server.errors()).toEqual([]);
  });
});
