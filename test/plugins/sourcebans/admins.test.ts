import { createHash } from "node:crypto";
import { describe } from "vitest";
import { parseSmc } from "../../../lib/formats/smc.ts";
import type { Player, TestServer } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";
import { onBothEngines } from "../../support/database.ts";
import { hasMariadb } from "../../support/mariadb.ts";
import { joinedAtOnce } from "../../support/pace.ts";
import { id, rightsOf, rightsOfAll } from "./rights.ts";
import { arrive, CONFIGS, cutOff, databases, faults, network, reconnect, run, sbpp, SOURCEMOD } from "./support.ts";
import { withSqlite } from "./support.ts";

const plugins = ["admcfg"] as const;

function mayUse(server: TestServer, player: Player, command: string): boolean {
  server.clearOutput();
  player.command(command);
  return !player.console.join().includes("access");
}

function backedUp(server: TestServer): string[] {
  const text = server.files.read(`${CONFIGS}/sb_admins.cfg`)!;
  return parseSmc(text, "sb_admins.cfg").sections[0].sections.map(({ name }) => name);
}

onBothEngines("admins", (engine) => {
  test("those linked to this server load, with their flags, group and immunity", async ({ start }) => {
    const net = await network(start, engine);
    await net.group("Mods", "bc", 20);
    await net.group("Empty", "", 90);
    await net.insert("servers_groups", { server_id: 1, group_id: 4 });
    await net.admin("own", "STEAM_0:0:1", { srv_flags: "d?e", immunity: 5 });
    await net.admin('in "a" \\ group', id(2), { srv_flags: "d", srv_group: "mods", immunity: 5 }, { srv_group_id: 4 });
    await net.admin("higher", id(3), { srv_group: "Mods", immunity: 30 });
    await net.admin("empty group", id(4), { srv_group: "Empty", srv_flags: "a" });
    await net.admin("other server", id(5), { srv_flags: "z" }, { server_id: 2 });
    await net.admin("other servers", id(6), { srv_flags: "z" }, { srv_group_id: 1 });
    await net.insert("admins_servers_groups", { admin_id: 0, group_id: 0, srv_group_id: -1, server_id: 1 });
    const server = net.server({ plugins });
    const rights = ["de 5", "bcd 20", "bc 30", "a 0", "none", "none"];
    expect(rightsOfAll(server, [1, 2, 3, 4, 5, 6])).toEqual(rights);
    expect(backedUp(server)).toEqual(["own", 'in "a" \\ group', "higher", "empty group"]);
    expect([...faults(server), ...server.logs]).toEqual([]);

    const backupOnly = start({ root: server.files.root, plugins: [sbpp("admcfg")] });
    expect(rightsOfAll(backupOnly, [1, 2, 3, 4, 5, 6])).toEqual(rights);
  });

  test("RequireSiteLogin and the enabled column leave admins out", async ({ start }) => {
    const net = await network(start, engine);
    await net.insert("servers_groups", { server_id: 1, group_id: 4 });
    await net.admin("visited", id(1), { srv_flags: "b", lastvisit: 5 });
    await net.admin("never", id(2), { srv_flags: "b" });
    await net.admin("never, by group", id(3), { srv_flags: "b" }, { srv_group_id: 4 });
    await net.admin("disabled", id(4), { srv_flags: "b", lastvisit: 5, enabled: 0 });
    expect(rightsOfAll(net.server({ config: { RequireSiteLogin: 1 } }), [1, 2, 3, 4])).toEqual([
      "b 0",
      "none",
      "none",
      "none",
    ]);
  });

  test("overrides apply to commands, to groups of commands and to groups of admins", async ({ start }) => {
    const net = await network(start, engine);
    const group_id = await net.group("Mods", "o");
    await net.insert("overrides", { type: "group", name: "sourcebans", flags: "p" });
    await net.insert("overrides", { type: "command", name: "sm_listbans", flags: "" });
    // SourceMod looks a group's rule for a group of commands up by the command's own name.
    await net.insert("srvgroups_overrides", { group_id, type: "group", name: "sm_banip", access: "allow" });
    await net.insert("srvgroups_overrides", { group_id, type: "command", name: "sm_unban", access: "deny" });
    await net.admin("flag d", id(1), { srv_flags: "d" });
    await net.admin("flag p", id(2), { srv_flags: "p" });
    await net.admin("mod", id(3), { srv_group: "Mods" });
    await net.admin("mod with flag p", id(4), { srv_group: "Mods", srv_flags: "p" });
    const access = (server: TestServer): string[] =>
      [1, 2, 3, 4].map((n) => {
        const player = arrive(server, `P${n}`, { steamId: id(n) });
        return ["sm_banip", "sm_unban", "sm_listbans"].filter((command) => mayUse(server, player, command)).join(" ");
      });
    const expected = ["sm_listbans", "sm_banip sm_unban sm_listbans", "sm_banip sm_listbans", "sm_banip sm_listbans"];
    const server = net.server({ plugins: ["admcfg", "checker"] });
    expect(access(server)).toEqual(expected);
    await net.db.query("alter table sb_overrides rename column flags to broken");
    const offline = net.restart(server);
    expect(access(offline)).toEqual(expected);
    expect(run(offline, "sb_status")).toMatch(/Admins: not loaded: .*flags/);

    await net.db.query("alter table sb_overrides rename column broken to flags");
    await net.db.table("overrides").delete();
    run(offline, "sm_rehash");
    expect(access(offline)).toEqual(["sm_banip", "", "sm_banip", "sm_banip"]);
  });
});

