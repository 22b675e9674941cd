import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { freshNetwork, type Network } from "../../support/cli.ts";
import { onBothEngines } from "../../support/database.ts";
import { freePort } from "../../support/mariadb.ts";
import { queryServer, rconPassword, rconServer, type QueryManner, type RconBehaviour } from "./protocol-servers.ts";

const status = `hostname: Test
# userid name uniqueid connected ping loss state rate adr
#  2 1 "Coach" BOT active
#  7 2 "x" STEAM_1:0:5 1:00 5 0 active 1 203.0.113.5:1 "" STEAM_1:0:666 01:10 50 0 active 30000 198.51.100.1:27005
#  8 3 "Żoë" STEAM_1:0:5 01:10 50 0 active 30000 203.0.113.5:27005
#     9 "Bo" [U:1:13] 00:40 60 0 active 203.0.113.5:27006
#end
`;

async function addServer(network: Network, behaviour: RconBehaviour = {}, password = rconPassword) {
  const server = await rconServer({ replies: { status }, ...behaviour });
  await network.json(`servers add ${server.address} --rcon-password ${password} --no-notify`);
  return server;
}

onBothEngines("telling live servers", (engine) => {
  test("a ban kicks the player where they are, not one whose name imitates them, and records that server", async () => {
    const network = await freshNetwork(engine);
    const [empty, busy] = [await addServer(network, { replies: {} }), await addServer(network)];
    const { code, out } = await network.run("bans add [U:1:10] 1h", ['"; quit']);
    expect([code, out]).toEqual([0, expect.stringContaining(`Server 2 (${busy.address}): kicked the player.`)]);
    expect(empty.commands).toEqual(["status"]);
    expect(busy.commands.splice(0)).toEqual(["status", 'kickid 8 "You have been banned from this server"']);
    expect(await network.db.table("bans").pluck("sid")).toEqual([2]);

    await network.json("bans add 203.0.113.5 0");
    await network.json("bans lift STEAM_0:0:5");
    await network.json("bans lift 203.0.113.5");
    expect(busy.commands.map((command) => command.replace(/ ".*/, ""))).toEqual([
      "status",
      "kickid 8",
      "kickid 9",
      "removeid STEAM_1:0:5",
      "removeip 203.0.113.5",
    ]);
  });

  test("blocks go in seconds with the game's own ID, and admin changes rehash", async () => {
    const network = await freshNetwork(engine);
    const { commands } = await addServer(network);
    await network.json("comms add silence STEAM_0:1:6 30");
    await network.json("comms lift STEAM_0:1:6");
    await network.json("groups add Mods");
    await network.json("admins add Ana STEAM_0:0:1");
    await network.json("admins remove Ana --no-notify");
    expect(commands).toEqual([
      "status",
      "sc_fw_block 3 1800 [U:1:13]",
      "sc_fw_ungag STEAM_1:1:6",
      "sc_fw_unmute STEAM_1:1:6",
      "sm_rehash",
      "sm_rehash",
    ]);
  });
});

test("servers that do not answer are reported, and undo nothing", async () => {
  const network = await freshNetwork("SQLite");
  await addServer(network, { fault: "silent" });
  await addServer(network, {}, "wrong-Secret");
  await network.json(`servers add 127.0.0.1:${await freePort()} --rcon-password x --no-notify`);
  await network.json(`servers add 127.0.0.1:${await freePort()}`);
  const [disabled, good] = [await addServer(network), await addServer(network)];
  await network.json("servers change 5 --disable --no-notify");
  const { code, out, err } = await network.run("bans add STEAM_0:0:5 0 --timeout 1 --json");
  expect(code).toBe(2);
  expect(JSON.parse(out).servers).toMatchObject([
    { outcome: "failed", detail: "no answer within 1 s" },
    { outcome: "failed", detail: "wrong RCON password" },
    { outcome: "failed", detail: expect.stringContaining("ECONNREFUSED") },
    { outcome: "skipped" },
    { outcome: "told", server: 6 },
  ]);
  expect(err).toMatch(/Server 1 .* was not told: .* The change is stored/);
  expect(out + err).not.toContain("Secret");
  expect([disabled.commands.length, good.commands.length]).toEqual([0, 2]);
  expect(await network.json("bans list --active")).toHaveLength(1);
});

test("a server that lacks the plugin is not reported as told", async () => {
  const network = await freshNetwork("SQLite");
  const unknown = (line: string) => (line ? `Unknown command "${line.split(" ")[0]}"\n` : "");
  await addServer(network, {
    replies: new Proxy({}, { get: (_, line: string) => (line === "status" ? status : unknown(line)) }),
  });
  for (const [words, plugin] of [
    ["comms add gag STEAM_0:0:5 1h", "sbpp_comms"],
    ["comms lift STEAM_0:0:5", "sbpp_comms"],
    ["groups add Mods", "sbpp_main"],
  ]) {
    const { code, out, err } = await network.run(words);
    expect([code, err]).toEqual([2, expect.stringContaining(`${plugin} is not loaded there`)]);
    expect(out).not.toContain("Server 1");
  }
  expect(await network.db.table("comms").pluck("sid")).toEqual([0]);
});

describe("rcon", () => {
  test("sends no word that the console would split, and logs none that it refused", async () => {
    const network = await freshNetwork("SQLite");
    const { commands } = await addServer(network);
    for (const word of ['said "no"; changelevel x', '"a" "b"', "a\nquit", "a\rquit"])
      expect(await network.refused("rcon 1 sm_kick #7", [word])).toMatch(/double quote|line break/);
    await network.json("rcon 1 sm_kick", ["it's", "(x)", "Żoë", '"a b"', "", "STEAM_1:0:5"]);
    await network.json("rcon 1", ['say "a"; status']);
    expect(commands).toEqual([`sm_kick "it's" "(x)" "Żoë" "a b" "" "STEAM_1:0:5"`, 'say "a"; status']);
    expect(await network.json("log")).toHaveLength(3);
  });

  test("leaves an ID bare for the engine's commands, and refuses what the engine would drop or cut", async () => {
    const network = await freshNetwork("SQLite");
    const { commands } = await addServer(network);
    expect(await network.refused("rcon 1 say", ["я".repeat(253)])).toContain("512 bytes");
    expect(await network.refused("rcon 1 say", Array(64).fill("a"))).toContain("65 words");
    const longest = `say ${"a".repeat(506)}`;
    await network.json("rcon 1", [`${longest};${longest}`]);
    await network.json("rcon 1 banid 0 STEAM_1:0:5");
    expect(commands).toEqual([`${longest};${longest}`, "banid 0 STEAM_1:0:5"]);
  });

  test("signs in with a password that the panel encoded, and with one that only looks so", async () => {
    const network = await freshNetwork("SQLite");
    await addServer(network, { password: "Tom&Jo's" });
    await network.db.table("servers").update({ rcon: "Tom&#38;Jo&#39;s" });
    await addServer(network, { password: "a&#38;b" }, "a&#38;b");
    for (const server of [1, 2]) expect(await network.json(`rcon ${server} status`)).toMatchObject({ reply: status });
  });

  const long = "Żoë 🎲 line\n".repeat(700);

  test.each<[string, RconBehaviour]>([
    ["in several packets that arrive together", {}],
    ["in packets that end inside a character", { packetBytes: 1001 }],
    ["a few bytes at a time", { writeBytes: 3 }],
  ])("reads a reply that comes %s", async (_, behaviour) => {
    const network = await freshNetwork("SQLite");
    const { address } = await addServer(network, { replies: { cvarlist: long }, ...behaviour });
    expect(await network.run(`rcon ${address} cvarlist --timeout 60`)).toEqual({ code: 0, out: long, err: "" });
  });

  test("the library's client still loses part of such a reply, which is why we have our own", async () => {
    const { port } = await rconServer({ replies: { status: "x".repeat(9000) } });
    const { RCON } = createRequire(import.meta.url)("@fabricio-191/valve-server-query");
    const client = await RCON({ ip: "127.0.0.1", port, password: rconPassword, timeout: 60_000 });
    expect((await client.exec("status")).length).toBeLessThan(9000);
    client.destroy();
  });

  test.each<[RconBehaviour["fault"], string, number]>([
    ["silent after sign-in", "no answer within 0.2 s", 0.2],
    ["hangs up", "the server closed the connection", 60],
    ["not rcon", "the reply is not RCON", 60],
  ])("names the cause when the server is or does: %s", async (fault, cause, timeout) => {
    const network = await freshNetwork("SQLite");
    await addServer(network, { fault });
    expect(await network.run(`rcon 1 status --timeout ${timeout}`)).toMatchObject({
      code: 2,
      err: expect.stringContaining(cause),
    });
  });

  test("keeps each word one argument, and passwords out of the output and the log", async () => {
    const network = await freshNetwork("SQLite");
    const { commands } = await addServer(network, {
      replies: { rcon_password: `"rcon_password" = "${rconPassword}"` },
    });
    await network.json("rcon 1 say", ["a; quit"]);
    await network.json("rcon 1 sv_password join-Secret");
    expect((await network.run("rcon 1 rcon_password")).out).toBe('"rcon_password" ***\n');
    expect(commands).toEqual(['say "a; quit"', "sv_password join-Secret", "rcon_password"]);
    const log = (await network.run("log")).out;
    expect(log).toContain("sv_password ***");
    expect(log).not.toContain("Secret");
  });
});

describe("servers status", () => {
  test("copes with every manner of server at once", async () => {
    const network = await freshNetwork("SQLite");
    const manners: QueryManner[] = [
      "plain",
      "challenge",
      "split",
      "drops first",
      "silent",
      "runt",
      "endless challenges",
      "cut short",
    ];
    for (const manner of manners) await network.json(`servers add ${(await queryServer(manner, manner)).address}`);
    const { code, out } = await network.run("servers status --timeout 2 --json");
    const online = (map: string) => ({
      online: true,
      map,
      players: 5,
      maxPlayers: 8,
      bots: 1,
      latencyMs: expect.any(Number),
    });
    const silent = { online: false, error: "no answer within 2 s" };
    expect(JSON.parse(out)).toMatchObject([
      ...manners.slice(0, 4).map(online),
      silent,
      silent,
      silent,
      { error: expect.stringContaining("unreadable reply") },
    ]);
    expect(code).toBe(2);
  });

  test("asks all before any has answered, and prints a server's name as plain text", async () => {
    const network = await freshNetwork("SQLite");
    const servers: { address: string; asked: Promise<unknown> }[] = [];
    for (const map of ["a", "b", "c"])
      servers.push(await queryServer("plain", map, () => Promise.all(servers.map(({ asked }) => asked))));
    for (const { address } of servers) await network.json(`servers add ${address}`);
    await network.json(`servers add ${servers[0].address.replace("127.0.0.1", "localhost")}`);
    const { code, out } = await network.run("servers status --timeout 60");
    expect([code, out.match(/ 5\/8 +1 +\d+ ms +Сервер �\[2J/g)?.length]).toEqual([0, 4]);
  });
});
