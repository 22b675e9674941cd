// Servers that run in one game folder.
import type { TestServer } from "../../../lib/shim/index.ts";
import { expect, type Start, test } from "../../../lib/shim/vitest.ts";
import { id, rightsOf, rightsOfAll } from "./rights.ts";
import { CONFIGS, databases, type GameOptions, network, run } from "./support.ts";

const unmarked = `"Admins"\n{\n\t"Old"\n\t{\n\t\t"auth"\t"steam"\n\t\t"identity"\t"STEAM_0:0:3"\n\t\t"flags"\t"z"\n\t}\n}\n`;

/** Admin 1 is of server 1, and admin 2 of server 2. */
async function scene(start: Start) {
  const net = await network(start, "SQLite");
  for (const n of [1, 2]) await net.admin(`Admin ${n}`, id(n), { srv_flags: "z" }, { server_id: n });
  let root: string | undefined;
  const boot = (hostport: number, sbId: number, options: GameOptions = {}): TestServer => {
    const files = { "cfg/server.cfg": `sb_id ${sbId}`, ...options.files };
    const server = net.server({ plugins: ["admcfg"], root, cvars: { hostport }, ...options, files });
    root = server.files.root;
    return server;
  };
  const bootUnanswered = (hostport: number, sbId: number, options: GameOptions = {}): TestServer => {
    const server = boot(hostport, sbId, { ...options, settled: false });
    databases(server).thread.secondsPerOperation = 600;
    server.advance(5);
    return server;
  };
  return { net, boot, bootUnanswered };
}

test("each has only its own admins, from the database and from its backup", async ({ start }) => {
  const { boot, bootUnanswered } = await scene(start);
  const servers = [boot(27015, 1), boot(27016, 2)];
  for (const server of servers) run(server, "sm_rehash");
  const own = [
    ["z 0", "none"],
    ["none", "z 0"],
  ];
  expect(servers.map((server) => rightsOfAll(server, [1, 2]))).toEqual(own);
  expect(servers[0].files.list(CONFIGS).filter((name) => name.startsWith("sb_admins"))).toEqual([
    "sb_admins.27016.cfg",
    "sb_admins.cfg",
  ]);
  for (const server of servers) server.close();
  expect([bootUnanswered(27015, 1), bootUnanswered(27016, 2)].map((each) => rightsOfAll(each, [1, 2]))).toEqual(own);
});

test("a new server, or another at the same port, takes nobody from a backup", async ({ start }) => {
  const { boot, bootUnanswered } = await scene(start);
  boot(27015, 1).close();
  expect(rightsOfAll(bootUnanswered(27016, 2), [1])).toEqual(["none"]);
  expect(rightsOfAll(bootUnanswered(27015, 2), [1])).toEqual(["none"]);
});

test("a backup that names no server serves until one has written its own", async ({ start }) => {
  const { boot, bootUnanswered } = await scene(start);
  const lone = bootUnanswered(27015, 1, { files: { [`${CONFIGS}/sb_admins.cfg`]: unmarked } });
  expect(rightsOfAll(lone, [3])).toEqual(["z 0"]);
  boot(27016, 2);
  expect(rightsOfAll(bootUnanswered(27017, 1), [2, 3])).toEqual(["none", "none"]);
});

test("no admin is loaded before the config that sets sb_id has run", async ({ start }) => {
  const { boot } = await scene(start);
  const server = boot(27016, 2, { files: { "cfg/server.cfg": "wait 60\nsb_id 2" }, settled: false });
  const [one, two] = [1, 2].map((n) => server.join(`P${n}`, { steamId: id(n) }));
  const seen = new Set<string>();
  for (let step = 0; step < 50; step++) {
    server.advance(0.1);
    seen.add(rightsOf(one));
  }
  expect([...seen, rightsOf(two)]).toEqual(["none", "z 0"]);
});
