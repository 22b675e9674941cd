import { readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { migrate } from "../../../tools/db/migrate.ts";
import { compiledSource } from "../../support/compile.ts";
import { onBothEngines } from "../../support/database.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { arrive, CONFIGS, faults, network, run, sbpp, SOURCEMOD, sourcebansCfg } from "./support.ts";

const CONFIG = `${CONFIGS}/sourcebans.cfg`;
/** 10.0.0.5 */
const hostip = 0x0a000005;

onBothEngines("the server's id", (engine) => {
  test("is found by its address; behind NAT, bans are stored without one", async ({ start }) => {
    const net = await network(start, engine);
    await net.insert("servers", { sid: 3, ip: "203.0.113.9", port: 27015, rcon: "", modid: 0 });
    const stated = net.server({ config: { ServerID: -1, ServerIP: "203.0.113.9" }, cvars: { hostip } });
    const hidden = net.server({ config: { ServerID: -1 }, cvars: { hostip } });
    run(stated, "sm_addban 10 STEAM_0:0:1");
    run(hidden, "sm_addban 10 STEAM_0:0:2");
    expect(await net.rows("bans")).toMatchObject([
      { sid: 3, adminIp: "203.0.113.9" },
      { sid: 0, adminIp: "10.0.0.5" },
    ]);
    expect(run(stated, "sb_status")).toContain("Server id: 3, found at 203.0.113.9:27015");
    expect(faults(stated)).toEqual([]);
    expect(faults(hidden)).toEqual([expect.stringMatching(/not registered.*10.0.0.5:27015.*ServerIP/)]);
  });

  test("AutoAddServer registers it once, with the RCON password only if asked", async ({ start }) => {
    const net = await network(start, engine);
    const rcon_password = "it's'); --";
    for (const AutoAddServer of [1, 2, 3]) {
      const cvars = { hostport: 27000 + AutoAddServer, rcon_password };
      const server = net.server({ game: "l4d2", config: { ServerID: -1, AutoAddServer }, cvars });
      run(server, "sb_reload");
    }
    expect(await net.rows("servers")).toMatchObject([
      { ip: "127.0.0.1", port: 27001, rcon: "", modid: 16 },
      { port: 27002, rcon: rcon_password },
    ]);
  });
});

test("if AutoAddServer fails, that is logged and bans go on", async ({ start }) => {
  const net = await network(start, "SQLite");
  await net.db.query("alter table sb_servers drop column modid");
  const server = net.server({ config: { ServerID: -1, AutoAddServer: 1 } });
  run(server, "sm_addban 5 STEAM_0:0:1");
  expect(await net.rows("bans")).toMatchObject([{ sid: 0 }]);
  expect(faults(server)[0]).toMatch(/AutoAddServer failed.*modid/);
});

test("sb_id wins over ServerID, and a change loads that server's admins", async ({ start }) => {
  const net = await network(start, "SQLite");
  await net.admin("Ana", "STEAM_0:0:7", { srv_flags: "z" }, { server_id: 200 });
  const server = net.server();
  const ana = arrive(server, "Ana", { steamId: "STEAM_1:0:7" });
  run(server, "sb_id 200");
  ana.command("sm_addban 5 STEAM_0:0:1");
  server.settle();
  expect(await net.rows("bans")).toMatchObject([{ sid: 200 }]);
  expect(run(server, "sb_status")).toContain("Server id: 200, from sb_id");
});

test("the file is read again at a map change and by sb_reload, and what a slip hides stays as it was", async ({
  start,
}) => {
  const net = await network(start, "SQLite");
  const server = net.server();
  const idAfter = (text: string | Buffer, command: string): string => {
    server.files.write(CONFIG, text);
    run(server, command);
    return /Server id: (\d+)/.exec(run(server, "sb_status"))![1];
  };
  expect(idAfter(sourcebansCfg({ ServerID: 2 }), "changelevel next")).toBe("2");
  const saved = `\ufeff${sourcebansCfg({ ServerID: 3 }).toLowerCase().replaceAll("\n", "\r\n")}`;
  expect(idAfter(Buffer.from(saved, "utf16le"), "sb_reload")).toBe("3");
  expect(idAfter(sourcebansCfg({ Unban: 1 }).slice(0, -2), "sb_reload")).toBe("3");
  expect(server).toHaveConsole(/sourcebans.cfg:1: "SourceBans" has no closing/);
  expect(idAfter(sourcebansCfg({ ServerID: 5, DatabasePrefix: "a`b" }), "sb_reload")).toBe("5");
  expect(server).toHaveConsole(/sourcebans.cfg:6: "DatabasePrefix" must be/);
  expect(idAfter(sourcebansCfg({ ServerID: 6, ServerIP: "here" }, '"BanTime" { "x" "y" }'), "sb_reload")).toBe("6");
  expect(server).toHaveLogged(/sourcebans.cfg:6: "ServerIP" must be an IPv4 address/);
  expect(server).toHaveLogged(/"x" is not a number of minutes/);
});

test("the shipped files load without a complaint, and with no SDKTools or admin menu", ({ start }) => {
  const files = Object.fromEntries(
    ["sourcebans.cfg", "sourcesleuth_whitelist.cfg"].map((name) => [
      `${CONFIGS}/${name}`,
      readFileSync(path.join(packageRoot, "configs/sourcebans", name)),
    ]),
  );
  const plugins = (["main", "admcfg", "checker", "sleuth"] as const).map(sbpp);
  const server = start({ plugins, files, strictNatives: true });
  server.settle();
  expect(server.plugins.all.map(({ runnable }) => runnable)).toEqual([true, true, true, true]);
  expect([...server.logs, ...faults(server)]).toEqual([]);
  for (const cvar of ["sb_version", "sbchecker_version", "sm_sourcesleuth_version"]) {
    expect(server.cvar(cvar).string).toBe("1.8.0");
  }
  expect(server.files.readText("cfg/sourcemod/Sm_SourceSleuth.cfg")).toContain('sm_sleuth_actions "4"');
});

test.skipIf(!hasMariadb)(
  "a MariaDB without tables is named as the fault, and bans wait for them",
  async ({ start }) => {
    const net = await network(start, "MariaDB", { migrated: false });
    const server = net.server();
    expect(run(server, "sm_addban 5 STEAM_0:0:1")).toContain("This is saved here");
    expect(faults(server)).toEqual([expect.stringMatching(/no table sb_bans.*typepawn db migrate/)]);
    await migrate(net.db);
    server.advance(16);
    expect(await net.rows("bans")).toHaveLength(1);
  },
);

test("basebans is unloaded and moved to plugins/disabled", async ({ start }) => {
  const net = await network(start, "SQLite");
  const { smx } = compiledSource('console.log("stock");', "basebans");
  const files = { [`${SOURCEMOD}/plugins/basebans.smx`]: smx, [`${SOURCEMOD}/plugins/disabled/basebans.smx`]: "old" };
  const server = net.server({ files });
  server.advance(1);
  expect(server.plugins.all.map(({ file }) => file)).toEqual(["sbpp_main.smx"]);
  expect(server.files.list(`${SOURCEMOD}/plugins`)).toEqual(["disabled"]);
  expect(server.files.read(`${SOURCEMOD}/plugins/disabled/basebans.smx`)).toEqual(Buffer.from(smx));
});
