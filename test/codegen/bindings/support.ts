import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ts } from "ts-morph";
import { onTestFinished } from "vitest";
import type { Bindings } from "../../../codegen/bindings/write/module.ts";
import { loadSources } from "../../../codegen/frontend/project.ts";

export const fixture = (name: string): string => join(import.meta.dirname, "fixtures", name);
export const fixtureText = (name: string): string => readFileSync(fixture(name), "utf8");

/** A folder with these files, which lasts until the end of the test. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(tmpdir(), "typepawn-bindings-é-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function moduleFiles(modules: Bindings[]): Record<string, string> {
  return Object.fromEntries(modules.map(({ name, text }) => [`${name}.ts`, text]));
}

/** What TypeScript, set up as the compiler sets it up, has against these modules. */
export function typeErrors(modules: Bindings[]): string[] {
  const files = moduleFiles(modules);
  const folder = folderWith(files);
  const { program, userFiles } = loadSources(Object.keys(files).map((name) => join(folder, name)));
  return userFiles
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
}
