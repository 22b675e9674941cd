import { insertRows, RefusedRow } from "../db/bulk.ts";
import type { Value } from "../db/schema/columns.ts";
import type { Change } from "../network/change.ts";
import { banType } from "../network/punishments.ts";
import { escapeHtml, fitted } from "../network/text.ts";
import { endOf } from "../network/time.ts";
import type { BanSource, ImportedBan } from "./imported-ban.ts";
import type { KnownBans } from "./known-bans.ts";
import type { Problems } from "./problems.ts";

export interface Counts {
  added: number;
  present: number;
}

const columns = "type authid ip name created ends length reason aid RemoveType RemovedBy RemovedOn ureason".split(" ");

async function rowMaker({ db, now, issuer }: Change): Promise<(ban: ImportedBan) => Value[]> {
  const admins: { aid: number; user: string }[] = await db.table("admins").select("aid", "user");
  const numbers = new Map(admins.map(({ aid, user }) => [user.toLowerCase(), aid]));
  const adminNumber = (name: string | undefined): number =>
    name ? (numbers.get(name.toLowerCase()) ?? 0) : issuer.aid;
  return ({ barsAddress, steamId, ip, name, created = now, seconds, reason, admin, lifted }) => [
    barsAddress ? banType.ip : banType.steam,
    steamId ?? "",
    ip ?? "",
    name,
    created,
    endOf(created, seconds),
    seconds,
    reason,
    adminNumber(admin),
    ...(lifted
      ? [
          "U",
          adminNumber(lifted.by),
          lifted.on ?? now,
          fitted(escapeHtml(lifted.reason), "bans", "ureason", "reason for lifting"),
        ]
      : [null, null, null, null]),
  ];
}

export async function importBans(
  change: Change,
  source: BanSource,
  known: KnownBans,
  problems: Problems,
  dryRun: boolean,
): Promise<Counts> {
  const rowOf = await rowMaker(change);
  const counts = { added: 0, present: 0 };
  for await (const bans of source) {
    const lines = new Map<Value[], number>();
    for (const ban of bans) {
      const row = problems.attempt(ban.line, () => rowOf(ban));
      if (row && known.add(ban)) lines.set(row, ban.line);
      else counts.present++;
    }
    counts.added += lines.size;
    if (dryRun || problems.any) continue;
    await insertRows(change.db, "bans", columns, [...lines.keys()]).catch((error: unknown) => {
      if (!(error instanceof RefusedRow)) throw error;
      problems.stop(
        lines.get(error.row)!,
        `the database refused the row: ${error.reason}; \`typepawn doctor\` checks its tables`,
      );
    });
  }
  problems.check();
  if (counts.added > 0 && !dryRun) await change.audit("Bans imported", `${counts.added} from ${problems.file}`);
  return counts;
}
