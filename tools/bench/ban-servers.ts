// Both families of ban plugins on the shim, against one MariaDB.
import path from "node:path";
import type { CompiledPlugin } from "../../codegen/compile.ts";
import type { ServerOptions } from "../../lib/shim/index.ts";
import { referencePlugin } from "../../test/reference/support/settings.ts";
import { compiled } from "../../test/support/compile.ts";
import { account } from "../../test/support/mariadb-server.ts";

export const SOURCEMOD = "addons/sourcemod";
const family = ["main", "admcfg", "checker", "sleuth", "comms", "report"].map((member) => `sbpp_${member}`);

export const withoutOriginal = "Set SOURCEBANS_HOME and SOURCEMOD_HOME for the original's figures.";

/** `sbpp_main` is the first. */
export function ourFamily(): CompiledPlugin[] {
  return family.map((name) => compiled(`plugins/sourcebans/${name}/index.ts`));
}

export function originalFamily(): ServerOptions | undefined {
  const { SOURCEBANS_HOME: release, SOURCEMOD_HOME: stock } = process.env;
  if (!release || !stock) return undefined;
  const home = path.join(release, "game", SOURCEMOD);
  return {
    plugins: [referencePlugin("basecomm"), ...family.map((name) => path.join(home, "plugins", `${name}.smx`))],
    copy: {
      [`${SOURCEMOD}/translations`]: path.join(stock, "translations"),
      [`${SOURCEMOD}/translations/`]: path.join(home, "translations"),
      [`${SOURCEMOD}/configs`]: path.join(home, "configs"),
    },
  };
}

export function databasesCfg(port: number, database: string): string {
  const entry = { driver: "mysql", host: account.host, port, user: account.user, pass: account.password, database };
  const keys = Object.entries(entry).map(([key, value]) => `"${key}" "${value}"`);
  return ['"Databases"', "{", '"sourcebans"', "{", ...keys, "}", "}", ""].join("\n");
}
