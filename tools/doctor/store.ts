// Whether the configs still name the database that the plugin has been using.
import { existsSync } from "node:fs";
import { smcSection, smcValue } from "../../codegen/text/smc.ts";
import type { DatabaseAddress } from "../db/address.ts";
import { sourcemodPath } from "../game/folder.ts";
import { databaseEntry, gameDatabase, readConfig } from "../game/settings.ts";
import { findingsOf, type Finding } from "./finding.ts";

const { problem, warning } = findingsOf("database");

const recordFile = `${sourcemodPath}/data/sourcebans-store.cfg`;

/** In the plugin's words, which its record holds. */
function placeOf(game: string, address: DatabaseAddress): string {
  const { entry } = databaseEntry(game);
  if (!entry) return "this server's own SQLite file";
  if (address.dialect === "sqlite")
    return `SQLite file ${entry.pairs.findLast(({ key }) => key === "database")?.value}`;
  return `database ${address.database} at ${address.host}:${address.port}`;
}

function recordedStore(game: string): string | undefined {
  const record = smcSection(readConfig(game, recordFile), "Store");
  return record && `${smcValue(record, "place")}, prefix ${smcValue(record, "prefix")}`;
}

export function checkStore(game: string): Finding[] {
  let recorded: string | undefined;
  let address: DatabaseAddress;
  try {
    recorded = recordedStore(game);
  } catch (error) {
    return [warning((error as Error).message, "restart the server, which writes that file again")];
  }
  try {
    address = gameDatabase(game);
  } catch {
    return []; // The check of the database names that fault.
  }
  if (recorded === undefined) return [];
  const configured = `${placeOf(game, address)}, prefix ${address.prefix}`;
  const isGone = address.dialect === "sqlite" && !existsSync(address.file);
  if (configured === recorded && !isGone) return [];
  const change = configured === recorded ? "that file is gone" : `the configs now name ${configured}`;
  return [
    problem(
      `the bans are in ${recorded}, but ${change}, so the server uses no database`,
      "undo that, or run sb_confirm_move in the server's console if it is meant",
    ),
  ];
}
