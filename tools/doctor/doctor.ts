import { checkConfigs } from "./configs.ts";
import { checkDatabase } from "./database.ts";
import type { Finding } from "./finding.ts";
import { checkOutbox } from "./outbox.ts";
import { checkPlugins } from "./plugins.ts";
import { checkSourcemod } from "./sourcemod.ts";

/** Only reads: it changes neither the folder nor the database. */
export async function examine(game: string, serverAddress: string | undefined): Promise<Finding[]> {
  return [
    ...checkSourcemod(game),
    ...checkPlugins(game),
    ...checkConfigs(game),
    ...(await checkDatabase(game, serverAddress)),
    ...checkOutbox(game),
  ];
}
