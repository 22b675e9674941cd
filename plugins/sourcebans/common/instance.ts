import { findCvar } from "typepawn/std";
import { parseAddress } from "./people";

export function serverPort(): number {
  return findCvar("hostport")?.int ?? 0;
}

/**
 * Tells this server from others that run in the same game folder, and is safe in a file's name: `27015`, or
 * `10.0.0.5-27015` if it listens on one address only. The command line sets both, so it is known before any config runs.
 */
export function instanceName(): string {
  const address = parseAddress(findCvar("ip")?.text ?? "");
  return address === undefined || address === "0.0.0.0" ? `${serverPort()}` : `${address}-${serverPort()}`;
}
