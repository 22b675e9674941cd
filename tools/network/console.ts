// What may be sent to a server's console in an admin's name, and what may be shown of it.
import type { Change } from "./change.ts";
import { toSteam2 } from "./identity.ts";
import { Refusal } from "./refusals.ts";
import { describeServer, type ServerRow } from "./servers.ts";

/** Outside quotes, the engine ends an argument at each of these. */
const needsQuotes = /^$|[^!-~]|[;{}()':]|\/\//;

function argument(word: string, place: number): string {
  if (/^"[^"]*"$/.test(word)) return word;
  if (word.includes('"'))
    throw new Error(`word ${place + 1} holds a double quote, which the console cannot pass within one argument`);
  // The engine's own `banid` and `kickid` expect an ID in pieces.
  const isId = /^(STEAM_[\d:]+|\[U:[\d:]+\])$/i.test(word) && toSteam2(word);
  return needsQuotes.test(word) && !isId ? `"${word}"` : word;
}

/** One word is a whole command line; of several, each stays one argument. */
export function commandLine(words: string[]): string {
  if (words.some((word) => /(?!\t)\p{Cc}/u.test(word)))
    throw new Error("a command cannot hold a line break or a control character: the rest would run as another command");
  return words.length === 1 ? words[0] : words.map(argument).join(" ");
}

/** Drops the server's own password, and what follows a word such as `sv_password`. */
export function withoutPasswords(text: string, { rcon }: ServerRow): string {
  return text.replace(/(\w_password\b"?)[ \t]+\S.*/gi, "$1 ***").replaceAll(rcon, "***");
}

/** Comes before the sending, since a command such as `quit` runs and never answers. Gives the line to send. */
export async function recordCommand({ audit }: Change, server: ServerRow, words: string[]): Promise<string> {
  if (!server.rcon) throw new Refusal(`${describeServer(server)} has no RCON password`, "set RCON password");
  const command = commandLine(words);
  await audit("RCON Sent", `To ${describeServer(server)}: ${withoutPasswords(command, server)}`);
  return command;
}
