// Whom the sleuth must not ban.
import { describe } from "vitest";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { type Engine, onBothEngines } from "../../support/database.ts";
import { arrive, type GameOptions, network, outbox, run, sbpp, SOURCEMOD } from "./support.ts";

const ip = "198.51.100.7";
const BO = "STEAM_1:0:1";
const ALT = "STEAM_1:0:1007";
const CFG = "cfg/sourcemod/Sm_SourceSleuth.cfg";

/** Bo is banned, and the owner has chosen action 3. */
async function scene(start: Start, ban: object = {}, options: GameOptions = {}, engine: Engine = "SQLite") {
  const net = await network(start, engine);
  await net.ban({ authid: BO, ip, ...ban });
  const server = net.server({ plugins: ["sleuth"], files: { [CFG]: 'sm_sleuth_actions "3"' }, ...options });
  const alt = (more = {}) => arrive(server, "Alt", { steamId: ALT, ip, ...more });
  return { net, server, alt };
}

describe("the owner's choice", () => {
  test("a new install tells the admins, bans nobody, and writes that down", async ({ start }) => {
    const { net, server, alt } = await scene(start, {}, { files: {} });
    const ana = arrive(server, "Ana", { flags: "d" });
    expect(alt().connected).toBe(true);
    expect(ana.chat).toEqual([expect.stringContaining(`Alt (${ALT}) has joined from ${ip}`)]);
    expect(await net.rows("bans")).toHaveLength(1);
    expect(server.files.readText(CFG)).toContain('sm_sleuth_actions "4"');
  });

  test("an existing config keeps its value", async ({ start }) => {
    expect((await scene(start)).alt()).toBeKicked("permanently");
  });

  test.for(["0", "off", "-1"])("action %s does nothing", async (value, { start }) => {
    const { alt } = await scene(start, {}, { files: { [CFG]: `sm_sleuth_actions ${value}` } });
    expect(alt().connected).toBe(true);
  });

  test.for([
    [4, true],
    [3, false],
  ] as const)("a late load waits for the config, which says %i", async ([action, stays], { start }) => {
    const { server, alt } = await scene(start, {}, { files: { [CFG]: `sm_sleuth_actions ${7 - action}` } });
    // The cvar outlasts the plugin, with its old value.
    server.unload("sbpp_sleuth");
    server.files.write(CFG, `wait 100\nsm_sleuth_actions ${action}`);
    const present = alt();
    server.load(sbpp("sleuth"));
    server.advance(5);
    expect(present.connected).toBe(stays);
  });
});

describe("a ban that is no longer in force", () => {
  test.for(["here", "in the panel", "by time"])("ended %s while a housemate loads", async (how, { start }) => {
    const { net, server, alt } = await scene(start, { length: 90 });
    const loading = alt({ inGame: false });
    if (how === "here") run(server, `sm_unban ${BO}`);
    else if (how === "in the panel") await net.db.table("bans").update({ RemoveType: "U" });
    else server.advance(31);
    loading.enter();
    server.advance(5);
    expect(loading.connected).toBe(true);
    expect(await net.rows("bans")).toHaveLength(1);
  });

  test.for([BO, ALT])("an unban of %s that waits in the outbox counts", async (who, { start }) => {
    const { net, server, alt } = await scene(start);
    if (who === ALT) expect(alt()).toBeKicked();
    await net.db.query("create trigger stuck before update on sb_bans begin select * from missing; end");
    run(server, `sm_unban ${who}`);
    expect(alt().connected).toBe(true);
    expect(outbox(server)).toMatchObject([{ kind: "unban", set_aside: null }]);
  });
});

onBothEngines("the sleuth's own bans", (engine) => {
  test("start no others", async ({ start }) => {
    const files = {
      [CFG]: "sm_sleuth_actions 3",
      [`${SOURCEMOD}/translations/sbpp_sleuth.phrases.txt`]: '"Phrases"\n{\n"banReason"\n{\n"en" "Evasion"\n}\n}\n',
    };
    const { net, server, alt } = await scene(start, { length: 120 }, { files }, engine);
    expect(alt()).toBeKicked("for 4 min. Reason: [SourceSleuth] Evasion");
    server.advance(70);
    expect(arrive(server, "Bo", { steamId: BO, ip }).connected).toBe(true);
    expect(await net.rows("bans")).toHaveLength(2);
  });

  test("stay lifted, until there is a newer ban at the address", async ({ start }) => {
    const { net, server, alt } = await scene(start, {}, {}, engine);
    expect(alt()).toBeKicked();
    run(server, `sm_unban ${ALT}`);
    const pardoned = alt();
    expect(pardoned.connected).toBe(true);
    pardoned.leave();
    server.advance(10);
    await net.ban({ authid: "STEAM_0:0:2", ip, created: server.clock.unixTime });
    expect(alt()).toBeKicked();
  });
});
