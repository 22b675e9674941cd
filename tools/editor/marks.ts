import { checkEntry } from "../../codegen/compile.ts";
import { diagnosticsOf, distinct, type Diagnostic } from "../../codegen/diagnostics/compile-error.ts";
import { loadPlugin } from "../../codegen/frontend/globals.ts";
import { loadSources } from "../../codegen/frontend/project.ts";
import { isLibraryFile, normalizePath } from "../../codegen/frontend/resolve.ts";
import { entriesOf } from "../build/entries.ts";
import { orElse } from "../build/or-else.ts";
import { editorCodeOf } from "../build/tsc-format.ts";
import type { Mark, Question } from "./messages.ts";

function markOf({ span = { pos: 0, end: 1 }, code, reason, fix, sourceLine = "", column = 1 }: Diagnostic): Mark {
  // A whole function or class is marked by its first line.
  const restOfLine = Math.max(1, sourceLine.length - column + 1);
  const length = Math.min(span.end - span.pos || restOfLine, restOfLine);
  return { start: span.pos, length, code: editorCodeOf(code), message: `${reason} ${fix} (${code})` };
}

/** What is refused in Typepawn's own libraries is shown at the top of the plugin that leads there. */
function placed(diagnostic: Diagnostic, entry: string): Diagnostic {
  const { code, reason, fix, file, line } = diagnostic;
  return isLibraryFile(file) ? { code, fix, reason: `In ${file}:${line}: ${reason}`, file: entry } : diagnostic;
}

/** Each file's refusals in all the plugins that import it. One that none imports is taken for a plugin itself. */
export function marksFor({ plugins, files, texts }: Question): Mark[][] {
  const unsaved = new Map(texts.map(([path, text]) => [normalizePath(path), text]));
  const wanted = files.map(normalizePath);
  const found: Diagnostic[] = [];
  const reached = new Set<string>();
  const check = (entry: string): Diagnostic[] =>
    diagnosticsOf(() => {
      const used = loadSources([entry], unsaved)
        .closureOf(entry)
        .filter((path) => wanted.includes(path));
      for (const path of used) reached.add(path);
      if (used.length === 0) return;
      found.push(...checkEntry(loadPlugin(entry, [], unsaved), entry).map((each) => placed(each, entry)));
    });
  for (const entry of plugins.flatMap((path) => orElse(() => entriesOf([path]), [])))
    found.push(...check(normalizePath(entry)));
  for (const path of wanted) if (!reached.has(path) && !path.endsWith(".d.ts")) found.push(...check(path));

  // The editor shows type errors itself.
  const refused = distinct(found).filter(({ code }) => code !== "TP102");
  return wanted.map((path) => refused.filter(({ file }) => file === path).map(markOf));
}
