import type { Command } from "commander";
import { withRcon } from "../live/rcon.ts";
import { change } from "../network/change.ts";
import { recordCommand, withoutPasswords } from "../network/console.ts";
import { describeServer, requireServer } from "../network/servers.ts";
import { issuedCommand, issuerOf, type ChangeOptions } from "./owner/change-command.ts";
import { withDatabase } from "./owner/database-command.ts";
import { timeoutOption } from "./owner/options.ts";
import { exitCode, print, printableLines, printJson, warn } from "./owner/output.ts";

export function registerRcon(program: Command): void {
  issuedCommand(program, "rcon", "run a console command on a server and print the reply")
    .argument("<server>", "its number or address")
    .argument("<command...>", "put -- before a command that has words starting with -")
    .addOption(timeoutOption())
    .action((name: string, words: string[], options: ChangeOptions) =>
      withDatabase(options, async (db) => {
        const server = await requireServer(db, name);
        const command = await change(db, await issuerOf(db, options), (log) => recordCommand(log, server, words));
        const reply = await withRcon(server, options.timeout, (rcon) => rcon.run(command)).catch((error: Error) => {
          warn(`No reply from ${describeServer(server)}: ${error.message}`);
          process.exitCode = exitCode.unanswered;
        });
        if (reply === undefined) return;
        const shown = withoutPasswords(reply, server);
        if (options.json) printJson({ server: server.sid, reply: shown });
        else if (reply) print(printableLines(shown.trimEnd()));
      }),
    );
}
