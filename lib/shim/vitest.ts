import { test as base, expect } from "vitest";
import { describeLeak } from "./core/leaks.ts";
import { describeError } from "./core/output.ts";
import type { ServerOptions } from "./testing/options.ts";
import type { Player } from "./testing/player.ts";
import { startServer, type TestServer } from "./testing/test-server.ts";

/** A part of a line, or a pattern. Left out, any line will do. */
type Wanted = string | RegExp;

interface ShimMatchers<Result> {
  toHaveChat(text?: Wanted): Result;
  toHaveHint(text?: Wanted): Result;
  /** For a player or for the server. */
  toHaveConsole(text?: Wanted): Result;
  toSeePanel(text?: Wanted): Result;
  toBeKicked(reason?: Wanted): Result;
  toHaveLogged(text?: Wanted): Result;
}

declare module "vitest" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-explicit-any
  interface Matchers<T = any> extends ShimMatchers<T> {}
}

type Matcher<Subject> = (subject: Subject, wanted?: Wanted) => { pass: boolean; message(): string };

function someLine<Subject extends Player | TestServer>(
  what: string,
  read: (subject: Subject) => string[] | string | undefined,
): Matcher<Subject> {
  return (subject, wanted = "") => {
    const lines = [read(subject) ?? []].flat();
    const pass = lines.some((line) => (typeof wanted === "string" ? line.includes(wanted) : line.search(wanted) >= 0));
    const owner = "name" in subject ? subject.name : "the server";
    const shown = typeof wanted === "string" ? JSON.stringify(wanted) : String(wanted);
    const seen = lines.map((line) => `\n  ${line.replaceAll("\n", "\n  ")}`).join("") || " nothing";
    return { pass, message: () => `expected ${owner}'s ${what} ${pass ? "not " : ""}to have ${shown}; it has:${seen}` };
  };
}

expect.extend({
  toHaveChat: someLine<Player>("chat", (player) => player.chat),
  toHaveHint: someLine<Player>("hint text", (player) => player.hints),
  toHaveConsole: someLine<Player | TestServer>("console", (subject) => subject.console),
  toSeePanel: someLine<Player>("panel", (player) => player.panel),
  toBeKicked: someLine<Player>("kick reason", (player) => player.kickReason),
  toHaveLogged: someLine<TestServer>("log", (server) => server.logs),
});

/** What would fail a test: plugin errors that were not taken, leaked handles, and settings for no cvar. */
export function problemsOf(server: TestServer): string[] {
  const unknown = [...server.cvars.presets.keys()].filter((name) => !server.cvars.find(name));
  return [
    ...server.errors.map(describeError),
    ...server.leaks().map(describeLeak),
    ...unknown.map((name) => `The test sets the cvar "${name}", which nothing made`),
  ];
}

export type Start = (options?: ServerOptions) => TestServer;

let seedFor: (test: TestIdentity) => number | undefined = () => undefined;

export interface TestIdentity {
  /** From the project's root, with forward slashes. */
  readonly file: string;
  readonly name: string;
}

/** In a setup file: gives a `seed` to each server that a test starts without naming one. */
export function seedTests(choose: (test: TestIdentity) => number | undefined): void {
  seedFor = choose;
}

/** vitest's `test`, with a `start` fixture whose servers are checked and closed when the test ends. */
export const test = base.extend<{ start: Start }>({
  start: async ({ task }, use) => {
    const servers: TestServer[] = [];
    const seed = seedFor({ file: task.file.name, name: task.name });
    await use((options) => {
      servers.push(startServer({ seed, ...options }));
      return servers[servers.length - 1];
    });
    const problems = servers.flatMap(problemsOf);
    for (const server of servers) server.close();
    if (problems.length > 0) throw new Error(problems.join("\n"));
  },
});

export { expect };
