// The PHP panel on the same database, our indexes and all.
import { startPhpPanel, type PhpPanel } from "../../../test/reference/support/php-panel.ts";
import { handlerReads, type Cost } from "../../../test/support/meter.ts";
import type { MysqlAddress } from "../../db/address.ts";
import type { Database } from "../../db/database.ts";
import type { Address } from "./pages.ts";

export interface Figures extends Cost {
  bytes: number;
  milliseconds: number;
}

async function statementsSoFar(db: Database): Promise<number> {
  return Number((await db.query<{ Value: string }>("show global status like 'Questions'"))[0].Value);
}

/** On a database with few rows, where the views that compile its templates take no time. */
export async function warmOriginal(release: string, db: Database): Promise<PhpPanel> {
  const php = await startPhpPanel(release, db.address as MysqlAddress);
  try {
    for (const page of ["?p=home", "?p=banlist"]) await php.open(page);
    return php;
  } catch (error) {
    await php.stop();
    throw error;
  }
}

/** One request for each page that it has. Nothing else may be using the server. */
export async function measureOriginal(
  php: PhpPanel,
  db: Database,
  pages: Map<string, Address[]>,
): Promise<Map<string, Figures>> {
  const figures = new Map<string, Figures>();
  for (const [page, addresses] of pages) {
    const { old } = addresses[addresses.length >> 1];
    if (!old) continue;
    const [rows, statements, start] = [await handlerReads(db, "global"), await statementsSoFar(db), performance.now()];
    const body = await php.open(old);
    const milliseconds = performance.now() - start;
    if (!body.includes("STEAM_")) throw new Error(`the PHP panel shows no ban at ${old}`);
    figures.set(page, {
      milliseconds,
      bytes: Buffer.byteLength(body),
      statements: (await statementsSoFar(db)) - statements - 1,
      rows: (await handlerReads(db, "global")) - rows,
    });
  }
  return figures;
}
