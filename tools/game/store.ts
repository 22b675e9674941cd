// Whether the configs still name the database that the plugin has been using.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { smcSection, smcValue } from "../../lib/formats/smc.ts";
import type { DatabaseAddress } from "../db/address.ts";
import { sourcemodPath } from "./folder.ts";
import { bansConfig, databaseEntry, gameDatabase, readConfig } from "./settings.ts";

export const recordFile = `${sourcemodPath}/data/sourcebans-store.cfg`;

/** In the plugin's words, which its record holds. */
function placeOf(game: string, address: DatabaseAddress): string {
  const { entry } = databaseEntry(game);
  if (!entry) return "this server's own SQLite file";
  if (address.dialect === "sqlite")
    return `SQLite file ${entry.pairs.findLast(({ key }) => key === "database")?.value}`;
  return `database ${address.database} at ${address.host}:${address.port}`;
}

interface Store {
  place: string;
  prefix: string;
}

const describe = ({ place, prefix }: Store): string => `${place}, prefix ${prefix}`;

function recordedStore(game: string): Store | undefined {
  const record = smcSection(readConfig(game, recordFile), "Store");
  const [place, prefix] = [smcValue(record, "place"), smcValue(record, "prefix")];
  return place === undefined || prefix === undefined ? undefined : { place, prefix };
}

export interface Move {
  message: string;
  /** The configs are as they were, but their SQLite file is not there. */
  isFileGone: boolean;
}

export const moveFix = "undo that, or run sb_confirm_move in the server's console if it is meant";

/** Undefined while the server would use the database that its configs name. Throws if the record cannot be read. */
export function unconfirmedMove(game: string): Move | undefined {
  const recorded = recordedStore(game);
  if (recorded === undefined) return undefined;
  let address: DatabaseAddress;
  try {
    // Without its config, the plugin keeps the prefix.
    address = gameDatabase(game, existsSync(join(game, bansConfig)) ? undefined : recorded.prefix);
  } catch {
    return undefined; // Whoever opens the database names that fault.
  }
  const configured = describe({ place: placeOf(game, address), prefix: address.prefix });
  const isSame = configured === describe(recorded);
  if (isSame && (address.dialect !== "sqlite" || existsSync(address.file))) return undefined;
  const change = isSame ? "that file is gone" : `the configs now name ${configured}`;
  return {
    message: `the bans are in ${describe(recorded)}, but ${change}, so the server uses no database`,
    isFileGone: isSame,
  };
}
