import { insertRows, RefusedRow } from "../db/bulk.ts";
import type { Value } from "../db/schema/columns.ts";
import { allAccounts } from "../network/accounts.ts";
import type { Change } from "../network/change.ts";
import { decodeField, escapeHtml } from "../network/entities.ts";
import { banType } from "../network/punishments.ts";
import { requirePermission, requireWithinLimit } from "../network/rights.ts";
import { fitted } from "../network/text.ts";
import { endOf } from "../network/time.ts";
import type { BanSource, ImportedBan } from "./imported-ban.ts";
import type { KnownBans } from "./known-bans.ts";
import type { Problems } from "./problems.ts";

export interface Counts {
  added: number;
  present: number;
}

const columns = "type authid ip name created ends length reason aid RemoveType RemovedBy RemovedOn ureason".split(" ");

function datesOf(ban: ImportedBan, now: number): { created: number; ends: number; seconds: number } {
  if (ban.seconds === undefined) {
    // A length of 0 would be permanent, so a ban that is already over gets a minute.
    const ends = ban.ends!;
    const created = Math.min(now, ends - 60);
    return { created, ends, seconds: ends - created };
  }
  const { created = now, seconds } = ban;
  return { created, ends: ban.ends ?? endOf(created, seconds), seconds };
}

async function rowMaker({ db, now, issuer }: Change): Promise<(ban: ImportedBan) => Value[]> {
  const admins: { aid: number; user: string }[] = await db.table("admins").select("aid", "user");
  const numbers = new Map(admins.map(({ aid, user }) => [decodeField(user).toLowerCase(), aid]));
  const adminNumber = (name: string | undefined): number =>
    name ? (numbers.get(name.toLowerCase()) ?? 0) : issuer.aid;
  const immune = issuer.account ? (await allAccounts(db)).filter(({ immunity }) => immunity > issuer.immunity) : [];
  const removalOf = ({ lifted, expired }: ImportedBan, isRunning: boolean): Value[] => {
    if (!lifted) return expired && isRunning ? ["E", 0, now, null] : [null, null, null, null];
    const reason = fitted(escapeHtml(lifted.reason), "bans", "ureason", "reason for lifting");
    return ["U", adminNumber(lifted.by), lifted.on ?? now, reason];
  };
  return (ban) => {
    const { barsAddress, steamId = "", ip = "", name, reason, admin } = ban;
    const { created, ends, seconds } = datesOf(ban, now);
    const senior = immune.find((account) => account.steamId === steamId);
    if (senior) throw new Error(`the admin ${senior.name} has higher immunity`);
    requireWithinLimit(issuer, seconds);
    const type = barsAddress ? banType.ip : banType.steam;
    const removal = removalOf(ban, seconds === 0 || ends > now);
    return [type, steamId, ip, name, created, ends, seconds, reason, adminNumber(admin), ...removal];
  };
}

export async function importBans(
  change: Change,
  source: BanSource,
  known: KnownBans,
  problems: Problems,
  dryRun: boolean,
): Promise<Counts> {
  requirePermission(change.issuer, "importBans");
  const rowOf = await rowMaker(change);
  const counts = { added: 0, present: 0 };
  for await (const bans of source) {
    const lines = new Map<Value[], number>();
    for (const ban of bans) {
      const row = problems.attempt(ban.line, () => rowOf(ban));
      if (!row) continue;
      if (known.add(ban)) lines.set(row, ban.line);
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
