import { SOURCEMOD } from "../../core/game-files.ts";
import { HandleType } from "../../core/handles.ts";
import type { Server } from "../../core/server.ts";
import { decode } from "../../vm/text.ts";
import { readDatabaseConfig, type DatabaseConfig } from "./config.ts";
import { DatabaseFailure, type Connection, type DatabaseInfo, type DriverName } from "./connection.ts";
import { MysqlConnection, type Network } from "./mysql.ts";
import { SqliteConnection, sqlitePath } from "./sqlite.ts";
import { DatabaseThread } from "./thread.ts";

const CONFIG_FILE = `${SOURCEMOD}/configs/databases.cfg`;

export const driverType = new HandleType<DriverName>("IDriver", {
  invalid: (handle, error) => `Invalid driver Handle ${handle} (error: ${error})`,
});

export const databaseType = new HandleType<Connection>("IDatabase", {
  invalid: (handle, error) => `Invalid database Handle ${handle} (error: ${error})`,
  destroy: (connection) => connection.release(),
});

/** A query or transaction that went through the database thread. */
export interface LoggedOperation {
  plugin: string;
  statements: string[];
}

/** A server's database drivers: `server.use(Databases)`. */
export class Databases {
  readonly thread: DatabaseThread;
  readonly network: Network = { down: false };
  /** Every threaded query and transaction so far. Connecting is counted apart. */
  readonly operations: LoggedOperation[] = [];
  connectionAttempts = 0;
  /** How often the game thread has waited for MySQL. */
  blockingCalls = 0;
  /** Databases tell the simulated time, plus this many seconds. */
  clockSkew = 0;

  private parsedConfig: DatabaseConfig | undefined;
  private readonly connections = new Set<Connection>();
  private readonly persistent = new Map<string, Connection>();
  private readonly driverHandles = new Map<DriverName, number>();

  constructor(private readonly server: Server) {
    this.thread = new DatabaseThread(server.clock);
    server.hooks.on("mapEnd", () => this.forgetConfig());
    server.hooks.on("pluginWillUnload", (plugin) => this.thread.drainFor(plugin));
    server.hooks.on("close", () => this.connections.forEach((connection) => connection.close()));
  }

  get config(): DatabaseConfig {
    if (this.parsedConfig) return this.parsedConfig;
    const config = readDatabaseConfig(decode(this.server.files.read(CONFIG_FILE) ?? Buffer.alloc(0)));
    if (config.fault)
      this.server.emit("console", `[SM] Detected parse error(s) in file "${CONFIG_FILE}": ${config.fault}`);
    return (this.parsedConfig = config);
  }

  /** The file is read again when next needed, as at a map change. */
  forgetConfig(): void {
    this.parsedConfig = undefined;
  }

  /** The empty name is the default driver. */
  findDriver(name: string): DriverName | undefined {
    const wanted = name || this.config.defaultDriver;
    return wanted === "mysql" || wanted === "sqlite" ? wanted : undefined;
  }

  driverHandle(driver: DriverName): number {
    const handle =
      this.driverHandles.get(driver) ?? this.server.handles.create(driverType, driver, undefined, { cloneable: false });
    this.driverHandles.set(driver, handle);
    return handle;
  }

  /** A retained connection, or why there is none. */
  connect(driver: DriverName, info: DatabaseInfo, persistent = false): Connection | string {
    const key = JSON.stringify([driver, info.host, info.port, info.user, info.pass, info.database]);
    const shared = persistent ? this.persistent.get(key) : undefined;
    if (shared && !shared.closed) return shared.retain();

    const now = (): number => this.server.clock.unixTime + this.clockSkew;
    this.connectionAttempts++;
    try {
      const connection =
        driver === "mysql"
          ? new MysqlConnection(info, this.network, now)
          : new SqliteConnection(sqlitePath(this.server.files, info.database), now);
      this.connections.add(connection);
      if (persistent) this.persistent.set(key, connection);
      return connection.retain();
    } catch (error) {
      if (!(error instanceof DatabaseFailure)) throw error;
      return error.message;
    }
  }

  noteBlockingCall(driver: DriverName): void {
    if (driver === "mysql") this.blockingCalls++;
  }
}
