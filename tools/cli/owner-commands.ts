import type { Command } from "commander";
import { registerDb } from "./db.ts";

/** The commands for running servers, as opposed to writing plugins. */
export function registerOwnerCommands(program: Command): void {
  registerDb(program);
}
