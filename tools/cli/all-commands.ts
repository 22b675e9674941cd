import type { Command } from "commander";
import { registerBindings } from "./bindings.ts";
import { registerBuild } from "./build.ts";
import { registerCheck } from "./check.ts";
import { registerCoverage } from "./coverage.ts";
import { registerInit } from "./init.ts";
import { registerOwnerCommands } from "./owner-commands.ts";
import { registerRun } from "./run.ts";
import { registerSim } from "./sim.ts";

export function registerAll(program: Command): void {
  registerInit(program);
  registerBuild(program);
  registerCheck(program);
  registerRun(program);
  registerSim(program);
  registerCoverage(program);
  registerBindings(program);
  registerOwnerCommands(program);
}
