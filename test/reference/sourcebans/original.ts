import { readFileSync } from "node:fs";
import path from "node:path";
import type { Start } from "../../../lib/shim/vitest.ts";
import { DATABASES_CFG, databasesCfg } from "../../support/databases-cfg.ts";
import {
  CONFIGS,
  type Member,
  type Network,
  network,
  SOURCEMOD,
  sourcebansCfg,
} from "../../plugins/sourcebans/support.ts";
import { setting, sourcemodHome } from "../support/settings.ts";

const home = (): string =>
  setting("SOURCEBANS_HOME", "a SourceBans++ release: web/, and game/ with its plugins compiled");

export const inOriginal = (file: string): string => path.join(home(), "game", SOURCEMOD, file);

/** A network whose tables the web panel's installer would have made. */
export async function panelNetwork(start: Start, charset = "utf8mb4"): Promise<Network> {
  const net = await network(start, "MariaDB", { migrated: false });
  for (const name of ["struc.sql", "data.sql"]) {
    const script = readFileSync(path.join(home(), "web/install/includes/sql", name), "utf8");
    await net.mariadb!.query(script.replaceAll("{prefix}", "sb").replaceAll("{charset}", charset));
  }
  return net;
}

/** A server with the original's plugins, after any `others` by path. Its id is 2. */
export function originalServer(start: Start, net: Network, members: Member[], others: string[] = []) {
  const plugins = [...others, ...members.map((member) => inOriginal(`plugins/sbpp_${member}.smx`))];
  const server = start({
    plugins,
    unixTime: net.now,
    ignoreLeaksOf: plugins.map((file) => path.basename(file)),
    copy: {
      [`${SOURCEMOD}/translations`]: path.join(sourcemodHome(), "translations"),
      [`${SOURCEMOD}/translations/`]: inOriginal("translations"),
      [CONFIGS]: inOriginal("configs/sourcebans"),
    },
    files: {
      [DATABASES_CFG]: databasesCfg("sourcebans", net.mariadb),
      [`${CONFIGS}/sourcebans.cfg`]: sourcebansCfg({ ServerID: 2 }),
    },
  });
  server.settle();
  return server;
}
