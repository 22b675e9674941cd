// A plugin is checked alone, and each of its files as a module. TypeScript would also let it use, with no import, the
// names of a file that has no import or export, and the global declarations of whatever is built with it. Each of
// those costs a new checker, so they are tried only for a plugin that has type errors without them.
import { ts } from "ts-morph";
import { diagnosticsOf } from "../diagnostics/compile-error.ts";
import { checkSources } from "./check.ts";
import type { ParsedFile } from "./internals.ts";
import { loadSources, type Sources } from "./project.ts";
import { normalizePath } from "./resolve.ts";
import type { Unsaved } from "./user-files.ts";
import { affectsGlobals } from "./workspace.ts";

/** What such an error counts for: it hides those in the uses of the name. */
const unknownName = 1000;

/** The files that have no import or export, and declare a name that another file has too, or that TypeScript has. */
function possibleScripts({ userFiles, checker }: Sources): Set<string> {
  const isShared = (file: ParsedFile): boolean =>
    [...file.locals.keys()].some(
      (name) =>
        userFiles.some((other) => other !== file && (other as ParsedFile).identifiers.has(name)) ||
        checker.resolveName(name, undefined, ts.SymbolFlags.Interface | ts.SymbolFlags.Namespace, false),
    );
  const plain = (userFiles as ParsedFile[]).filter((file) => file.externalModuleIndicator === true);
  return new Set(plain.filter(isShared).map(({ fileName }) => fileName));
}

/** Loads a plugin in the first way that gives it the fewest type errors. `others` are built with it. */
export function loadPlugin(entry: string, others: string[] = [], unsaved?: Unsaved): Sources {
  const errorsIn = (sources: Sources): number => {
    const file = sources.program.getSourceFile(normalizePath(entry))!;
    const errors = checkSources(sources, file).filter(({ code }) => code === "TP102");
    return errors.reduce((sum, { reason }) => sum + (reason.startsWith("Cannot find name") ? unknownName : 1), 0);
  };
  const alone = loadSources([entry], unsaved);
  let best = { errors: errorsIn(alone), entries: [entry], scripts: new Set<string>() };
  if (best.errors === 0) return alone;

  const attempt = (entries: string[], scripts: Set<string>): void => {
    const errors = errorsIn(loadSources(entries, unsaved, scripts));
    if (errors < best.errors) best = { errors, entries, scripts };
  };
  const ownScripts = possibleScripts(alone);
  if (ownScripts.size > 0) attempt([entry], ownScripts);
  if (best.errors > 0 && others.some((other) => other !== entry))
    // A file of another plugin that cannot be read is reported with that plugin.
    diagnosticsOf(() => {
      const all = [entry, ...others];
      const together = loadSources(all, unsaved);
      const scripts = possibleScripts(together);
      if (together.userFiles.some(affectsGlobals)) attempt(all, new Set());
      if (best.errors > 0 && scripts.size > 0) attempt(all, scripts);
    });
  return loadSources(best.entries, unsaved, best.scripts);
}
