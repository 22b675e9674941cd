import type { Command } from "commander";
import { withRcon } from "../live/rcon.ts";
import { change } from "../network/change.ts";
import { addressOf, requireServer } from "../network/servers.ts";
import { issuedCommand, issuerOf, type ChangeOptions } from "./owner/change-command.ts";
import { withDatabase } from "./owner/database-command.ts";
import { timeoutOption } from "./owner/options.ts";
import { exitCode, print, printableLines, printJson, warn } from "./owner/output.ts";

/** Drops what follows a word such as `rcon_password` or `sv_password`. */
function withoutPasswords(text: string): string {
  return text.replace(/(\w_password\b"?)[ \t]+\S.*/gi, "$1 ***");
}

/** One word is a whole command line; of several, each stays one argument. */
function commandLine(words: string[]): string {
  if (words.length === 1) return words[0];
  return words.map((word) => (/^$|[\s;]|\/\//.test(word) && !word.includes('"') ? `"${word}"` : word)).join(" ");
}

export function registerRcon(program: Command): void {
  issuedCommand(program, "rcon", "run a console command on a server and print the reply")
    .argument("<server>", "its number or address")
    .argument("<command...>", "put -- before a command that has words starting with -")
    .addOption(timeoutOption())
    .action((name: string, words: string[], options: ChangeOptions) =>
      withDatabase(options, async (db) => {
        const server = await requireServer(db, name);
        const place = `server ${server.sid} (${addressOf(server)})`;
        if (!server.rcon)
          throw new Error(`${place} has no RCON password; \`typepawn servers change --rcon-password\` sets it`);
        const hidden = (text: string): string => withoutPasswords(text).replaceAll(server.rcon, "***");
        const command = commandLine(words);
        // Logged first: a command such as `quit` runs and never answers.
        await change(db, await issuerOf(db, options), ({ audit }) =>
          audit("RCON Sent", `To ${place}: ${hidden(command)}`),
        );
        const reply = await withRcon(server, options.timeout, (rcon) => rcon.run(command)).catch((error: Error) => {
          warn(`No reply from ${place}: ${error.message}`);
          process.exitCode = exitCode.unanswered;
        });
        if (reply === undefined) return;
        if (options.json) printJson({ server: server.sid, reply: hidden(reply) });
        else if (reply) print(printableLines(hidden(reply).trimEnd()));
      }),
    );
}
