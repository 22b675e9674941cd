// Whether the machine that answers is the one that was meant.
import { createHash, createHmac } from "node:crypto";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { decodeText } from "../../lib/formats/decode.ts";
import { isFile } from "../../lib/support/files.ts";
import type { RemoteAddress } from "./address.ts";

export interface KnownKey {
  type: string;
  fingerprint: string;
  isRevoked: boolean;
}

/** The server may well be the right one, but nothing here says so yet. */
export class UnknownHost extends Error {
  constructor(
    cause: string,
    readonly fingerprint: string,
  ) {
    super(
      `${cause}. It shows ${fingerprint}: compare that with what your host gives, ` +
        "then pass it with --host-key, or put it in the fleet file as host_key",
    );
  }
}

export function fingerprintOf(key: Buffer): string {
  return `SHA256:${createHash("sha256").update(key).digest("base64").replace(/=+$/, "")}`;
}

export function changedIdentity(what: string, found: string, source: string): Error {
  return new Error(
    `its ${what} is ${found}, which is not the one in ${source}. Someone may be in between: ask your host before you change that`,
  );
}

function matches(patterns: string, name: string): boolean {
  const [, salt, digest] = /^\|1\|([^|]+)\|(.+)$/.exec(patterns) ?? [];
  if (salt) return createHmac("sha1", Buffer.from(salt, "base64")).update(name).digest("base64") === digest;
  const fitting = patterns.split(",").filter((pattern) => {
    const source = pattern.replace(/^!/, "").replace(/\W/g, (sign) => ({ "*": ".*", "?": "." })[sign] ?? `\\${sign}`);
    return new RegExp(`^${source}$`, "i").test(name);
  });
  return fitting.length > 0 && !fitting.some((pattern) => pattern.startsWith("!"));
}

/** What OpenSSH's own files hold for this host. */
export function knownKeys({ host, port }: RemoteAddress): KnownKey[] {
  const name = port === 22 ? host : `[${host}]:${port}`;
  return [join(homedir(), ".ssh/known_hosts"), "/etc/ssh/ssh_known_hosts"]
    .filter(isFile)
    .flatMap((file) => decodeText(readFileSync(file)).split("\n"))
    .flatMap((line) => {
      const [, marker, patterns, type, key] = /^\s*(@revoked\s+)?([^\s#@]\S*)\s+(\S+)\s+(\S+)/.exec(line) ?? [];
      if (!key || !matches(patterns, name)) return [];
      return { type, fingerprint: fingerprintOf(Buffer.from(key, "base64")), isRevoked: marker !== undefined };
    });
}

/** Undefined if the key is to be trusted. */
export function hostKeyFault(key: Buffer, pinned: string | undefined, known: KnownKey[]): Error | undefined {
  const found = fingerprintOf(key);
  const same = known.filter(({ fingerprint }) => fingerprint === found);
  if (same.some(({ isRevoked }) => isRevoked)) return new Error(`its host key ${found} is revoked in known_hosts`);
  if (pinned) return pinned === found ? undefined : changedIdentity("host key", found, "host_key or --host-key");
  if (same.length > 0) return undefined;
  if (known.some(({ isRevoked }) => !isRevoked)) return changedIdentity("host key", found, "known_hosts");
  return new UnknownHost("its host key is not known here", found);
}
