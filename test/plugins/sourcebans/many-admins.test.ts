import { games } from "../../../lib/shim/games/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { addSupporters, id, insertMany, rightsOf, rightsOfAll } from "./rights.ts";
import { arrive, faults, family, network, run, sbpp } from "./support.ts";

const BO = "STEAM_1:0:1002";

test("10,000 admins and 100 players fit, through a rehash, a map change and a start from the backup", async ({
  start,
}) => {
  const net = await network(start, "SQLite");
  await addSupporters(net, 10_000);
  const server = net.server({ plugins: family.slice(1), game: { ...games.generic, maxClients: 101 } });
  const players = Array.from({ length: 100 }, (_, n) => server.join(`P${n}`, { steamId: id(100_000_100 + n * 100) }));
  await net.db.table("admins").where({ user: "Supporter 100" }).delete();
  await net.db.table("admins").update({ immunity: 2 });
  run(server, "sm_rehash");
  server.changeLevel("other");
  server.advance(5);
  expect(players.map(rightsOf)).toEqual(["none", ...Array<string>(99).fill("a 2")]);
  expect(run(server, "sb_status")).toMatch(/Admins: 9999, in 1 groups[^]*Players: 100 of 100 checked/);
  await net.ban({ authid: BO });
  expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();

  const backupOnly = start({ root: server.files.root, plugins: [sbpp("admcfg")] });
  expect(rightsOfAll(backupOnly, [100_000_100, 100_009_975, 100_010_000])).toEqual(["none", "none", "a 2"]);
  const knows = backupOnly.join("Knows", { steamId: id(100_009_925), info: { _password: "s3cret" } });
  expect(rightsOf(knows)).toBe("a 2");
}, 120_000);

test.for([
  [
    "20000 admins on this server",
    20_000,
    "sb_admins (user, authid, password, gid, email, extraflags)",
    "'Web ' || i, '', '', 0, '', 0",
  ],
  ["1000 groups", 1000, "sb_srvgroups (name, flags, immunity, groups_immune)", "'Group ' || i, 'a', 0, ''"],
  ["1000 overrides", 1001, "sb_overrides (type, name, flags)", "'command', 'sm_some_long_command_' || i, 'z'"],
  [
    '1000 overrides in the group "Mods"',
    1001,
    "sb_srvgroups_overrides (group_id, type, name, access)",
    "1, 'command', 'sm_some_long_command_' || i, 'deny'",
  ],
] as const)("past %s nobody has rights, bans work, and the fault is shown", async (each, { start }) => {
  const [limit, count, into, values] = each;
  const net = await network(start, "SQLite");
  await net.group("Mods", "b");
  await net.admin("Ana", id(1), { srv_flags: "z" });
  await net.ban({ authid: BO });
  const server = net.server({ plugins: ["admcfg"] });
  const ana = arrive(server, "Ana", { steamId: id(1) });
  await insertMany(net, count, into, values);
  await net.db.query("insert into sb_admins_servers_groups select aid, 0, -1, 1 from sb_admins where user like 'Web%'");
  run(server, "sm_rehash");
  expect(rightsOf(ana)).toBe("none");
  expect(rightsOfAll(start({ root: server.files.root, plugins: [sbpp("admcfg")] }), [1])).toEqual(["none"]);
  expect(run(server, "sb_status")).toContain(`Admins: refused: there are more than ${limit}`);
  expect(faults(server)).toEqual([expect.stringContaining(limit)]);
  expect(arrive(server, "Bo", { steamId: BO })).toBeKicked();

  const table = into.split(" ")[0];
  await net.db.query(`delete from ${table} where rowid = (select max(rowid) from ${table})`);
  run(server, "sm_rehash");
  expect(run(server, "sb_status")).not.toContain("more than");
  expect(rightsOf(ana)).toBe("z 0");
  expect(rightsOfAll(start({ root: server.files.root, plugins: [sbpp("admcfg")] }), [1])).toEqual(["z 0"]);
});
