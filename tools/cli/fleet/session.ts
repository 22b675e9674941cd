// One fleet command's servers, and its output, all of which passes the hiding of secrets.
import { createInterface } from "node:readline";
import { chooseServers, readFleet, type Fleet, type Server } from "../../fleet/file/fleet.ts";
import { onEachSite, type Outcome } from "../../fleet/outcomes.ts";
import { treeMaker, type Tree } from "../../fleet/tree/wanted.ts";
import { Interrupted } from "../../install/interrupted.ts";
import type { Site } from "../../site/site.ts";
import { exitCode, print, printableLines, warn } from "../owner/output.ts";

export interface FleetOptions {
  file: string;
  jobs: number;
  json?: boolean;
}

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** Where nothing is half done, a rollback would undo the apply before. */
function wayOut(error: Error): string {
  if (!(error instanceof Interrupted)) return "";
  const state = error.isCertain ? "It stopped part way:" : "If `fleet status` says that it stopped part way,";
  return `. ${state} \`fleet apply\` or \`fleet rollback\` finishes it`;
}

export class Session {
  readonly fleet: Fleet;
  readonly servers: Server[];

  constructor(
    names: string[],
    private readonly options: FleetOptions,
  ) {
    this.fleet = readFleet(options.file);
    this.servers = chooseServers(this.fleet, names);
  }

  /** All of them now, so that a mistake in any is refused before a server is touched. */
  trees(built: string): Map<Server, Tree> {
    const treeOf = treeMaker(built, (text) => this.warn(text));
    return new Map(this.servers.map((server) => [server, treeOf(server)]));
  }

  onSites<T>(work: (site: Site, server: Server) => Promise<T>, servers = this.servers): Promise<Outcome<T>[]> {
    return onEachSite(servers, this.options.jobs, work);
  }

  /** With `--json`, standard output is for that alone. */
  say(text: string): void {
    const safe = printableLines(this.fleet.secrets.hide(text));
    if (this.options.json) warn(safe);
    else print(safe);
  }

  warn(text: string): void {
    warn(this.fleet.secrets.hide(text));
  }

  toJson(value: unknown, indent?: number): string {
    return JSON.stringify(
      value,
      (_, each: unknown) => (typeof each === "string" ? this.fleet.secrets.hide(each) : each),
      indent,
    );
  }

  /** Prints each server's outcome, and sets the exit code if any failed. */
  report<T>(outcomes: Outcome<T>[], describe: (value: T, server: Server) => string, toRow: (value: T) => object): void {
    const failed = outcomes.filter(({ error }) => error);
    if (failed.length > 0) process.exitCode = exitCode.failed;
    const rows = outcomes.map(({ server, value, error }) => ({
      server: server.name,
      ...(error ? { error: error.message, interrupted: error instanceof Interrupted } : toRow(value)),
    }));
    if (this.options.json) return print(this.toJson(rows, 2));
    for (const { server, value, error } of outcomes) if (!error) this.say(`${server.name}: ${describe(value, server)}`);
    this.warnOfFailures(outcomes);
    if (failed.length > 0 && outcomes.length > 1)
      this.warn(
        `Failed: ${failed.map(({ server }) => server.name).join(", ")}. Done: ${outcomes.length - failed.length} of ${outcomes.length}.`,
      );
  }

  warnOfFailures(outcomes: Outcome<unknown>[]): void {
    for (const { server, error } of outcomes)
      if (error) this.warn(`${server.name}: FAILED: ${error.message}${wayOut(error)}`);
  }

  /** Throws unless the answer is yes. */
  async confirm(question: string): Promise<void> {
    const lines = createInterface({ input: process.stdin, terminal: false });
    process.stderr.write(`${question} [y/N] `);
    const { value: answer } = await lines[Symbol.asyncIterator]().next();
    lines.close();
    if (!process.stdin.isTTY) process.stderr.write("\n");
    if (answer === undefined) throw new Error("nothing was changed, since there is nobody to ask; pass --yes");
    if (!/^y(es)?$/i.test(answer.trim())) throw new Error("nothing was changed");
  }
}