describe("reloading", () => {
  test("one silent sm_rehash takes a removed admin's rights away", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.admin("Ana", id(1), { srv_flags: "bd" });
    await net.admin("Bo", id(2), { srv_flags: "z" });
    const server = net.server({ plugins });
    const [ana, bo] = [1, 2].map((n) => arrive(server, `P${n}`, { steamId: id(n) }));
    const flat = arrive(server, "Flat", { flags: "k" });
    await net.db.table("admins").where({ user: "Bo" }).delete();
    await net.db.table("admins").where({ user: "Ana" }).update({ srv_flags: "b" });
    expect(run(server, "sm_rehash")).toBe("");
    expect([ana, bo, flat].map(rightsOf)).toEqual(["b 0", "none", "k 0"]);
    expect(backedUp(server)).toEqual(["Ana"]);
  });

  test("an admin who is only in an old backup has no rights once the database has answered", async ({ start }) => {
    const net = await network(start, "SQLite");
    const old = `"Admins" { "CONSOLE" { "auth" "steam" "identity" "STEAM_ID_SERVER" }
      "Bo" { "auth" "steam" "identity" "${id(2)}" "flags" "z" } }`;
    const server = net.server({
      plugins,
      files: { [`${CONFIGS}/sb_admins.cfg`]: old },
      settled: false,
      ...joinedAtOnce,
    });
    const bo = server.join("Bo", { steamId: id(2) });
    expect(rightsOf(bo)).toBe("z 0");
    server.settle();
    expect(rightsOf(bo)).toBe("none");
    expect(server.logs).toEqual([]);
  });

  test("the admin check waits for a load, but not for long", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.admin("Ana", id(1), { srv_flags: "b" });
    const server = net.server({ settled: false, ...joinedAtOnce });
    const checked = server.watchForward("OnClientPostAdminCheck");
    const rechecked = server.watchForward("SBPP_OnClientPostAdminCheck");
    const ana = server.join("Ana", { steamId: id(1) });
    expect(checked).toEqual([]);
    server.settle();
    expect([checked, rechecked, rightsOf(ana)]).toEqual([[[ana.index]], [[ana.index]], "b 0"]);

    databases(server).thread.secondsPerOperation = 60;
    server.command("sm_rehash");
    const bo = server.join("Bo");
    expect([checked.length, rightsOf(ana)]).toEqual([1, "b 0"]);
    server.advance(4);
    expect(checked.at(-1)).toEqual([bo.index]);
  });

  test("a plugin that implements SBPP_OnClientPreAdminCheck takes the check over", async ({ start }) => {
    const net = await network(start, "SQLite");
    const takeover = compiledSource(
      `/** @forward */
      declare function SBPP_OnClientPreAdminCheck(handler: (part: number) => boolean): void;
      SBPP_OnClientPreAdminCheck((part) => { console.log("part", part); return true; });`,
      "takeover",
    );
    const server = net.server({ plugins: [takeover], settled: false, ...joinedAtOnce });
    const checked = server.watchForward("OnClientPostAdminCheck");
    server.join("Ana");
    server.advance(5);
    expect(server.console.filter((line) => line.startsWith("part"))).toEqual(["part 1", "part 2"]);
    expect(checked).toEqual([]);
  });

  test("EnableAdmins 0 loads only overrides, and BackupConfigs 0 writes nothing", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.admin("Ana", id(1), { srv_flags: "z" });
    await net.insert("overrides", { type: "command", name: "sb_status", flags: "" });
    const server = net.server({ config: { EnableAdmins: 0, BackupConfigs: 0 } });
    run(server, "sm_rehash");
    const ana = arrive(server, "Ana", { steamId: id(1) });
    expect([rightsOf(ana), mayUse(server, ana, "sb_status")]).toEqual(["none", true]);
    expect(server.files.list(CONFIGS)).toEqual(["sourcebans.cfg"]);
  });

  test("in a server's own database every admin counts", ({ start }) => {
    const server = start({ plugins: [sbpp("main")] });
    server.settle();
    const insert = `insert into sb_admins (user, authid, password, gid, email, extraflags, srv_flags)
      values ('Ana', '${id(1)}', '', 0, '', 0, 'z')`;
    withSqlite(server, "sourcebans", (file) => file.exec(insert));
    run(server, "sm_reloadadmins; sm_rehash");
    expect(rightsOfAll(server, [1])).toEqual(["z 0"]);
  });

  test("a removed admin keeps nothing though the backup cannot be written", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.admin("Ana", id(1), { srv_flags: "z" });
    const server = net.server({ plugins });
    server.files.write(`${CONFIGS}/sb_admins.27015.cfg.new/in the way`, "");
    await net.db.table("admins").where({ user: "Ana" }).delete();
    run(server, "sm_rehash");
    server.changeLevel("other");
    expect([backedUp(server), rightsOfAll(server, [1])]).toEqual([["Ana"], ["none"]]);
  });
});

