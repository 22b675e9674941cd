import { networkInterfaces } from "node:os";
import { requireSqlite } from "../../lib/support/sqlite.ts";
import { isInForce, lastJournal } from "../install/journal.ts";
import { withLocalCopy } from "../site/local-copy.ts";
import type { Site } from "../site/site.ts";
import { Survey } from "../site/survey.ts";
import { addressesOf, asSeenThere, copyForDoctor, unreachableDatabase } from "./afar.ts";
import { checkConfigs } from "./configs.ts";
import { checkDatabase } from "./database.ts";
import type { Finding } from "./finding.ts";
import { checkOutbox } from "./outbox.ts";
import { checkPermissions } from "./permissions.ts";
import { checkPlugins } from "./plugins.ts";
import { checkSourcemod } from "./sourcemod.ts";
import { checkStore } from "./store.ts";

const ownAddresses = (): string[] =>
  Object.values(networkInterfaces()).flatMap((list) => list?.map(({ address }) => address) ?? []);

/** Only reads: it changes neither the folder nor the database. */
export async function examine(site: Site, serverAddress: string | undefined): Promise<Finding[]> {
  requireSqlite(); // A fault of ours must not pass for one of the server's.
  const survey = new Survey(site);
  const isHere = site.localFolder !== undefined;
  const journal = await lastJournal(survey, isInForce);
  const machine = { serverAddress, ips: isHere ? ownAddresses() : await addressesOf(site.label) };
  return withLocalCopy(survey, async (game) => {
    if (!isHere) await copyForDoctor(survey, game);
    const unreachable = isHere ? undefined : unreachableDatabase(game);
    const findings = [
      ...checkSourcemod(game, journal),
      ...(isHere ? checkPermissions(game) : []),
      ...checkPlugins(game),
      ...checkConfigs(game),
      ...(unreachable ? [unreachable] : [...checkStore(game), ...(await checkDatabase(game, machine))]),
      ...checkOutbox(game),
    ];
    return isHere ? findings : findings.map((finding) => asSeenThere(finding, game, site.label));
  });
}
