import type { Server } from "../../core/server.ts";
import { databaseInfo } from "../database/config.ts";
import type { Connection, Field, Parameter } from "../database/connection.ts";
import { Databases } from "../database/databases.ts";

export interface CookieDefinition {
  readonly name: string;
  description: string;
  access: number;
}

export interface StoredValue {
  readonly text: string;
  /** When it was last set, in seconds since 1970. */
  readonly time: number;
}

const stockDatabase: Readonly<Record<string, string>> = { driver: "sqlite", database: "clientprefs-sqlite" };

/** The two tables of clientprefs, in the database that `databases.cfg` gives it. */
export class CookieStorage {
  private connection: Connection | undefined;

  constructor(private readonly server: Server) {}

  define({ name, description, access }: CookieDefinition): void {
    if (this.run("SELECT id FROM sm_cookies WHERE name = ?", name)?.length !== 0) return;
    this.run("INSERT INTO sm_cookies (name, description, access) VALUES (?, ?, ?)", name, description, BigInt(access));
  }

  write(steamId: string, name: string, { text, time }: StoredValue): void {
    const columns = "player, cookie_id, value, timestamp";
    const statement = `REPLACE INTO sm_cookie_cache (${columns}) SELECT ?, id, ?, ? FROM sm_cookies WHERE name = ?`;
    this.run(statement, steamId, text, BigInt(time), name);
  }

  /** Undefined if the database cannot be reached. */
  read(steamId: string): [CookieDefinition, StoredValue][] | undefined {
    const tables = "sm_cookie_cache JOIN sm_cookies ON id = cookie_id";
    const rows = this.run(
      `SELECT name, description, access, value, timestamp FROM ${tables} WHERE player = ?`,
      steamId,
    );
    return rows?.map(([name, description, access, text, time]) => [
      { name: String(name), description: String(description), access: Number(access) },
      { text: String(text), time: Number(time) },
    ]);
  }

  private run(statement: string, ...values: Parameter[]): Field[][] | undefined {
    const connection = (this.connection ??= this.connect());
    const result = connection?.query(statement, values);
    if (connection && !result)
      this.server.emit("error", `[CLIENTPREFS] Failed SQL Query, Error: "${connection.error}"`);
    return result?.rows;
  }

  private connect(): Connection | undefined {
    const databases = this.server.use(Databases);
    const { entries } = databases.config;
    const info =
      entries.get("clientprefs") ?? entries.get("storage-local") ?? databaseInfo((key) => stockDatabase[key]);
    const driver = databases.findDriver(info.driver);
    const connection = driver ? databases.connect(driver, info, true) : `Could not load DB Driver "${info.driver}"`;
    if (typeof connection === "string") return void this.server.emit("error", `[CLIENTPREFS] ${connection}`);
    const id = `id INTEGER PRIMARY KEY ${driver === "mysql" ? "AUTO_INCREMENT" : "AUTOINCREMENT"}`;
    const tables = {
      sm_cookies: `${id}, name VARCHAR(30) NOT NULL UNIQUE, description VARCHAR(255), access INTEGER`,
      sm_cookie_cache:
        "player VARCHAR(65) NOT NULL, cookie_id INT NOT NULL, value VARCHAR(100), timestamp INT, PRIMARY KEY (player, cookie_id)",
    };
    for (const [name, columns] of Object.entries(tables))
      connection.query(`CREATE TABLE IF NOT EXISTS ${name} (${columns})`);
    return connection;
  }
}
