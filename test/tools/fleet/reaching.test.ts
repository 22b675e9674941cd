import { execFileSync, spawn } from "node:child_process";
import {
  appendFileSync,
  chownSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parseAddress } from "../../../tools/site/address.ts";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { ftpPassword, hasFileServers, makeKey } from "../../support/file-servers.ts";
import { databasesConfig, smc } from "../owner/game-files.ts";
import { healthyServer } from "../owner/healthy-server.ts";
import { orphan } from "../owner/sample-plugins.ts";
import { contents, gameOf, plugins, useFileServers, ways } from "./fleets.ts";

const { servers, url, words, hostKey } = useFileServers();

const treeOf = () => writeFiles(scratchFolder(), { [`${plugins}/main.smx`]: "new", "cfg/new/main.cfg": "ours" });
const install = (...args: string[]) => typepawn("install", ...args, "--from", treeOf());
const otherKey = `SHA256:${"A".repeat(43)}`;

test.for([
  ["sftp://l4d@Host/srv/one/", { host: "host", port: 22, user: "l4d", path: "/srv/one" }],
  ["SFTP://a.b@[::1]:2022/~/left4dead2", { host: "::1", port: 2022, path: "left4dead2" }],
  [
    "ftps://me%40host:p%2Fw@host/my game",
    { kind: "ftps", user: "me@host", password: "p/w", label: "ftps://me@host@host/my game" },
  ],
  ["ftp://host/server%20%231", { path: "/server #1", label: "ftp://host/server %231" }],
  ["ftp://host", { path: "." }],
  ["ftp://host/", { path: "/" }],
] as const)("the address %s", ([text, parts]) => expect(parseAddress(text)).toMatchObject(parts));

test.for([
  "http://me:Secret@host/",
  "ftp://me:Sec/ret@host/",
  "ftp://me:12/Secret@host/",
  "ftp://host/a%0D%0ADELE%20Secret",
  "me@host:/Secret",
])("%s is refused, and not repeated", (text) => expect(() => parseAddress(text)).toThrow(/^(?!.*Sec).*address/));

describe.for(ways.slice(1))("by %s", (way) => {
  test("install and its rollback work as on this machine", async () => {
    const game = gameOf({ [`${plugins}/main.smx`]: "old" });
    expect(await install(...words(way, game))).toMatchObject({
      code: 0,
      out: expect.stringContaining(`are in ${url(way, game)}/addons`),
    });
    expect(contents(game)).toEqual({ [`${plugins}/main.smx`]: "new", "cfg/new/main.cfg": "ours" });
    expect(await install(...words(way, game), "--rollback")).toMatchObject({ code: 0 });
    expect([contents(game), readdirSync(game)]).toEqual([{ [`${plugins}/main.smx`]: "old" }, ["addons"]]);
    expect((await install(...words(way, healthyServer({}, "1.10.0.6545")))).err).toMatch(
      /^s?ftps?:.* has SourceMod 1.10/,
    );
  });

  test("doctor finds what it finds on this machine", async () => {
    const game = healthyServer({
      [`${plugins}/orphan.smx`]: orphan(),
      "addons/sourcemod/configs/core.cfg": smc(["Core"], {}) + "}",
    });
    await typepawn("admins", "add", "Ana", "STEAM_0:0:1", "--game-dir", game);
    const [here, there] = [await typepawn("doctor", game), await typepawn("doctor", ...words(way, game))];
    expect(here.out).toMatch(/Nobody_Has[^]*core.cfg:\d[^]*schema is complete/);
    expect(there).toEqual({ ...here, out: here.out.replaceAll(game, url(way, game)) });
    writeFiles(game, databasesConfig({ host: "localhost", port: 1, user: "u", password: "p", database: "d" }));
    expect((await typepawn("doctor", ...words(way, game))).out).toContain(
      "on the server's own machine, so it was not checked",
    );
  });

  test("a wrong folder is named, with the right one", async () => {
    const home = writeFiles(scratchFolder(), { [`left4dead2/${plugins}/a.smx`]: "" });
    for (const slip of [home, join(home, "left4dead2", plugins)])
      expect((await install(...words(way, slip))).err).toContain(`try ${url(way, home)}/left4dead2`);
    expect((await install(...words(way, join(home, "nothing")))).err).toContain("there is no such folder");
  });
});

