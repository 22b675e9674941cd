// The ends of a server's logs, and what is added to them.
import { setTimeout as sleep } from "node:timers/promises";
import { sourcemodPath } from "../game/folder.ts";
import type { Address } from "../site/address.ts";
import { withSite } from "../site/open.ts";
import type { Site } from "../site/site.ts";
import type { Server } from "./file/fleet.ts";

export interface LogLine {
  file: string;
  text: string;
}

export interface Following {
  signal: AbortSignal;
  /** Told once when the server is lost, and once when it is back. */
  onNews(text: string): void;
}

const usualFolders = [`${sourcemodPath}/logs`];
const tailBytesPerLine = 512;
const mostBytesAtOnce = 4 * 1024 * 1024;
const pause = { looking: 1000, reconnecting: 5000 };

async function logsOn(site: Site, server: Server): Promise<{ path: string; name: string; size: number }[]> {
  const listed = (server.logs ?? usualFolders).map(async (folder) =>
    ((await site.list(folder)) ?? [])
      .filter(({ kind, name }) => kind === "file" && /\.log$/i.test(name))
      .map(({ name, size }) => ({ path: folder ? `${folder}/${name}` : name, name, size })),
  );
  return (await Promise.all(listed)).flat().sort((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }));
}

class LogReader {
  /** How much of each file has been dealt with. */
  private offsets?: Map<string, number>;

  constructor(
    private readonly server: Server,
    private readonly lastLines: number,
    private readonly show: (line: LogLine) => void,
  ) {}

  /** Only whole lines: the rest of one is read again when its end has been written. */
  private async linesOf(site: Site, path: string, offset: number, from: number): Promise<string[]> {
    const bytes = await site.read(path, from);
    const end = bytes.lastIndexOf("\n") + 1;
    this.offsets!.set(path, from + end);
    return bytes
      .toString("utf8", 0, end)
      .split(/\r?\n/)
      .slice(from > offset ? 1 : 0, -1);
  }

  async look(site: Site): Promise<void> {
    const files = await logsOn(site, this.server);
    if (!this.offsets) {
      this.offsets = new Map(files.map(({ path, size }) => [path, size]));
      // A log's name holds its date, so of those that differ only in digits the last is the newest.
      for (const { path, name, size } of new Map(files.map((file) => [file.path.replace(/\d+/g, ""), file])).values()) {
        const lines = await this.linesOf(site, path, 0, Math.max(0, size - (this.lastLines + 1) * tailBytesPerLine));
        for (const text of lines.slice(Math.max(0, lines.length - this.lastLines))) this.show({ file: name, text });
      }
      return;
    }
    for (const { path, name, size } of files) {
      const known = this.offsets.get(path) ?? 0;
      const offset = size < known ? 0 : known;
      this.offsets.set(path, offset);
      if (size === offset) continue;
      for (const text of await this.linesOf(site, path, offset, Math.max(offset, size - mostBytesAtOnce)))
        this.show({ file: name, text });
    }
  }
}

/** When following, a server that is lost is tried again, and nothing that it logged meanwhile is missed. */
export async function showLogs(
  server: Server,
  login: Address,
  lastLines: number,
  show: (line: LogLine) => void,
  following?: Following,
): Promise<void> {
  const reader = new LogReader(server, lastLines, show);
  if (!following) return withSite(login, (site) => reader.look(site));
  const { signal, onNews } = following;
  const rest = (milliseconds: number): Promise<void> => sleep(milliseconds, undefined, { signal }).catch(() => {});
  let [wasReached, isLost] = [false, false];
  while (!signal.aborted) {
    try {
      await withSite(login, async (site) => {
        if (isLost) onNews("reached again");
        [wasReached, isLost] = [true, false];
        for (; !signal.aborted; await rest(pause.looking)) await reader.look(site);
      });
    } catch (error) {
      // A wrong password, tried without end, would get this machine barred.
      if (!wasReached) throw error;
      if (!isLost) onNews(`${(error as Error).message}; trying again`);
      await rest(isLost ? pause.reconnecting : pause.looking);
      isLost = true;
    }
  }
}
