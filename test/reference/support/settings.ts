import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { findSpcomp } from "../../../codegen/spcomp/find.ts";

const meanings = {
  SOURCEMOD_HOME: "an addons/sourcemod folder with spcomp, the includes and compiled plugins",
  SRCDS: "a command that starts a server on that folder, with its console on standard input",
};

/** The value of a setting. If it is absent, the error says what it should point at. */
export function setting(name: string, meaning: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`Set ${name} to ${meaning}. See docs/internals/testing.md.`);
  return value;
}

export const sourcemodHome = (): string => resolve(setting("SOURCEMOD_HOME", meanings.SOURCEMOD_HOME));
export const srcdsCommand = (): string => setting("SRCDS", meanings.SRCDS);
export const includeFolder = (): string => join(sourcemodHome(), "scripting", "include");

/** 12 for SourceMod 1.12, going by its includes. */
export function sourcemodMinorVersion(): number {
  const text = ["version_auto.inc", "version.inc"]
    .map((name) => join(includeFolder(), name))
    .map((file) => (existsSync(file) ? readFileSync(file, "utf8") : ""));
  return Number(/SOURCEMOD_V_MINOR\s+(\d+)/.exec(text.join("\n"))?.[1] ?? 12);
}

function firstPresent(what: string, candidates: string[]): string {
  const found = candidates.find((path) => existsSync(path));
  if (!found) throw new Error(`Cannot find ${what}. Looked for:\n  ${candidates.join("\n  ")}`);
  return found;
}

export function spcompPath(): string {
  const found = findSpcomp();
  if ("searched" in found) throw new Error(`Cannot find spcomp ${found.searched}. See docs/internals/testing.md.`);
  return found.path;
}

/** The path of a compiled stock or third-party plugin, such as `basebans` or `pause`. */
export function referencePlugin(name: string): string {
  const folders = [".", "disabled", "optional"];
  const candidates = folders.map((folder) => join(sourcemodHome(), "plugins", folder, `${name}.smx`));
  return firstPresent(`the plugin ${name}.smx`, candidates);
}

export function checkSettings(): void {
  const missing = Object.entries(meanings).filter(([name]) => !process.env[name]);
  if (missing.length > 0) {
    const lines = missing.map(([name, meaning]) => `  ${name}: ${meaning}`);
    throw new Error(
      `The reference tests need real SourceMod. Set\n${lines.join("\n")}\nSee docs/internals/testing.md.`,
    );
  }
  firstPresent("SourceMod's includes under SOURCEMOD_HOME", [join(includeFolder(), "sourcemod.inc")]);
  spcompPath();
}
