import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { registerOwnerCommands } from "../../../tools/cli/owner-commands.ts";

const program = new Command();
registerOwnerCommands(program);

const commands = program.commands.flatMap((command) =>
  command.commands.length > 0
    ? command.commands.map((sub) => ({ name: `${command.name()} ${sub.name()}`, command: sub }))
    : [{ name: command.name(), command }],
);
const options = new Set([
  "--help",
  "--version",
  ...[...program.commands, ...commands.map(({ command }) => command)].flatMap((command) =>
    command.options.map(({ long }) => long),
  ),
]);

test("the manual names every command and option, and no other option", () => {
  const manual = readFileSync(join(packageRoot, "docs/owners/command-line.md"), "utf8");
  expect(commands.map(({ name }) => name).filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
  expect(new Set(manual.match(/--[a-z][a-z-]+/g))).toEqual(options);
});
