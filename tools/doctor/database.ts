import { existsSync } from "node:fs";
import { describeAddress, type DatabaseAddress } from "../db/address.ts";
import { connect } from "../db/connect.ts";
import type { Database } from "../db/database.ts";
import { engineConversions, missingIndexes, missingTables, narrowTables } from "../db/schema/inspect.ts";
import { tables } from "../db/schema/tables.ts";
import { hasExtension } from "../game/binaries.ts";
import { hasSourcemod } from "../game/folder.ts";
import { someOf } from "../game/plugin-lacks.ts";
import { databaseEntry, databasesConfig, gameDatabase } from "../game/settings.ts";
import { findingsOf, type Finding } from "./finding.ts";
import { checkRegistration, type Machine } from "./registration.ts";
import { checkSignIn, signInFix } from "./sign-in.ts";

const { ok, problem, warning } = findingsOf("database");

/** An old panel lacks some of these, and no plugin or command minds. */
const panelOnly = ["comments", "demos", "login_tokens", "settings"];

const fixByCode = new Map([
  ["ER_ACCESS_DENIED_ERROR", `correct "user" and "pass" in ${databasesConfig}, and let that user in from this host`],
  ["ER_DBACCESS_DENIED_ERROR", "grant the user rights on that database"],
  ["ER_HOST_NOT_PRIVILEGED", "create the user for this host in MariaDB"],
  ["AUTH_SWITCH_PLUGIN_ERROR", signInFix],
  ["ER_BAD_DB_ERROR", "correct the database's name, or run `typepawn db migrate` to create it"],
  ["SQLITE_NOTADB", "restore the file from a backup"],
  ["SQLITE_CORRUPT", "restore the file from a backup"],
]);

async function checkSchema(db: Database, game: string): Promise<{ findings: Finding[]; usable: boolean }> {
  const migrate = `run \`typepawn db migrate --game-dir ${game}\``;
  const findings: Finding[] = [];
  const absent = await missingTables(db);
  const needed = absent.filter(({ name }) => !panelOnly.includes(name)).map(({ name }) => db.name(name));
  if (absent.length === tables.length)
    findings.push(problem(`no table starts with ${db.name("")}`, `correct DatabasePrefix, or ${migrate}`));
  else if (needed.length > 0) findings.push(problem(`tables are missing: ${someOf(needed)}`, migrate));
  for (const { table, columns } of await missingIndexes(db)) {
    findings.push(
      problem(
        `${db.name(table.name)} has no index on (${columns.join(", ")}), so look-ups read the whole table`,
        migrate,
      ),
    );
  }
  const narrow = await narrowTables(db);
  if (narrow.length > 0) {
    const charsets = [
      ...new Set(narrow.map(({ charset }) => (/^utf8(mb3)?$/.test(charset) ? `three-byte ${charset}` : charset))),
    ];
    const statements = narrow.map(({ name }) => `ALTER TABLE ${name} CONVERT TO CHARACTER SET utf8mb4;`);
    const message = `the character set of ${someOf(narrow.map(({ name }) => name))} is ${charsets.join(" or ")}, which cannot hold every name`;
    findings.push(warning(message, `back up, then run: ${statements.join(" ")}`));
  }
  const conversions = await engineConversions(db);
  if (conversions.length > 0) {
    findings.push(
      warning(
        "some tables have no transactions, so a failed write can be left half done",
        `back up, then run: ${conversions.join(" ")}`,
      ),
    );
  }
  return { findings, usable: needed.length === 0 };
}

async function checkContents(address: DatabaseAddress, game: string, machine: Machine): Promise<Finding[]> {
  const db = await connect(address);
  try {
    const { findings, usable } = await checkSchema(db, game);
    findings.push(...(await checkSignIn(db, game)));
    if (findings.length === 0) findings.push(ok(`${describeAddress(address)} answers, and its schema is complete`));
    const isShared = databaseEntry(game).entry !== undefined;
    return usable && isShared ? [...findings, ...(await checkRegistration(db, game, machine))] : findings;
  } finally {
    await db.close();
  }
}

export async function checkDatabase(game: string, machine: Machine): Promise<Finding[]> {
  let address: DatabaseAddress;
  try {
    address = gameDatabase(game);
  } catch (error) {
    return [problem(`cannot tell which database to use: ${(error as Error).message}`, "correct the config")];
  }
  const driver = `dbi.${address.dialect}.ext`;
  const findings =
    hasSourcemod(game) && !hasExtension(game, driver)
      ? [problem(`SourceMod's driver ${driver} is not installed`, "restore it from SourceMod's archive")]
      : [];
  if (address.dialect === "sqlite" && !existsSync(address.file))
    return [...findings, ok(`${address.file} will be made when the server starts`)];
  try {
    return [...findings, ...(await checkContents(address, game, machine))];
  } catch (error) {
    const { message, cause } = error as Error & { cause?: { code?: string } };
    const fix =
      fixByCode.get(cause?.code ?? "") ?? `start the database, or correct "host" and "port" in ${databasesConfig}`;
    return [...findings, problem(message, fix)];
  }
}
