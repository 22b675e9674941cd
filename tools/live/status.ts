import { addressOf, type ServerRow } from "../network/servers.ts";
import { queryServers, type ServerInfo } from "./query.ts";

export type Status = { id: number; address: string; online: boolean; error?: string } & Partial<ServerInfo>;

/** Asks the enabled servers, all at once. */
export async function statusOf(servers: ServerRow[], seconds: number): Promise<Status[]> {
  const asked = servers.filter(({ enabled }) => enabled);
  return (await queryServers(asked, seconds)).map((result, index) => ({
    id: asked[index].sid,
    address: addressOf(asked[index]),
    online: !("error" in result),
    ...result,
  }));
}
