import { expect, test } from "../../../lib/shim/vitest.ts";
import { migrate } from "../../../tools/db/migrate.ts";
import { existingColumns } from "../../../tools/db/schema/inspect.ts";
import { trustOf } from "../../../tools/network/trust.ts";
import { onBothEngines } from "../../support/database.ts";
import { cutOff, type Network, network, reconnect } from "../sourcebans/support.ts";
import { arrive, flagsOf, SteamStandIn, trustfactor, valueOf, watch, withKey } from "./support.ts";

const steamId = "STEAM_1:0:7";

function withSteam(net: Network, unixTime = net.now) {
  const server = net.server({ ...withKey(), plugins: ["checker", trustfactor()], unixTime });
  return { server, steam: new SteamStandIn(server) };
}

onBothEngines("TrustFactor on a network", (engine) => {
  test("makes its tables as a migration would, shares Steam's answers for 12 hours, and saves ratings", async ({
    start,
  }) => {
    const net = await network(start, engine, { prefix: "net" });
    const tables = ["typepawn_trust", "typepawn_steam"];
    const layout = async () => [...(await existingColumns(net.db))].filter(([name]) => tables.includes(name)).sort();
    const migrated = await layout();
    for (const table of tables) await net.db.knex.schema.dropTable(`net_${table}`);

    const first = withSteam(net);
    first.steam.set(steamId, { vacBans: 2 });
    first.steam.trouble = ({ url }) => (url.pathname.includes("Owned") ? { status: 500 } : undefined);
    expect(flagsOf(first.server, arrive(first.server, "Ana", { steamId }))).toBe("pslobeac");
    first.server.advance(6);
    expect(await layout()).toEqual(migrated);
    expect(await migrate(net.db)).toEqual([]);
    const { level, flags } = (await trustOf(net.db, steamId))!;
    const states = Object.fromEntries(flags.map(({ letter, state }) => [letter, state]));
    expect([level, states.e, states.v, states.g]).toEqual([8, "granted", "denied", "unknown"]);

    await net.db.table("typepawn_steam").where("subject", "badges").update({ facts: '{"level":' });
    const second = withSteam(net, net.now + 11 * 3600);
    expect(flagsOf(second.server, arrive(second.server, "Ana", { steamId }))).toBe("pslgobeac");
    expect(
      second.steam
        .calls()
        .map(({ url }) => url.pathname.split("/")[3])
        .sort(),
    ).toEqual(["GetBadges", "GetOwnedGames"]);

    const third = withSteam(net, net.now + 13 * 3600);
    expect(flagsOf(third.server, arrive(third.server, "Ana", { steamId }))).toBe("pslgobveac");
    expect(third.steam.calls()).toHaveLength(2);
  });

  test.for(["with", "without"])(
    "counts bans and blocks %s our checker, also after a late load",
    async (how, { start }) => {
      const plugins = how === "with" ? (["checker"] as const) : [];
      const net = await network(start, engine);
      await net.ban({ authid: "STEAM_0:0:7", length: 10 });
      await net.ban({ type: 1, ip: "192.0.2.3", length: 10 });
      await net.block({ authid: steamId, type: 1, length: 10 });
      const server = net.server({ plugins });
      const counted = server.watchForward("SBPP_CheckerClientBanCheckPost");
      const { loaded, changed } = watch(server);
      const ana = arrive(server, "Ana", { steamId, ip: "192.0.2.3" });
      server.load(trustfactor());
      const bo = arrive(server, "Bo");
      server.advance(40);
      expect([loaded().sort(), changed()]).toEqual([["", "ac"], []]);
      expect(counted).toEqual(plugins.length > 0 ? [[ana.index], [bo.index]] : []);
      expect([valueOf(server, ana, "a"), valueOf(server, ana, "c")]).toEqual([2, 1]);
      server.command("sm_trustfactor_sbppbans 2");
      server.advance(0.1);
      expect(changed()).toEqual([">a"]);
      server.unload("sbpp_main");
      server.advance(6);
      expect(changed()).toEqual(["a>", "ac>"]);
    },
  );

  if (engine === "MariaDB") {
    test("in an outage Steam is still asked, and a clean record is not assumed", async ({ start }) => {
      const net = await network(start, engine);
      const { server } = withSteam(net);
      const { loaded, changed } = watch(server);
      cutOff(server);
      server.join("Ana", { steamId });
      server.advance(21);
      expect(loaded()).toEqual(["pslgobve"]);
      reconnect(server);
      server.advance(70);
      expect(changed()).toEqual(["pslgobve>pslgobveac"]);
      expect((await trustOf(net.db, steamId))?.level).toBe(10);
    });
  }
});
