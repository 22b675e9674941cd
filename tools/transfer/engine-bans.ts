// banned_user.cfg and banned_ip.cfg: console commands, one ban to a line.
import { requireAddress, requireSteam2 } from "../network/identity.ts";
import type { BanSource, ImportedBan } from "./imported-ban.ts";
import type { TextFile } from "./text-file.ts";

const reason = "Imported from the engine's ban list";

/** To the engine a zero is a wildcard. One at the end is surely meant as a range. */
export function isEngineRange(ip: string): boolean {
  return ip.endsWith(".0");
}

function parseCommand(command: string, line: number): ImportedBan | undefined {
  if (!command || /^write(id|ip)$/i.test(command)) return undefined;
  const [, verb, minutes, subject] =
    /^(banid|addip|banip)\s+"?(\d+(?:[.,]\d+)?)"?\s+"?([^\s"]+)"?(?:\s+kick)?$/i.exec(command) ?? [];
  if (!verb) throw new Error(`expected "banid MINUTES STEAM_ID" or "addip MINUTES ADDRESS", not "${command}"`);
  const common = { line, name: "", reason, seconds: Math.ceil(Number(minutes.replace(",", ".")) * 60) };
  if (verb.toLowerCase() === "banid") return { ...common, barsAddress: false, steamId: requireSteam2(subject) };
  const ip = requireAddress(subject);
  if (isEngineRange(ip)) throw new Error(`the database bans single addresses, and ${ip} is a range`);
  return { ...common, barsAddress: true, ip };
}

export async function* readEngineBans(file: TextFile): BanSource {
  for await (const { first, lines } of file.lines()) {
    yield lines.flatMap((text, index) => {
      const commands = text.replace(/\/\/.*|^\s*#.*/s, "").split(";");
      return commands.flatMap(
        (command) => file.problems.attempt(first + index, () => parseCommand(command.trim(), first + index)) ?? [],
      );
    });
  }
}
