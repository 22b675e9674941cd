// All that refuses a line starts here, so a plugin that never makes this error has no `try` around its commands.
import type { Text } from "../text/text";
import { phrases, refuse } from "./phrases";
import { guardCommands } from "./registry";

/** Thrown by an argument that cannot be read. The caller is shown `reason`, or the usage line if there is none. */
export class ArgumentError extends Error {
  constructor(readonly reason: Text | undefined = undefined) {
    super("A command's argument could not be read");
  }
}

guardCommands(({ name, usage, act }, caller) => {
  try {
    act(caller);
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    refuse(caller, error.reason ?? phrases.commandUsage(name.toLowerCase() + usage));
  }
});
