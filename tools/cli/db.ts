import type { Command } from "commander";

export function registerDb(program: Command): void {
  program
    .command("db")
    .description("set up the shared database")
    .command("migrate")
    .description("create the schema, or complete an existing one without changing a row")
    .requiredOption("--db <url>", "mysql://USER:PASSWORD@HOST[:PORT]/DATABASE or sqlite:PATH")
    .option("--prefix <prefix>", "table prefix (default: sb)")
    .action(async (options: { db: string; prefix?: string }) => {
      const { parseDatabaseUrl } = await import("../db/address.ts");
      const { connect } = await import("../db/connect.ts");
      const { migrate } = await import("../db/migrate.ts");
      const db = await connect(parseDatabaseUrl(options.db, options.prefix), { create: true });
      await migrate(db, console.log).finally(() => db.close());
    });
}
