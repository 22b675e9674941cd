import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, expect, vi } from "vitest";
import { filesUnder } from "../../../lib/support/files.ts";
import { fingerprintOf } from "../../../tools/site/identity.ts";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { ftpPassword, hasFileServers, startFtp, startSsh } from "../../support/file-servers.ts";

export type Files = Record<string, string | Uint8Array>;
export type Way = "local" | "sftp" | "ftp" | "ftps";

export const plugins = "addons/sourcemod/plugins";
export const ways: Way[] = hasFileServers ? ["local", "sftp", "ftp", "ftps"] : ["local"];

/** Keeps the tests of a file from the user's own keys, agent and cache. */
export function useOwnHome(): void {
  beforeEach(() => {
    const home = scratchFolder();
    for (const [name, value] of Object.entries({
      HOME: home,
      XDG_CACHE_HOME: home,
      SSH_AUTH_SOCK: "",
      TYPEPAWN_PASSWORD: "",
      FTP_LOGIN: ftpPassword,
    }))
      vi.stubEnv(name, value);
  });
  afterEach(() => void vi.unstubAllEnvs());
}

/** Starts both servers for the tests of a file. */
export function useFileServers() {
  useOwnHome();
  const servers = {} as { ssh: Awaited<ReturnType<typeof startSsh>>; ftp: Awaited<ReturnType<typeof startFtp>> };
  beforeAll(async () => {
    if (hasFileServers) [servers.ssh, servers.ftp] = [await startSsh(), await startFtp()];
  });
  afterAll(async () => void (await Promise.all(Object.values(servers).map((server) => server.stop()))));

  function url(way: Way, game: string, port?: number) {
    const server = way === "sftp" ? servers.ssh : servers.ftp;
    return way === "local" ? game : `${way}://${server.user}@127.0.0.1:${port ?? server.port}${encodeURI(game)}`;
  }
  const hostKey = (way: Way) =>
    way === "sftp"
      ? servers.ssh.fingerprint
      : fingerprintOf(new X509Certificate(readFileSync(servers.ftp.certificate)).raw);

  return {
    servers,
    url,
    hostKey,
    /** A server's lines in the fleet file. */
    at(way: Way, game: string, port?: number) {
      const login = way === "sftp" ? `key = "${servers.ssh.key}"` : 'password = { env = "FTP_LOGIN" }';
      return `at = "${url(way, game, port)}"\n${way === "local" ? "" : `${login}\nhost_key = "${hostKey(way)}"\n`}`;
    },
    /** The same, as a command's arguments. */
    words(way: Way, game: string) {
      if (way === "local") return [game];
      return [
        url(way, game),
        "--host-key",
        hostKey(way),
        ...(way === "sftp" ? ["--key", servers.ssh.key] : ["--password", ftpPassword]),
      ];
    },
  };
}

export const gameOf = (files: Files = {}) => writeFiles(scratchFolder(), { "addons/keep.txt": "", ...files });

/** Everything but Typepawn's own records. */
export function contents(folder: string): Record<string, string> {
  const paths = filesUnder(folder).filter((path) => !path.includes("/data/typepawn/") && path !== "addons/keep.txt");
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

/** As `contents` gives a file that is not text. */
export const asText = (bytes: Uint8Array) => Buffer.from(bytes).toString();

export const under = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

/** A folder with a fleet file. The built tree is its `dist/`. */
export function fleetOf(toml: string | Uint8Array, files: Files = {}) {
  const folder = writeFiles(scratchFolder(), { "fleet.toml": toml, ...files });
  const run = (command: string, ...words: string[]) => {
    const from = /^(plan|apply|verify|status|build)$/.test(command) ? ["--from", join(folder, "dist")] : [];
    return typepawn("fleet", command, "--file", join(folder, "fleet.toml"), ...from, ...words);
  };
  return {
    folder,
    run,
    write: (more: Files) => void writeFiles(folder, more),
    /** It must succeed. */
    async ok(command: string, ...words: string[]) {
      const result = await run(command, ...words);
      expect(result.code, result.err + result.out).toBe(0);
      return result;
    },
    /** It must fail, and gives the message. */
    async refused(command: string, ...words: string[]) {
      const { code, err, out } = await run(command, ...words);
      expect(code, err + out).toBe(1);
      return err.replaceAll(`${folder}/`, "");
    },
  };
}
