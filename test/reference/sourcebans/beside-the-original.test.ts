import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { fillWithStrangers } from "../../../tools/bench/strangers.ts";
import { missingIndexes, missingTables } from "../../../tools/db/schema/inspect.ts";
import { expectNoScans, rowsReadBy } from "../../plugins/sourcebans/rows-read.ts";
import {
  arrive,
  CONFIGS,
  databases,
  family,
  faults,
  outbox,
  run,
  sbpp,
  SOURCEMOD,
} from "../../plugins/sourcebans/support.ts";
import { referencePlugin, sourcemodHome, spcomp } from "../support/index.ts";
import { inOriginal, originalServer, panelNetwork } from "./original.ts";

const id = (n: number): string => `STEAM_1:0:${n}`;

test.for(["utf8mb4", "utf8"])(
  "every kind of write and read works on the panel's %s tables",
  async (charset, { start }) => {
    const net = await panelNetwork(start, charset);
    await net.group("Mods", "z", 20);
    const aid = await net.admin("Ana", id(7), { srv_group: "Mods" });
    const server = net.server({ plugins: family.slice(1) });
    const ana = arrive(server, "Ana", { steamId: id(7) });
    const bo = arrive(server, "🎲 Ж", { steamId: id(1) });
    server.callNative("SBPP_ReportPlayer", ana, bo, "🎲");
    for (const command of [
      "sm_gag Ж 5 x",
      "sm_ungag Ж y",
      "sm_ban Ж 5 x",
      "sm_banip 192.0.2.1 5",
      "sm_unban 192.0.2.1",
    ]) {
      ana.command(command);
      server.settle();
    }
    expect(arrive(server, "Bo", { steamId: id(1) })).toBeKicked();

    const name = charset === "utf8" ? "? Ж" : "🎲 Ж";
    expect(await net.rows("bans")).toMatchObject([
      { name, aid, RemoveType: null },
      { type: 1, RemovedBy: aid },
    ]);
    expect(await net.rows("comms")).toMatchObject([{ name, aid, RemoveType: "U" }]);
    expect(await net.rows("submissions")).toMatchObject([{ name }]);
    expect(await net.rows("banlog")).toMatchObject([{ name: "Bo" }]);
    expect(run(server, `sm_listbans ${id(1)}`)).toMatch(/Ana +300/);
    expect([...outbox(server), ...faults(server)]).toEqual([]);
    expect([await missingTables(net.db), await missingIndexes(net.db)]).toEqual([[], []]);
  },
);

test(
  "on the panel's indexes a clean player's check reads at most 100 rows",
  { timeout: 1_800_000 },
  async ({ start }) => {
    const rows = Number(process.env.TYPEPAWN_ROWS ?? 20_000);
    const net = await panelNetwork(start);
    await fillWithStrangers(net.db, rows);
    const cost = async (server: ReturnType<typeof start>) => {
      const { operations } = databases(server);
      operations.length = 0;
      const read = await rowsReadBy(net, server, () => arrive(server, "Ana"));
      return { read, operations: operations.length };
    };
    const server = net.server({ plugins: family.slice(1) });
    const ours = await cost(server);
    const theirs = await cost(originalServer(start, net, [...family], [referencePlugin("basecomm")]));
    if (process.env.TYPEPAWN_ROWS) console.log({ ours, theirs });
    expect([ours.operations, theirs.operations]).toEqual([1, 4]);
    expect(ours.read).toBeLessThanOrEqual(100);
    expect(theirs.read).toBeGreaterThan(rows);
    await expectNoScans(net, server);
  },
);

