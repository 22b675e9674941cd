import { withoutPasswords } from "../../fleet/diff.ts";
import { loginOf, type Server } from "../../fleet/file/fleet.ts";
import { showLogs, type LogLine } from "../../fleet/logs.ts";
import { forEachServer } from "../../fleet/outcomes.ts";
import { commandsFor, runCommands, type Power } from "../../fleet/power.ts";
import { checkHold } from "../../install/hold.ts";
import { withSite } from "../../site/open.ts";
import { Survey } from "../../site/survey.ts";
import { exitCode, print } from "../owner/output.ts";
import { Session, type FleetOptions } from "./session.ts";

const done: Record<Power, string> = { start: "started", stop: "stopped", restart: "restarted" };

export async function power(which: Power, names: string[], options: FleetOptions & { as?: string }): Promise<void> {
  const session = new Session(names, options);
  const jobs = new Map(
    session.servers.map((server) => [server, { commands: commandsFor(server, which), login: loginOf(server) }]),
  );
  const outcomes = await forEachServer(session.servers, options.jobs, async (server) => {
    const { commands, login } = jobs.get(server)!;
    // A server that crashed in a match has to be started whoever holds it.
    if (which !== "start") await withSite(login, (site) => checkHold(new Survey(site), options.as));
    return runCommands(session.fleet, server, commands);
  });
  session.report(
    outcomes,
    (output) => [done[which], ...(output ? output.split("\n") : [])].join("\n  "),
    (output) => ({ output }),
  );
}

export async function logs(
  names: string[],
  options: FleetOptions & { follow?: boolean; lines: number },
): Promise<void> {
  const session = new Session(names, options);
  const logins = new Map(session.servers.map((server) => [server, loginOf(server)]));
  const width = Math.max(...session.servers.map(({ name }) => name.length));
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  const showOf =
    (server: Server) =>
    ({ file, text }: LogLine): void => {
      if (options.json) print(session.toJson({ server: server.name, file, text: withoutPasswords(text) }));
      else session.say(`${server.name.padEnd(width)} | ${withoutPasswords(text)}`);
    };
  if (options.follow) process.once("SIGINT", stop).stdout.once("error", stop);
  await forEachServer(session.servers, options.follow ? Infinity : options.jobs, async (server) => {
    const onNews = (text: string): void => session.warn(`${server.name}: ${text}`);
    const following = options.follow ? { signal: stopping.signal, onNews } : undefined;
    await showLogs(server, logins.get(server)!, options.lines, showOf(server), following).catch((error: Error) => {
      session.warnOfFailures([{ server, error }]);
      process.exitCode = exitCode.failed;
    });
  });
  process.off("SIGINT", stop).stdout.off("error", stop);
}
