import { requireSqlite } from "../../lib/support/sqlite.ts";
import { checkConfigs } from "./configs.ts";
import { checkDatabase } from "./database.ts";
import type { Finding } from "./finding.ts";
import { checkOutbox } from "./outbox.ts";
import { checkPermissions } from "./permissions.ts";
import { checkPlugins } from "./plugins.ts";
import { checkSourcemod } from "./sourcemod.ts";
import { checkStore } from "./store.ts";

/** Only reads: it changes neither the folder nor the database. */
export async function examine(game: string, serverAddress: string | undefined): Promise<Finding[]> {
  requireSqlite(); // A fault of ours must not pass for one of the server's.
  return [
    ...checkSourcemod(game),
    ...checkPermissions(game),
    ...checkPlugins(game),
    ...checkConfigs(game),
    ...checkStore(game),
    ...(await checkDatabase(game, serverAddress)),
    ...checkOutbox(game),
  ];
}