describe.skipIf(!hasFileServers)("SSH", () => {
  const home = () => join(process.env.HOME!, ".ssh");
  const know = (key: string, marker = "") =>
    writeFiles(home(), { known_hosts: `# a comment\r\n${marker}other,[127.0.0.1]:${servers.ssh.port} ${key}\r\n` });
  const withKey = (...more: string[]) => install(url("sftp", gameOf()), "--key", servers.ssh.key, ...more);

  test("trusts only a host key that is known or given", async () => {
    expect((await withKey()).err).toContain(`its host key is not known here. It shows ${servers.ssh.fingerprint}`);
    expect((await withKey("--host-key", otherKey)).err).toContain("Someone may be in between");
    know(makeKey(join(scratchFolder(), "other")));
    expect((await withKey()).err).toContain("not the one in known_hosts");
    know(servers.ssh.hostKeys.ed25519, "@revoked ");
    expect((await withKey("--host-key", hostKey("sftp"))).err).toContain("revoked");
    know(servers.ssh.hostKeys.ecdsa);
    expect(await withKey()).toMatchObject({ code: 0 });
    writeFiles(home(), { known_hosts: `[127.0.0.1]:${servers.ssh.port} ${servers.ssh.hostKeys.ed25519}\n` });
    execFileSync("ssh-keygen", ["-H", "-f", join(home(), "known_hosts")], { stdio: "ignore" });
    expect(readFileSync(join(home(), "known_hosts"), "utf8")).toMatch(/^\|1\|/);
    expect(await withKey()).toMatchObject({ code: 0 });
  });

  test("signs in with the agent, a usual key, or a key with a passphrase", async () => {
    const signIn = (...more: string[]) => install(url("sftp", gameOf()), "--host-key", hostKey("sftp"), ...more);
    expect((await signIn()).err).toContain("could not sign in");

    const socket = join(scratchFolder(), "agent");
    const agent = spawn("ssh-agent", ["-D", "-a", socket], { stdio: "ignore" });
    onTestFinished(() => void agent.kill());
    await vi.waitUntil(() => existsSync(socket), 30_000);
    vi.stubEnv("SSH_AUTH_SOCK", socket);
    execFileSync("ssh-add", [servers.ssh.key], { stdio: "ignore" });
    expect(await signIn()).toMatchObject({ code: 0 });

    vi.stubEnv("SSH_AUTH_SOCK", "");
    const locked = join(scratchFolder(), "locked");
    appendFileSync(join(servers.ssh.folder, "authorized"), `${makeKey(locked, "ecdsa", "open sesame")}\n`);
    expect((await signIn("--key", locked)).err).toContain("has a passphrase");
    expect(await signIn("--key", locked, "--password", "open sesame")).toMatchObject({ code: 0 });

    mkdirSync(home());
    copyFileSync(servers.ssh.key, join(home(), "id_ed25519"));
    expect(await signIn()).toMatchObject({ code: 0 });
  });

  test.skipIf(process.getuid?.() !== 0)("as root leaves the server's user as the owner", async () => {
    const game = gameOf();
    const entries = () =>
      ["", ...readdirSync(game, { recursive: true, encoding: "utf8" })].map((path) => join(game, path));
    for (const path of entries()) chownSync(path, 1234, 4321);
    expect(await install(...words("sftp", game))).toMatchObject({ code: 0 });
    expect(entries().filter((path) => statSync(path).uid !== 1234)).toEqual([]);
  });
});

describe.skipIf(!hasFileServers)("FTP", () => {
  test("takes its password from the address or the environment, and never prints it", async () => {
    const withPassword = (password: string) => url("ftp", gameOf()).replace("@", `:${password}@`);
    const runs = [await install(withPassword(ftpPassword)), await install(withPassword("wrong-Secret"))];
    vi.stubEnv("TYPEPAWN_PASSWORD", ftpPassword);
    runs.push(await install(url("ftp", gameOf())));
    expect(runs.map(({ code }) => code)).toEqual([0, 1, 0]);
    expect(runs[1].err).toContain("could not sign in: 530");
    expect(JSON.stringify(runs)).not.toContain("Secret");
  });

  test("over TLS trusts only a certificate that is vouched for or given", async () => {
    const game = gameOf();
    expect((await install(url("ftps", game), "--password", ftpPassword)).err).toContain(`It shows ${hostKey("ftps")}`);
    expect((await install(...words("ftps", game), "--host-key", otherKey)).err).toContain("Someone may be in between");
    expect(contents(game)).toEqual({});
  });
});