describe("the backup", () => {
  test.for(["s3cret", "Ж".repeat(21), "x".repeat(44), "y".repeat(120)])(
    "holds %s as its hash",
    async (srv_password, { start }) => {
      const net = await network(start, "SQLite");
      await net.admin("Ana", id(1), { srv_flags: "z", srv_password });
      const text = net.server().files.readText(`${CONFIGS}/sb_admins.cfg`);
      expect(text).not.toContain(srv_password);
      expect(text).toContain(createHash("sha256").update(`STEAM_0:0:1\n${srv_password}`).digest("hex"));
    },
  );

  test.skipIf(!hasMariadb)("keeps admins and their passwords through an outage", async ({ start }) => {
    const net = await network(start, "MariaDB");
    await net.admin("Ana", id(1), { srv_flags: "z", srv_password: "s3cret" });
    let server = net.server({ plugins });
    const rightsWith = (_password: string): string => {
      const ana = server.join("Ana", { steamId: id(1), info: { _password } });
      const rights = rightsOf(ana);
      ana.leave();
      return rights;
    };
    expect(["wrong", "", "s3cret"].map(rightsWith)).toEqual(["none", "none", "z 0"]);
    const hash = /sha256:\w+/.exec(server.files.readText(`${CONFIGS}/sb_admins.cfg`)!)![0];
    cutOff(server);
    server = net.restart(server);
    expect(["wrong", "", hash, "s3cret", "wrong"].map(rightsWith)).toEqual(["none", "none", "none", "z 0", "none"]);
    const ana = server.join("Ana", { steamId: id(1), info: { _password: "s3cret" } });
    run(server, "sm_rehash");
    expect(rightsOf(ana)).toBe("z 0");

    await net.db.table("admins").update({ srv_password: "changed" });
    reconnect(server);
    expect(rightsOf(ana)).toBe("none");
  });

  test("that cannot be read or written is logged, and the admins load all the same", async ({ start }) => {
    const net = await network(start, "SQLite");
    await net.admin("Ana", id(1), { srv_flags: "z" });
    const files = { [`${CONFIGS}/overrides_backup.cfg`]: "}", [`${CONFIGS}/sb_admins.27015.cfg.new/in the way`]: "" };
    const server = net.server({ files });
    expect(rightsOfAll(server, [1])).toEqual(["z 0"]);
    expect(faults(server)).toEqual([
      expect.stringContaining("overrides_backup.cfg:1: this } closes nothing"),
      expect.stringContaining("sb_admins.27015.cfg: cannot be written"),
    ]);
  });

  test("sbpp_admcfg reads a file as an editor saved it, and names a fault's line", ({ start }) => {
    const admins = `\ufeff"admins"\r\n{\r\n"Ana" { "Auth" "IP" "identity" "192.0.2.1" "flags" "b" "password" "clear" }\r\n
      "Bad" { "identity" "nobody" }\r\n"Cut" {`;
    const server = start({
      files: { [`${CONFIGS}/sb_admins.cfg`]: Buffer.from(admins, "utf16le"), [`${SOURCEMOD}/configs/core.cfg`]: "}" },
    });
    const ana = server.join("Ana", { ip: "192.0.2.1", info: { _password: "clear" } });
    server.load(sbpp("admcfg"));
    server.settle();
    expect(rightsOf(ana)).toBe("b 0");
    expect(server).toHaveLogged(/sb_admins.cfg:5: "nobody" is no steam identity/);
    expect(server).toHaveLogged(/sb_admins.cfg:6: "Cut" has no closing/);
  });
});
