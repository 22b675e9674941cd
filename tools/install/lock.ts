// One run at a time in a game folder. SFTP and FTP have no locks, so each run makes a folder whose name says who
// it is and until when, and then looks for others. Of two that start together, at least one sees the other.
import { randomBytes } from "node:crypto";
import { readFileSync, readlinkSync } from "node:fs";
import { homedir, hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import { hashOfBytes } from "../../lib/support/hash.ts";
import { once } from "../../lib/support/remember.ts";
import type { Site } from "../site/site.ts";
import { recordsPath } from "./records.ts";

export const claimsPath = `${recordsPath}/running`;

const leaseMilliseconds = 5 * 60 * 1000;
/** A file extends the lease by the time that it would take on a poor line. */
const slowBytesPerMillisecond = 50;
const tries = 4;

export interface Claim {
  name: string;
  until: number;
  pid: number;
  token: string;
  host: string;
}

/** Call it before each change. It throws if the lock has passed to another. */
export type KeepLock = (bytes?: number) => Promise<void>;

const thisHost = hostname().replace(/[^a-z\d.-]/gi, "-") || "unnamed";
const ownTokens = new Set<string>();

/** Starts each token. Two computers or containers may share a name, and one cannot see the other's processes. */
const machineMark = once((): string => {
  const signs = [
    (): string => readFileSync("/etc/machine-id", "utf8"),
    (): string => readlinkSync("/proc/self/ns/pid"),
  ];
  const found = signs.map((read) => {
    try {
      return read();
    } catch {
      return "";
    }
  });
  return hashOfBytes(found.join("") || homedir()).slice(0, 8);
});

function isRunning({ until, pid, token, host }: Claim): boolean {
  if (until < Date.now()) return false;
  if (host !== thisHost || !token.startsWith(machineMark())) return true;
  if (pid === process.pid) return ownTokens.has(token);
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

async function claimsOn(site: Site): Promise<Claim[]> {
  return ((await site.list(claimsPath)) ?? []).flatMap(({ name }) => {
    const [, until, pid, token, host] = /^(\d{1,15})_([1-9]\d*)_(\w+)_(.+)$/.exec(name) ?? [];
    return host ? { name, until: Number(until), pid: Number(pid), token, host } : [];
  });
}

export const runningOn = async (site: Site): Promise<Claim | undefined> => (await claimsOn(site)).find(isRunning);

/** For a run on another machine that is known to have ended. Gives how many there were. */
export async function breakClaims(site: Site): Promise<number> {
  const claims = await claimsOn(site);
  for (const { name } of claims) await site.removeFolder(`${claimsPath}/${name}`);
  return claims.length;
}

export function busyMessage({ pid, host, until }: Claim): string {
  const end = new Date(until).toISOString().slice(11, 16);
  return `another install is running there (process ${pid} on ${host}); wait for it to end. If it was cut off, its lock ends at ${end} UTC`;
}

class Lock {
  private readonly token = machineMark() + randomBytes(6).toString("hex");
  private held?: { name: string; until: number };

  constructor(private readonly site: Site) {
    ownTokens.add(this.token);
  }

  /** Claims the folder anew, and gives a rival if there is one. */
  private async claim(milliseconds: number): Promise<Claim | undefined> {
    const [earlier, until] = [this.held, Math.round(Date.now() + milliseconds)];
    const name = `${until}_${process.pid}_${this.token}_${thisHost}`;
    await this.site.makeFolder(`${claimsPath}/${name}`);
    this.held = { name, until };
    const others = (await claimsOn(this.site)).filter((claim) => claim.name !== name);
    const rival = others.find((claim) => claim.token !== this.token && isRunning(claim));
    for (const claim of others)
      if (claim.token === this.token || !isRunning(claim)) await this.site.removeFolder(`${claimsPath}/${claim.name}`);
    if (earlier && !others.some((claim) => claim.name === earlier.name))
      throw new Error("the lock was taken from this run, so it stopped");
    return rival;
  }

  async take(): Promise<void> {
    for (let left = tries; ; left--) {
      const rival = await this.claim(leaseMilliseconds);
      if (!rival) return;
      await this.withdraw();
      if (left === 1) throw new Error(busyMessage(rival));
      await sleep(20 + Math.random() * 150);
    }
  }

  async keep(bytes: number): Promise<void> {
    const needed = leaseMilliseconds + (2 * bytes) / slowBytesPerMillisecond;
    if (this.held!.until > Date.now() + needed - leaseMilliseconds / 10) return;
    const rival = await this.claim(needed);
    if (rival) throw new Error(busyMessage(rival));
  }

  private async withdraw(): Promise<void> {
    if (this.held) await this.site.removeFolder(`${claimsPath}/${this.held.name}`);
    this.held = undefined;
  }

  async release(): Promise<void> {
    // With the connection gone the claim stays, until the next run finds that nobody stands behind it.
    await this.withdraw().catch(() => {});
    ownTokens.delete(this.token);
  }
}

export async function withInstallLock<T>(site: Site, work: (keep: KeepLock) => Promise<T>): Promise<T> {
  const [lock, inTurn] = [new Lock(site), pLimit(1)];
  try {
    await lock.take();
    return await work((bytes = 0) => inTurn(() => lock.keep(bytes)));
  } finally {
    await lock.release();
  }
}
