import type { Command } from "commander";

/** A usage error repeats the word at fault, which may be a database URL or a mistyped password option. */
export function hidePasswordsInUsage(program: Command): void {
  program.configureOutput({
    outputError: (message, write) =>
      write(message.replace(/(:\/\/[^:/\s]*:).*@/, "$1***@").replace(/(unknown option '[^=']*=).*'/, "$1…'")),
  });
}
