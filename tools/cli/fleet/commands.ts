import { Option, type Command } from "commander";
import { parseLength } from "../../network/lengths.ts";
import { parseWhole } from "../../network/text.ts";
import { checked, jsonOption, timeoutOption, treeOption } from "../owner/options.ts";
import { addLoginOptions, gameHelp } from "../owner/reach.ts";

const whole = (label: string, least: number, most: number): ((text: string) => number) =>
  checked((text) => parseWhole(text, label, least, most));

const personOption = (description: string): Option => new Option("--as <name>", description);

function lockSeconds(text: string): number {
  const seconds = parseLength(text);
  if (seconds > 0 && seconds <= 366 * 24 * 60 * 60) return seconds;
  throw new Error("a lock needs an end, within a year");
}

export function registerFleet(program: Command): void {
  const fleet = program.command("fleet").description("keep many servers as one file says they should be");
  const command = (name: string, description: string): Command =>
    fleet
      .command(name)
      .description(description)
      .option("--file <file>", "the fleet file", "fleet.toml")
      .addOption(jsonOption());
  const onServers = (name: string, description: string): Command =>
    command(name, description)
      .argument("[servers...]", "servers or groups (default: all)")
      // OpenSSH drops sign-ins past ten at once, and a fleet often shares a machine.
      .option("--jobs <count>", "how many servers to work on at once", whole("number of jobs", 1, 100), 8);
  const changing = (name: string, description: string): Command =>
    onServers(name, description)
      .option("--yes", "do not ask")
      .addOption(new Option("--now", "reload the plugins even while people play").conflicts("reload"))
      .option("--no-reload", "leave the plugins until the next map")
      .addOption(personOption("pass the lock that this person holds"));

  addLoginOptions(command("init", "make a first fleet file and layer from a server"))
    .argument("<game-dir>", gameHelp)
    .option("--name <name>", "what to call the server", "one")
    .addOption(treeOption())
    .action(async (game, options) => (await import("./files.ts")).init(game, options));
  command("build", "write what one server should hold, to a folder or an archive")
    .argument("<server>")
    .option("--out <path>", "a new folder, a .zip or a .tar.gz (default: build/SERVER)")
    .addOption(treeOption())
    .action(async (name, options) => (await import("./files.ts")).build(name, options));
  onServers("plan", "show what an apply would change")
    .addOption(treeOption())
    .action(async (names, options) => (await import("./plan.ts")).plan(names, options));
  changing("apply", "make the servers hold what the file says")
    .addOption(treeOption())
    .action(async (names, options) => (await import("./apply.ts")).apply(names, options));
  onServers("verify", "read the servers' files; exits 1 if any differs")
    .addOption(treeOption())
    .action(async (names, options) => (await import("./plan.ts")).verify(names, options));
  changing("rollback", "undo the last apply").action(async (names, options) =>
    (await import("./rollback.ts")).rollback(names, options),
  );
  onServers("lock", "keep others from changing or stopping servers")
    .addOption(personOption("whose lock it is (default: your user name)"))
    .option("--comment <text>", "why", "")
    .addOption(
      new Option("--for <length>", "until it ends by itself")
        .argParser(checked(lockSeconds))
        .default(3 * 60 * 60, "3h"),
    )
    .action(async (names, options) => (await import("./locks.ts")).lock(names, options));
  onServers("unlock", "end a lock")
    .addOption(personOption("whose lock it is (default: your user name)"))
    .option("--force", "end anyone's, and that of an apply that was cut off")
    .action(async (names, options) => (await import("./locks.ts")).unlock(names, options));
  for (const power of ["start", "stop", "restart"] as const) {
    onServers(power, `run the servers' ${power} command`)
      .addOption(personOption("pass the lock that this person holds"))
      .action(async (names, options) => (await import("./running.ts")).power(power, names, options));
  }
  onServers("status", "show each server's files, lock, map and players")
    .addOption(treeOption())
    .addOption(timeoutOption())
    .action(async (names, options) => (await import("./status.ts")).status(names, options));
  onServers("logs", "show the ends of the servers' logs")
    .option("--follow", "go on showing what is added, until Ctrl+C")
    .option("--lines <count>", "how many of each log", whole("number of lines", 0, 10_000), 10)
    .action(async (names, options) => (await import("./running.ts")).logs(names, options));
}
