import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command, CommanderError } from "commander";
import { expect, vi } from "vitest";
import { registerOwnerCommands } from "../../tools/cli/owner-commands.ts";
import type { Database } from "../../tools/db/database.ts";
import { freshDatabase, scratchFolder, type Engine } from "./database.ts";

export interface Run {
  code: number;
  out: string;
  err: string;
}

/** Runs a server owner's command from its arguments on, in this process: a new one for each would take minutes. */
export async function typepawn(...args: string[]): Promise<Run> {
  const run = { code: 0, out: "", err: "" };
  const capture = (stream: NodeJS.WriteStream, key: "out" | "err") =>
    vi.spyOn(stream, "write").mockImplementation((text) => Boolean((run[key] += text)) || true);
  const spies = [capture(process.stdout, "out"), capture(process.stderr, "err")];
  const earlierCode = process.exitCode;
  process.exitCode = 0;
  try {
    const program = new Command("typepawn").exitOverride();
    registerOwnerCommands(program);
    await program.parseAsync(args, { from: "user" });
    run.code = Number(process.exitCode);
  } catch (error) {
    run.code = error instanceof CommanderError ? error.exitCode : 1;
    if (!(error instanceof CommanderError)) run.err += (error as Error).message;
  } finally {
    process.exitCode = earlierCode;
    for (const spy of spies) spy.mockRestore();
  }
  return run;
}

export interface Network {
  url: string;
  db: Database;
  /** Runs a command on this database. A string is split at spaces; an array is taken word for word. */
  run(...words: Words): Promise<Run>;
  /** Likewise with --json; it must succeed. */
  json<T = Record<string, unknown>[]>(...words: Words): Promise<T>;
  /** Likewise; it must fail, and gives the message. */
  refused(...words: Words): Promise<string>;
}

type Words = (string | string[])[];

export async function freshNetwork(engine: Engine): Promise<Network> {
  const { url, db } = await freshDatabase(engine);
  const run: Network["run"] = (...words) =>
    typepawn(...words.flatMap((word) => (typeof word === "string" ? word.split(" ") : word)), "--db", url);
  return {
    url,
    db,
    run,
    async json(...words) {
      const { code, out, err } = await run(...words, "--json");
      expect(code, err).toBe(0);
      return JSON.parse(out);
    },
    async refused(...words) {
      const { code, err } = await run(...words);
      expect(code, err).toBe(1);
      return err;
    },
  };
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): string {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A file in a scratch folder, as one word for `run`. */
export function scratchFile(name: string, content: string | Uint8Array): [string] {
  return [join(writeFiles(scratchFolder(), { [name]: content }), name)];
}
