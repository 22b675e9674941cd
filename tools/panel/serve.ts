// Starts a panel: the web server, and the work that goes on beside it.
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { issueLink } from "../network/links.ts";
import { watchLists } from "../network/lists/index.ts";
import { listOwners } from "../network/owners.ts";
import { createApp } from "./app.ts";
import { discardOldUploads } from "./core/body.ts";
import { panelDefaults, type Panel } from "./core/panel.ts";
import { localUrl } from "./core/public-url.ts";
import { startNotices } from "./notices/index.ts";

type Essential = "db" | "dataFolder" | "log";

export interface ServeOptions extends Partial<Omit<Panel, Essential>>, Pick<Panel, Essential> {
  host?: string;
  /** 0 takes any free one. */
  port: number;
  /** Lets the server replace the global `Request` and `Response` with its own, which cost far less. */
  ownsProcess?: boolean;
}

export interface RunningPanel {
  url: URL;
  port: number;
  /** Makes the first owner, while there is none. */
  ownerLink?: string;
  /** Lets the requests in hand finish. The database stays open. */
  close(): Promise<void>;
}

const listenFaults: Record<string, string> = {
  EADDRINUSE: "another program is using that port",
  EACCES: "this user may not use that port",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "there is no such host",
};

/** The database must be migrated. */
export async function servePanel({
  host = "127.0.0.1",
  port,
  ownsProcess = false,
  ...given
}: ServeOptions): Promise<RunningPanel> {
  const { db, dataFolder } = given;
  mkdirSync(dataFolder, { recursive: true });
  discardOldUploads(dataFolder);
  const ownerKey = (await listOwners(db)).length === 0 && (await issueLink(db, "owner", null, 86_400));
  const stopWatching = await watchLists(db);

  // A large demo on a slow line takes minutes, but headers do not.
  const server = createServer({ requestTimeout: 20 * 60_000, headersTimeout: 20_000 });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    await stopWatching();
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`cannot listen on ${host}:${port}: ${listenFaults[code] ?? message}`, { cause: error });
  }
  const bound = (server.address() as AddressInfo).port;
  const panel: Panel = { ...panelDefaults, ...given, url: given.url ?? localUrl(host, bound) };
  server.on("request", getRequestListener(createApp(panel).fetch, { overrideGlobalObjects: ownsProcess }));
  const notices = startNotices(panel);

  return {
    url: panel.url,
    port: bound,
    ownerLink: ownerKey ? `${panel.url}setup?key=${ownerKey}` : undefined,
    async close() {
      const impatience = setTimeout(() => server.closeAllConnections(), 5000);
      await once(server.close(), "close");
      clearTimeout(impatience);
      await Promise.all([notices.stop(), stopWatching()]);
    },
  };
}
