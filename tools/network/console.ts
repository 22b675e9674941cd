// What may be sent to a server's console in an admin's name, and what may be shown of it.
import type { Change } from "./change.ts";
import { toSteam2 } from "./identity.ts";
import { requireNotImmune } from "./punish.ts";
import { Forbidden, Refusal } from "./refusals.ts";
import { consoleServers, requirePermission, requireStaff } from "./rights.ts";
import { describeServer, type ServerRow } from "./servers.ts";

/** Outside quotes, the engine ends an argument at each of these. */
const needsQuotes = /^$|[^!-~]|[;{}()':]|\/\//;

/** The engine's own commands put an ID together from its pieces, and cannot read a quoted one. */
const takesIdInPieces = /^(banid|kickid|removeid)$/i;

/** The engine drops a longer command, and the words past these, and its reply need not say so. */
const most = { bytes: 510, words: 64 };

function argument(word: string, place: number, [command]: string[]): string {
  if (/^"[^"]*"$/.test(word)) return word;
  if (word.includes('"'))
    throw new Error(`word ${place + 1} holds a double quote, which the console cannot pass within one argument`);
  const isId = /^(STEAM_[\d:]+|\[U:[\d:]+\])$/i.test(word) && toSteam2(word);
  return needsQuotes.test(word) && !(isId && takesIdInPieces.test(command)) ? `"${word}"` : word;
}

function checkSize(line: string): void {
  const code = line.replace(/("[^"]*"?)|\/\/.*/g, "$1");
  for (const command of code.match(/(?:"[^"]*"?|[^";])+/g) ?? []) {
    const bytes = Buffer.byteLength(command);
    if (bytes > most.bytes) throw new Error(`the command has ${bytes} bytes, and the console takes ${most.bytes}`);
    const words = command.match(/"[^"]*"?|[{}()':]|[^\s"{}()':]+/g)?.length ?? 0;
    if (words > most.words) throw new Error(`the command has ${words} words, and the console takes ${most.words}`);
  }
}

/** One word is a whole command line; of several, each stays one argument. */
export function commandLine(words: string[]): string {
  if (words.some((word) => /(?!\t)\p{Cc}/u.test(word)))
    throw new Error("a command cannot hold a line break or a control character: the rest would run as another command");
  const line = words.length === 1 ? words[0] : words.map(argument).join(" ");
  checkSize(line);
  return line;
}

/** Drops the server's own password, and what follows a word such as `sv_password`. */
export function withoutPasswords(text: string, { rcon }: ServerRow): string {
  return text.replace(/(\w_password\b"?)[ \t]+\S.*/gi, "$1 ***").replaceAll(rcon, "***");
}

export async function requireConsole(
  { db, issuer: { account } }: Pick<Change, "db" | "issuer">,
  server: ServerRow,
): Promise<void> {
  if (account && !(await consoleServers(db, account)).includes(server.sid))
    throw new Forbidden(`the console of ${describeServer(server)} needs the rcon flag and rights on that server`);
}

/** Comes before the sending, since a command such as `quit` runs and never answers. Gives the line to send. */
export async function recordCommand(change: Change, server: ServerRow, words: string[]): Promise<string> {
  await requireConsole(change, server);
  if (change.issuer.account && /rcon_password/i.test(words.join(" ").replaceAll('"', "")))
    throw new Forbidden("a command may not name rcon_password");
  if (!server.rcon) throw new Refusal(`${describeServer(server)} has no RCON password`, "set RCON password");
  const command = commandLine(words);
  await change.audit("RCON Sent", `To ${describeServer(server)}: ${withoutPasswords(command, server)}`);
  return command;
}

interface Player {
  name: string;
  gameId: string;
}

export async function recordKick(
  change: Change,
  server: ServerRow,
  { name, gameId }: Player,
  reason: string,
): Promise<void> {
  requirePermission(change.issuer, "addBans");
  await requireNotImmune(change, toSteam2(gameId));
  await change.audit("Player Kicked", `${name} (${gameId}) from ${describeServer(server)}: ${reason}`);
}

export async function recordMessage(
  change: Change,
  server: ServerRow,
  { name, gameId }: Player,
  text: string,
): Promise<void> {
  requireStaff(change.issuer);
  await change.audit("Message Sent", `To ${name} (${gameId}) on ${describeServer(server)}: ${text}`);
}
