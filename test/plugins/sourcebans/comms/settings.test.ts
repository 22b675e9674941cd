import { readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "../../../../lib/support/package-root.ts";
import { expect, test } from "../../../../lib/shim/vitest.ts";
import { arrive, ROUND, run, SOURCEMOD } from "../support.ts";
import { BO, COMMS_CFG, commsCfg, CY, GAG, MUTE, plain, scene } from "./scene.ts";

test("DefaultTime is read at each map, from a file as people save it", async ({ start }) => {
  const { net, server } = await scene(start);
  const text = (minutes: number): string => commsCfg({ DefaultTime: minutes })[COMMS_CFG];
  for (const file of [
    `\ufeff${text(5).replaceAll("\n", "\r\n")}`,
    Buffer.from(`\ufeff${text(7)}`, "utf16le"),
    text(9).toUpperCase(),
    text(0),
    text(-3),
  ]) {
    server.files.write(COMMS_CFG, file);
    server.changeLevel("next");
    run(server, "sm_gag Bo");
    run(server, "sm_ungag Bo");
  }
  expect((await net.rows("comms")).map(({ length }) => length)).toEqual([300, 420, 540, 1800, -1]);
  expect(run(server, "sm_gag @all 1")).toContain("only for the session");
});

test("the shipped file gives the menus that no file gives", async ({ start }) => {
  const shipped = { [COMMS_CFG]: readFileSync(path.join(packageRoot, "configs/sourcebans/sourcecomms.cfg")) };
  const panelsWith = async (files = {}) => {
    const { server, ana } = await scene(start, plain, { files });
    ana.command("sm_gag");
    const panels = ["Bo", "Next", "Permanent", "Next"].map((choice) => (ana.choose(choice), ana.panel));
    expect(server.logs).toEqual([]);
    return panels;
  };
  const panels = await panelsWith(shipped);
  expect(panels.join()).toMatch(/Session[^]*14 d[^]*Insulting players[^]*Other/);
  expect(panels).toEqual(await panelsWith());
});

test("MaxLength binds all but the console and flag n, in commands and menus", async ({ start }) => {
  const { net, server, ana, as } = await scene(start, plain, { files: commsCfg({ MaxLength: 20 }) });
  for (const words of ["Bo 21", "Bo 0", "@all 25"]) expect(as(ana, `sm_gag ${words}`)).toContain("at most 20 minutes");
  ana.command("sm_gag");
  ana.choose("Bo");
  expect(ana.panel).toContain("Session");
  expect(ana).not.toSeePanel(/min|Permanent/);
  as(ana, "sm_gag Bo 20");
  as(arrive(server, "Exempt", { flags: "jn" }), "sm_gag Bo 21");
  run(server, "sm_gag Bo 0");
  expect((await net.rows("comms")).map(({ length }) => length)).toEqual([1200, 1260, 0]);
});

test("a ConsoleImmunity over 100 is 0", async ({ start }) => {
  const { server, ana, as } = await scene(start, plain, { files: commsCfg({ ConsoleImmunity: 101 }) });
  run(server, "sm_gag Bo");
  expect(as(ana, "sm_ungag Bo")).toContain("Ungagged Bo");
});

const whitelist = commsCfg({ OnlyWhiteListServers: 1 }, '"ServersWhiteList" { "id" "0" "id" "3" }');

test.for([
  [1, "muted"],
  [0, "silenced"],
] as const)("with a whitelist, server %i leaves a player %s", async ([ServerID, expected], { start }) => {
  const { net, server, bo, cy, state } = await scene(start, plain, { files: whitelist, config: { ServerID } });
  await net.block({ type: MUTE, authid: BO, sid: 3 });
  await net.block({ type: GAG, authid: BO, sid: 4 });
  await net.block({ type: GAG, authid: CY, sid: 0 });
  server.advance(ROUND);
  expect([bo, cy].map(state)).toEqual([expected, "gagged"]);
});

test("a server off its own whitelist keeps its blocks for the visit, unless they are lifted", async ({ start }) => {
  const { net, server, bo, state, rejoin } = await scene(start, plain, { files: whitelist });
  run(server, "sm_silence Bo 30");
  server.advance(ROUND);
  expect(state(bo)).toBe("silenced");
  await net.db.table("comms").where({ type: MUTE }).update({ RemoveType: "U" });
  server.advance(ROUND);
  expect(state(bo)).toBe("gagged");
  expect(state(rejoin(bo))).toBe("free");
});

test("a row's server id is sb_id, else this file's, else that of sbpp_main", async ({ start }) => {
  const { net, server } = await scene(start, plain, { config: { ServerID: -1, ServerIP: "203.0.113.9" } });
  const port = server.cvar("hostport").int;
  await net.insert("servers", { sid: 3, ip: "203.0.113.9", port, rcon: "", modid: 0 });
  run(server, "sm_gag Bo 10");
  server.files.write(COMMS_CFG, commsCfg({ ServerID: 8 })[COMMS_CFG]);
  server.changeLevel("next");
  run(server, "sm_gag Bo 20");
  run(server, "sb_id 9");
  run(server, "sm_gag Bo 30");
  expect((await net.rows("comms")).map(({ sid }) => sid)).toEqual([3, 8, 9]);
});

test("a mistake is logged with its line, and the rest of the file counts", async ({ start }) => {
  const settings = { DefaultTime: 5, MaxLength: "lots", OnlyWhiteListServers: 1, DatabasePrefix: "other" };
  const files = commsCfg(settings, '"CommsTimes" { "soon" "x" }\n"ServersWhiteList" { "id" "me" }');
  const { server } = await scene(start, plain, { files });
  expect(server).toHaveLogged(/sourcecomms.cfg:6: "MaxLength" must be a whole number/);
  expect(server).toHaveLogged(/sourcecomms.cfg:8: "DatabasePrefix" is ignored here: blocks are in sb_comms/);
  expect(server).toHaveLogged(/sourcecomms.cfg:10: "soon" is not a number of minutes/);
  expect(server).toHaveLogged(/sourcecomms.cfg:11: "me" is not a server id/);

  server.files.write(COMMS_CFG, '"SourceComms"\n{\n');
  server.changeLevel("next");
  expect(server).toHaveLogged(/sourcecomms.cfg:1: .*no closing.*what stands before that is in use/);
  expect(run(server, "sm_gag Bo")).toContain("for 5 min");
});

test("a damaged file of held blocks is logged once, and stops nothing", async ({ start }) => {
  const files = { [`${SOURCEMOD}/data/sourcecomms-holds.txt`]: "}" };
  const { server, bo, state } = await scene(start, plain, { files });
  run(server, "sm plugins reload sbpp_comms");
  expect(server.logs).toEqual([expect.stringMatching(/lost over this reload.*sourcecomms-holds.txt:1/)]);
  run(server, "sm_gag Bo");
  expect(state(bo)).toBe("gagged");
});
