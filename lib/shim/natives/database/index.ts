import type { Extension } from "../../core/extension.ts";
import { formatBytes } from "../../core/format.ts";
import type { NativeCall } from "../../core/native-call.ts";
import { NativeError } from "../../vm/errors.ts";
import { withAliases } from "../aliases.ts";
import { blockingNatives } from "./blocking.ts";
import type { DriverName } from "./connection.ts";
import { Databases, databaseType, driverType } from "./databases.ts";
import { resultNatives } from "./results.ts";
import { threadedNatives } from "./threaded.ts";

export { Databases } from "./databases.ts";

const products: Record<DriverName, string> = { mysql: "MySQL", sqlite: "SQLite" };

function driverOf(call: NativeCall): DriverName {
  const driver = call.int(1) === 0 ? call.server.use(Databases).findDriver("") : call.handle(1, driverType);
  if (!driver) throw new NativeError("Could not find any default driver");
  return driver;
}

const driverNatives = withAliases({
  SQL_CheckConfig: (call) => call.server.use(Databases).config.entries.has(call.string(1)),
  "DBDriver.Find SQL_GetDriver"(call) {
    const databases = call.server.use(Databases);
    const driver = databases.findDriver(call.string(1));
    return driver ? databases.driverHandle(driver) : 0;
  },
  "DBDriver.GetIdentifier SQL_GetDriverIdent": (call) => void call.setString(2, call.int(3), driverOf(call)),
  "DBDriver.GetProduct SQL_GetDriverProduct": (call) => void call.setString(2, call.int(3), products[driverOf(call)]),
  "Database.Driver.get SQL_ReadDriver"(call) {
    const { driver } = call.handle(1, databaseType, (id, error) => `Invalid database Handle 1/${id} (error: ${error})`);
    if (call.count >= 3) call.setString(2, call.int(3), driver);
    return call.server.use(Databases).driverHandle(driver);
  },
  "Database.IsSameConnection SQL_IsSameConnection": (call) =>
    call.handle(1, databaseType) === call.handle(2, databaseType),

  "Database.Escape SQL_EscapeString SQL_QuoteString"(call) {
    const connection = call.handle(1, databaseType);
    const needed = call.bytes(2).length * 2 + 1;
    const fits = call.int(4) >>> 0 >= needed;
    call.setRef(5, fits ? call.setString(3, needed, connection.escape(call.string(2))) : needed);
    return fits;
  },
  "Database.Format SQL_FormatQuery"(call) {
    const connection = call.handle(1, databaseType);
    const text = formatBytes(call, call.bytes(4), 5, call.int(3), (value) => connection.escape(value));
    return call.setString(2, call.int(3), text, "byte");
  },
});

/** SourceMod's database interface, on better-sqlite3 and mysql2. */
export const databaseExtension: Extension = {
  files: ["dbi.mysql.ext", "dbi.sqlite.ext"],
  natives: { ...driverNatives, ...blockingNatives, ...threadedNatives, ...resultNatives },
  install(server) {
    server.commands.addEngineCommand("sm_reload_databases", () => server.use(Databases).forgetConfig());
  },
};
