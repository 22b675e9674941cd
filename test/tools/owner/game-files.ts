import { DATABASES_CFG, databasesCfg } from "../../support/databases-cfg.ts";
import type { TestMariadb } from "../../support/mariadb.ts";

export const sourcemod = "addons/sourcemod";

export function smc(path: string[], pairs: Record<string, string | number>): string {
  const lines = Object.entries(pairs).map(([key, value]) => `"${key}" "${value}"\n`);
  return `${path.map((name) => `"${name}"\n{\n`).join("")}${lines.join("")}${"}\n".repeat(path.length)}`;
}

export function databasesConfig(login: Partial<TestMariadb>) {
  return { [DATABASES_CFG]: databasesCfg("sourcebans", login as TestMariadb) };
}

export function bansConfig(settings: Record<string, string | number>) {
  return { [`${sourcemod}/configs/sourcebans/sourcebans.cfg`]: smc(["SourceBans", "Config"], settings) };
}
