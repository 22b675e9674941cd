import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ts } from "ts-morph";
import { loadSources } from "../../frontend/project.ts";
import { normalizePath } from "../../frontend/resolve.ts";
import type { Bindings } from "../write/module.ts";
import type { Progress } from "./progress.ts";

/** One type error would stop every plugin that imports the module, so the translation that has one is given up. */
export function dropIllTyped(modules: Bindings[], progress: Progress): void {
  if (modules.every(({ translated }) => translated.length === 0)) return;
  const folder = mkdtempSync(join(tmpdir(), "typepawn-bindings-"));
  try {
    const paths = modules.map(({ name }) => normalizePath(join(folder, `${name}.ts`)));
    modules.forEach(({ text }, at) => writeFileSync(paths[at], text));
    const { program } = loadSources(paths);
    modules.forEach(({ text, translated }, at) => {
      if (translated.length === 0) return;
      const file = program.getSourceFile(paths[at])!;
      for (const { start = 0, messageText } of [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ]) {
        const faulty = translated.find(
          (each) => start >= text.indexOf(each.text) && start < text.indexOf(each.text) + each.text.length,
        );
        const [message] = ts.flattenDiagnosticMessageText(messageText, "\n").split("\n");
        if (faulty) progress.fail(faulty.declaration, `TypeScript refuses its translation: ${message}`);
      }
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
