import { readSmc, SmcError, smcErrorTexts, SmcResult } from "../../../formats/smc-events.ts";
import { atoi } from "../text/c-library.ts";
import type { DatabaseInfo } from "./connection.ts";

export interface DatabaseConfig {
  defaultDriver: string;
  entries: Map<string, DatabaseInfo>;
  /** As in SourceMod, the entries before a fault still count. */
  fault?: string;
}

export function databaseInfo(setting: (key: string) => string | undefined): DatabaseInfo {
  const text = (key: string): string => setting(key) ?? "";
  return {
    driver: text("driver") === "default" ? "" : text("driver"),
    host: text("host"),
    user: text("user"),
    pass: text("pass"),
    database: text("database"),
    port: atoi(text("port")),
    timeout: atoi(text("timeout")),
  };
}

/** Reads `databases.cfg`, whose names and keys SourceMod compares exactly. */
export function readDatabaseConfig(text: string): DatabaseConfig {
  const config: DatabaseConfig = { defaultDriver: "", entries: new Map() };
  const path: string[] = [];
  const settings = new Map<string, string>();
  const isAtDepth = (depth: number): boolean => path[0] === "Databases" && path.length === depth;
  const { error, line } = readSmc(text, {
    enter: (name) => void path.push(name),
    keyValue(key, value) {
      if (isAtDepth(1) && key === "driver_default") config.defaultDriver = value;
      if (isAtDepth(2)) settings.set(key, value);
    },
    leave() {
      if (isAtDepth(1)) return SmcResult.Halt;
      if (isAtDepth(2)) {
        if (!config.entries.has(path[1]))
          config.entries.set(
            path[1],
            databaseInfo((key) => settings.get(key)),
          );
        settings.clear();
      }
      path.pop();
    },
  });
  if (error !== SmcError.Okay) config.fault = `Line ${line}: ${smcErrorTexts[error]}`;
  return config;
}
