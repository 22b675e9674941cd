import { parseFlags } from "../../../lib/shim/core/admin.ts";
import type { Player, TestServer } from "../../../lib/shim/index.ts";
import type { Network } from "./support.ts";

export const id = (n: number): string => `STEAM_1:0:${n}`;

/** Flags and immunity, such as `bd 20`. */
export function rightsOf({ client: { admin } }: Player): string {
  if (!admin) return "none";
  return `${[..."abcdefghijklmnopqrstz"].filter((flag) => admin.flags & parseFlags(flag)).join("")} ${admin.immunity}`;
}

export function rightsOfAll(server: TestServer, numbers: number[]): string[] {
  return numbers.map((n) => rightsOf(server.join(`P${n}`, { steamId: id(n) })));
}

/** On SQLite: for `i` from 1 to `count`, inserts a row of these values. */
export function insertMany(net: Network, count: number, into: string, values: string) {
  return net.db.query(`with recursive n(i) as (select 1 union all select i + 1 from n where i < ${count})
    insert into ${into} select ${values} from n`);
}

/** Admins of server 1 in the group Supporters, with the IDs from `id(100000001)` on. One in 50 has a password. */
export async function addSupporters(net: Network, count: number): Promise<void> {
  await net.group("Supporters", "a");
  await insertMany(
    net,
    count,
    "sb_admins (user, authid, password, gid, email, extraflags, srv_group, immunity, srv_password)",
    "'Supporter ' || i, 'STEAM_0:0:' || (100000000 + i), '', 0, '', 0, 'Supporters', 1, iif(i % 50 = 25, 's3cret', '')",
  );
  await net.db.query(
    "insert into sb_admins_servers_groups select aid, 0, -1, 1 from sb_admins where user like 'Supp%'",
  );
}
