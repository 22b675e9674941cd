import { FCVAR_NOTIFY, FCVAR_REPLICATED, FCVAR_SPONLY } from "typepawn/sourcemod";
import { textCvar } from "typepawn/std";

/** The release of SourceBans++ that these plugins stand in for, which is what server lists look for. */
const COMPATIBLE_VERSION = "1.8.0";

export function publishVersion(cvar: string): void {
  textCvar(cvar, COMPATIBLE_VERSION, {
    description: "The version of SourceBans++ that this plugin replaces",
    flags: FCVAR_SPONLY | FCVAR_REPLICATED | FCVAR_NOTIFY,
  });
}