test("the original sbpp_main and ours enforce and lift each other's bans", async ({ start }) => {
  const net = await panelNetwork(start);
  const servers = [net.server(), originalServer(start, net, ["main"])];
  for (const [n, [issuer, other]] of [servers, servers.toReversed()].entries()) {
    const [present, absent, ip] = [id(10 + n), id(20 + n), `192.0.2.${n + 1}`];
    const getsIn = (): boolean[] =>
      [{ steamId: present }, { steamId: absent }, { steamId: id(30 + n), ip }].map((who) => {
        other.command(`removeid ${who.steamId}`);
        return arrive(other, "Guest", who).connected;
      });
    arrive(issuer, "Bo", { steamId: present });
    for (const command of ["sm_ban Bo 30 a", `sm_addban 0 ${absent} b`, `sm_banip ${ip} 30 c`]) run(issuer, command);
    expect(getsIn()).toEqual([false, false, false]);
    // The original lifts a ban only under the spelling that was stored.
    for (const row of await net.rows("bans", { RemoveType: null }))
      run(other, `sm_unban ${row.type ? row.ip : row.authid} d`);
    expect(getsIn()).toEqual([true, true, true]);
  }
});

test("each sbpp_admcfg reads the other's backup", async ({ start }) => {
  const net = await panelNetwork(start);
  await net.group("Mods", "c", 20);
  for (const server_id of [1, 2])
    await net.admin(`Ana ${server_id}`, id(7), { srv_group: "Mods", srv_flags: "d" }, { server_id });
  const pairs = [
    [net.server(), inOriginal("plugins/sbpp_admcfg.smx")],
    [originalServer(start, net, ["main"]), sbpp("admcfg")],
  ] as const;
  for (const [writer, reader] of pairs) {
    const copy = { [CONFIGS]: path.join(writer.files.root, CONFIGS) };
    const server = start({ plugins: [reader], copy, ignoreLeaksOf: ["sbpp_admcfg"] });
    expect(server.join("Ana", { steamId: id(7) }).client.admin).toMatchObject({ flags: 0b1100, immunity: 20 });
    expect(server.logs).toEqual([]);
  }
});

test("a plugin built against the original's includes calls our natives and hears our forwards", async ({ start }) => {
  const smx = spcomp(readFileSync(path.join(import.meta.dirname, "third-party.sp"), "utf8"), {
    includeFolders: [inOriginal("scripting/include")],
    allowWarnings: true,
  });
  const net = await panelNetwork(start);
  await net.ban({ authid: id(2), length: 10 });
  const server = net.server({ plugins: ["checker", { name: "third-party", smx }], strictNatives: true });
  for (const n of [1, 2, 3]) arrive(server, `P${n}`, { steamId: id(n) });
  expect(
    run(server, "use_natives")
      .split("\n")
      .filter((line) => !line.startsWith("L ")),
  ).toEqual(["record 1 0", "banned 0 3 7 first", "reported 1 2 rude"]);
  expect(run(server, "use_old_name")).toContain("banned 0 2 0 second");
  expect(await net.rows("bans")).toMatchObject([{}, { authid: id(3), length: 420 }, { authid: id(2), length: 0 }]);
});

test("it takes the stock basebans' place in the stock admin menu", async ({ start }) => {
  const net = await panelNetwork(start);
  const server = net.server({
    copy: {
      [`${SOURCEMOD}/translations`]: path.join(sourcemodHome(), "translations"),
      [`${SOURCEMOD}/configs/banreasons.txt`]: path.join(sourcemodHome(), "configs/banreasons.txt"),
      [`${SOURCEMOD}/plugins/adminmenu.smx`]: referencePlugin("adminmenu"),
      [`${SOURCEMOD}/plugins/basebans.smx`]: referencePlugin("basebans"),
    },
    ignoreLeaksOf: ["adminmenu", "basebans"],
  });
  const ana = arrive(server, "Ana", { flags: "z" });
  arrive(server, "Bo");
  ana.command("sm_admin");
  for (const choice of ["Player Commands", "Ban player", "Bo", "10 min", "Spam"]) ana.choose(choice);
  server.settle();
  expect(await net.rows("bans")).toMatchObject([{ name: "Bo", reason: "Spam" }]);
  expect(server.commands.find("sm_abortban")).toBeUndefined();
});
