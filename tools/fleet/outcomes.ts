// Work on several servers at once, where one's failure is no other's.
import { severalAtOnce } from "../../lib/support/several.ts";
import type { Address } from "../site/address.ts";
import { withSite } from "../site/open.ts";
import type { Site } from "../site/site.ts";
import { loginOf, type Server } from "./file/fleet.ts";

export type Outcome<T> = { server: Server } & ({ value: T; error?: undefined } | { error: Error; value?: undefined });

export function forEachServer<T>(
  servers: Server[],
  jobs: number,
  work: (server: Server) => Promise<T>,
): Promise<Outcome<T>[]> {
  return severalAtOnce(servers, jobs, (server) =>
    work(server).then(
      (value): Outcome<T> => ({ server, value }),
      (error: Error) => ({ server, error }),
    ),
  );
}

/** A password that is not set stops all of it, before any server is reached. */
export function onEachSite<T>(
  servers: Server[],
  jobs: number,
  work: (site: Site, server: Server) => Promise<T>,
): Promise<Outcome<T>[]> {
  const logins = new Map<Server, Address>(servers.map((server) => [server, loginOf(server)]));
  return forEachServer(servers, jobs, (server) => withSite(logins.get(server)!, (site) => work(site, server)));
}
