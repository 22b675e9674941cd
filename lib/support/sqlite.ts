import { createRequire } from "node:module";
import type Sqlite from "better-sqlite3";

const require = createRequire(import.meta.url);

let loaded: typeof Sqlite | undefined;

/** The commands that build the addon. Since npm 12, a package's install script runs only where it is allowed by name. */
const sqliteRepair = "npm pkg set allowScripts.better-sqlite3=true --json && npm rebuild better-sqlite3";

/** better-sqlite3, loaded on first use. If its addon is missing or for another Node, the error is one line with the fix. */
export function requireSqlite(): typeof Sqlite {
  if (loaded) return loaded;
  const driver = require("better-sqlite3") as typeof Sqlite;
  try {
    new driver(":memory:").close();
  } catch (error) {
    const [project] = require.resolve("better-sqlite3").split(/[\\/]node_modules[\\/]/);
    const message = `SQLite's addon is not built for Node ${process.versions.node}. In ${project}, run: ${sqliteRepair}`;
    throw new Error(message, { cause: error });
  }
  return (loaded = driver);
}
