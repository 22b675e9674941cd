import { Refusal, type Remedy } from "../../network/refusals.ts";

const commands: Record<Remedy, string> = {
  "list admins": "; `typepawn admins list` shows them",
  "list servers": "; `typepawn servers list` shows them",
  "make server group": "; `typepawn servers change --group` makes one",
  "set RCON password": "; `typepawn servers change --rcon-password` sets it",
  migrate: "; `typepawn db migrate` adds it",
  "name a change": ": --help lists what can be",
};

/** Ends a refusal with the command that helps. */
export function withRemedy(error: unknown): unknown {
  return error instanceof Refusal ? new Error(error.message + commands[error.remedy], { cause: error }) : error;
}
