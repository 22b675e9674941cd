import { readFileSync, statSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Command } from "commander";
import { decodeText } from "../../lib/formats/decode.ts";
import type { ServerOptions } from "../../lib/shim/index.ts";
import type { Simulator } from "../../lib/shim/testing/simulator.ts";
import { isFolder } from "../../lib/support/files.ts";
import { builtTree } from "../build/built-tree.ts";

interface SimOptions {
  game: string;
  root?: string;
  follow?: string;
}

function gameFolder(root: string | undefined): ServerOptions {
  if (root !== undefined && !isFolder(root)) throw new Error(`There is no game folder ${root}`);
  if (root !== undefined) return { root };
  const dist = builtTree();
  if (!dist) throw new Error("There is no dist/ to start on: run `typepawn build` first, or give --root");
  return { copy: { ".": dist } };
}

function scriptLines(script: string): string[] {
  if (!statSync(script, { throwIfNoEntry: false }) || isFolder(script)) throw new Error(`There is no script ${script}`);
  return decodeText(readFileSync(script)).split("\n");
}

/** A wrong line ends a script, since the rest depends on it; at a terminal one can try again. */
async function play(simulator: Simulator, script: string | undefined, scripted: string[] | undefined): Promise<void> {
  const isInteractive = !scripted && process.stdin.isTTY;
  const reader = scripted
    ? undefined
    : createInterface({ input: process.stdin, output: isInteractive ? process.stdout : undefined });
  let number = 0;
  try {
    reader?.prompt();
    for await (const line of scripted ?? reader ?? []) {
      number++;
      if (["quit", "exit"].includes(line.trim())) break;
      try {
        simulator.run(line);
      } catch (error) {
        const reason = error instanceof Error ? error.message : String(error);
        if (!isInteractive) throw new Error(`${script ?? "standard input"}:${number}: ${reason}`, { cause: error });
        console.error(reason);
      }
      reader?.prompt();
    }
  } finally {
    reader?.close();
  }
}

export function registerSim(program: Command): void {
  program
    .command("sim")
    .description("open a simulated server console, interactive or scripted")
    .argument("[script]", "a file of console commands and directives; default: standard input")
    .option("--game <name>", "generic or l4d2", "generic")
    .option("--root <dir>", "the game folder; default: a scratch copy of dist/")
    .option("--follow <name>", "of the players' output, print only this one's, without repeated panels and hints")
    .addHelpText(
      "after",
      "\nDirectives: @join, @connect, @authorize, @enter, @leave, @as, @talk, @wait, @event and @call.\nGive one alone to see its usage.",
    )
    .action(async (script: string | undefined, { game, root, follow }: SimOptions) => {
      const lines = script === undefined ? undefined : scriptLines(script);
      const { Simulator } = await import("../../lib/shim/testing/simulator.ts");
      const simulator = new Simulator({ game, ...gameFolder(root) }, (line) => console.log(line), follow);
      try {
        await play(simulator, script, lines);
        simulator.finish();
      } finally {
        simulator.server.close();
      }
      if (simulator.server.errors.length > 0) process.exitCode = 1;
    });
}
