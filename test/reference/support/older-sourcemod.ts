// Vitest's setup file. On SourceMod 1.11 it skips the tests that need 1.12, and says why.
import { beforeEach } from "vitest";
import { sourcemodMinorVersion } from "./settings.ts";

/** Each pattern is tried on the file's name from `test/reference`, a space, and the test's name. */
const needs112: [RegExp, string][] = [
  [/spcomp route|^(suite|random|unsound|guide)\.|\/spcomp\.test/, "we write SourcePawn for spcomp 1.12"],
  [/^(bindings\.|every-native\.|api\/)/, "lib/sourcemod follows the includes of 1.12"],
  [/^(shim\/(natives|players|vm)|data-natives)\./, "the shim models 1.12"],
  [/^match\/rework\//, "Competitive-Rework's tree is built for 1.12"],
  [/^players\/admins.*10,000/, "the interpreter of 1.11 is too slow for so many admins"],
];

beforeEach(({ task, skip }) => {
  if (sourcemodMinorVersion() >= 12) return;
  const name = `${task.file.name.replace("test/reference/", "")} ${task.name}`;
  const reason = needs112.find(([pattern]) => pattern.test(name))?.[1];
  if (reason) skip(`Needs SourceMod 1.12: ${reason}`);
});
