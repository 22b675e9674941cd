import { mkdirSync } from "node:fs";
import type { BlockList } from "node:net";
import { dirname, join, resolve } from "node:path";
import { Option, type Command } from "commander";
import { describeAddress } from "../db/address.ts";
import { enclosingGameFolder } from "../game/folder.ts";
import { loadAccount } from "../network/accounts.ts";
import { issuerNamed } from "../network/admins.ts";
import { change } from "../network/change.ts";
import { parseWhole } from "../network/text.ts";
import { parseProxies } from "../panel/core/client-address.ts";
import { keepHeapSmall } from "../panel/core/memory.ts";
import { megabyte, panelDefaults } from "../panel/core/panel.ts";
import { localUrl, parsePublicUrl } from "../panel/core/public-url.ts";
import { issuerOf } from "./owner/change-command.ts";
import {
  chooseDatabase,
  closing,
  databaseCommand,
  withDatabase,
  type DatabaseOptions,
} from "./owner/database-command.ts";
import { checked, timeoutOption } from "./owner/options.ts";
import { print, printJson, warn } from "./owner/output.ts";

interface PanelOptions extends DatabaseOptions {
  port: number;
  host: string;
  url?: URL;
  data: string;
  trustProxy?: BlockList;
  uploadLimit: number;
  timeout: number;
}

const mysqlConnections = 8;

/** With no database named, the panel keeps one in its data folder. */
function withOwnDatabase(options: PanelOptions): PanelOptions {
  const isNamed = options.db ?? options.gameDir ?? (process.env.TYPEPAWN_DB || enclosingGameFolder());
  return isNamed === undefined
    ? { ...options, db: `sqlite:${join(resolve(options.data), "sourcebans.sq3")}` }
    : options;
}

function untilStopped(): Promise<void> {
  return new Promise((stopped) => {
    const stop = (): void => {
      process.off("SIGINT", stop).off("SIGTERM", stop);
      stopped();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}

async function runPanel(options: PanelOptions): Promise<void> {
  keepHeapSmall();
  const { connect } = await import("../db/connect.ts");
  const { migrate } = await import("../db/migrate.ts");
  const { engineConversions } = await import("../db/schema/inspect.ts");
  const { servePanel } = await import("../panel/serve.ts");
  const { address } = chooseDatabase(withOwnDatabase(options), "migrate");
  const dataFolder = resolve(options.data);
  if (address.dialect === "sqlite") mkdirSync(dirname(address.file), { recursive: true });

  await closing(await connect(address, { create: true, connections: mysqlConnections }), async (db) => {
    const say = options.json ? () => {} : print;
    const changes = await migrate(db);
    if (changes.length > 0) say(`Prepared the database, with ${changes.length} additions.`);
    const conversions = await engineConversions(db);
    if (conversions.length > 0)
      warn(`Warning: a failed change cannot be taken back in some tables. Back up, then run: ${conversions.join(" ")}`);
    // The lists are in memory already, and the system caches the file.
    if (db.dialect === "sqlite") await db.query("pragma cache_size = -4096");
    const { port, host, url, trustProxy: proxies, timeout: serverSeconds } = options;
    const uploadBytes = options.uploadLimit * megabyte;
    const panel = await servePanel({
      db,
      dataFolder,
      port,
      host,
      url,
      proxies,
      serverSeconds,
      uploadBytes,
      log: warn,
      ownsProcess: true,
    });
    const stopped = untilStopped();
    const database = describeAddress(address);
    if (options.json) printJson({ url: panel.url, port: panel.port, database, ownerLink: panel.ownerLink ?? null });
    say(`Database: ${database}\nFiles: ${dataFolder}`);
    say(`The panel is at ${panel.url}${url ? ` (listening on ${host}:${panel.port})` : ""}`);
    if (panel.ownerLink) say(`It has no owner yet. This link makes you the owner, once:\n${panel.ownerLink}`);
    await stopped;
    await panel.close();
  });
}

async function runRecover(admin: string | undefined, options: PanelOptions): Promise<void> {
  const { migrate } = await import("../db/migrate.ts");
  const { listOwners, issueRecovery, recoveryMinutes } = await import("../network/owners.ts");
  await withDatabase(withOwnDatabase(options), async (db) => {
    await migrate(db);
    const accounts = admin ? [(await loadAccount(db, (await issuerNamed(db, admin)).aid))!] : await listOwners(db);
    if (accounts.length === 0) throw new Error("there is no owner; `typepawn panel` prints a link that makes one");
    if (accounts.length > 1) throw new Error(`name one of the owners: ${accounts.map(({ name }) => name).join(", ")}`);
    const [account] = accounts;
    const key = await change(db, await issuerOf(db, {}), (change) => issueRecovery(change, account));
    const link = `${options.url ?? localUrl(options.host, options.port)}reset?key=${key}`;
    if (options.json) printJson({ admin: account.name, link });
    else
      print(
        `This link sets ${account.name}'s password and signs in, once, within ${recoveryMinutes} minutes:\n${link}`,
      );
  });
}

function wholeOption(flags: string, description: string, least: number, most: number): Option {
  return new Option(flags, description).argParser(checked((text) => parseWhole(text, "value", least, most)));
}

export function registerPanel(program: Command): void {
  const panel = databaseCommand(program, "panel", "serve the web panel; with no database named, it makes a SQLite file")
    .addOption(wholeOption("--port <port>", "where to listen; 0 takes any free one", 0, 65_535).default(8080))
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--url <url>", "the address that people use, if it is another", checked(parsePublicUrl))
    .option("--data <folder>", "where demos and pictures are kept", "typepawn-panel")
    .option("--trust-proxy <addresses>", "believe X-Forwarded-For from these, such as 127.0.0.1", checked(parseProxies))
    .addOption(
      wholeOption("--upload-limit <MB>", "the largest demo", 1, 4096).default(panelDefaults.uploadBytes / megabyte),
    )
    .addOption(timeoutOption())
    .allowExcessArguments(false)
    .action(runPanel);

  panel
    .command("recover [admin]")
    .description("print a one-time link that lets the owner, or another admin, back in")
    .configureHelp({ showGlobalOptions: true })
    .action((admin: string | undefined) => runRecover(admin, panel.opts()));
}
