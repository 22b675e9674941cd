// `databases.cfg`, read with SourceMod's own parser, and with its rules: exact letter case, and the first entry counts.
import { FileExists, SMCError, SMCParser, SMCResult, StringToInt } from "typepawn/sourcemod";
import { sourceModPath } from "../files/paths";
import { SqlError } from "./errors";

/** Where an entry points. */
export interface DatabaseEntry {
  driver: string;
  host: string;
  port: number;
  database: string;
}

let wanted = "";
let defaultDriver = "";
let isFound = false;
const sections: string[] = [];
const settings = new Map<string, string>();

function isInWanted(): boolean {
  return !isFound && sections.length === 2 && sections[0] === "Databases" && sections[1] === wanted;
}

function onEnter(_parser: SMCParser, name: string): SMCResult {
  sections.push(name);
  return SMCResult.SMCParse_Continue;
}

function onKeyValue(_parser: SMCParser, key: string, value: string): SMCResult {
  if (isInWanted()) settings.set(key, value);
  if (sections.length === 1 && sections[0] === "Databases" && key === "driver_default") defaultDriver = value;
  return SMCResult.SMCParse_Continue;
}

function onLeave(): SMCResult {
  if (isInWanted()) isFound = true;
  const isLast = sections.pop() === "Databases" && sections.length === 0;
  return isLast ? SMCResult.SMCParse_Halt : SMCResult.SMCParse_Continue;
}

function entryFound(): DatabaseEntry {
  const driver = settings.get("driver") ?? "";
  return {
    driver: (driver === "default" ? "" : driver) || defaultDriver || "mysql",
    host: settings.get("host") || "localhost",
    port: StringToInt(settings.get("port") ?? "") || 3306,
    database: settings.get("database") ?? "",
  };
}

/**
 * The entry as the file has it now; SourceMod goes by what it read at the last map change or `sm_reload_databases`.
 * Throws `SqlError` if a fault in the file may be hiding it.
 */
export function readEntry(name: string): DatabaseEntry | undefined {
  const path = sourceModPath("configs/databases.cfg");
  if (!FileExists(path)) return undefined;
  wanted = name;
  defaultDriver = "";
  isFound = false;
  sections.length = 0;
  settings.clear();
  using parser = new SMCParser();
  parser.OnEnterSection = onEnter;
  parser.OnKeyValue = onKeyValue;
  parser.OnLeaveSection = onLeave;
  const line = { value: 0 };
  const result = parser.ParseFile(path, line);
  if (isFound) return entryFound();
  if (result === SMCError.SMCError_Okay) return undefined;
  throw new SqlError(
    `databases.cfg has a fault on line ${line.value}, which may hide the entry "${name}"`,
    "connection",
  );
}
