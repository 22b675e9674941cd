import type { Func, Program } from "../ir/ir.ts";

export interface Part {
  heading: string[];
  /** Generated code has no file. */
  files: { file?: string; functions: Func[] }[];
}

function byFile(functions: Func[], files: string[]): Part["files"] {
  const groups = new Map(files.map((file): [string, Func[]] => [file, []]));
  for (const func of functions) groups.get(func.at.file)?.push(func);
  return [...groups]
    .filter(([, group]) => group.length > 0)
    .map(([file, group]) => ({ file, functions: group.sort((a, b) => a.at.line - b.at.line) }));
}

/** The functions in the order that a reader wants them. */
export function partsOf(program: Program, ownFiles: string[]): Part[] {
  // Of two on one line, the caller comes first.
  const functions = program.functions.toReversed();
  const entries = functions.filter(({ entry }) => entry);
  const rest = functions.filter(({ entry }) => !entry);
  const others = [...new Set(rest.map(({ at }) => at.file))].filter((file) => !ownFiles.includes(file)).sort();
  const under = (folder: string): string[] => others.filter((file) => file.startsWith(folder));
  const [library, runtime] = [under("lib/"), under("codegen/")];
  const shown = new Set([...ownFiles, ...library, ...runtime]);
  const glue = rest.filter(({ at }) => !shown.has(at.file));
  // AskPluginLoad2 lists every text, so it closes its part.
  const rank = ({ entry }: Func): number =>
    entry?.name === "OnPluginStart" ? 0 : entry?.name === "AskPluginLoad2" ? 3 : entry?.name ? 1 : 2;
  const parts: Part[] = [
    {
      heading: ["THE PLUGIN", "Its author's code. A file's topLevel function runs when the plugin starts."],
      files: byFile(rest, ownFiles),
    },
    {
      heading: ["ENTRY POINTS", "The forwards and callbacks that SourceMod calls. Written by the compiler."],
      files: [{ functions: entries.sort((a, b) => rank(a) - rank(b)) }],
    },
    {
      heading: ["THE LIBRARY", "The parts of Typepawn's standard library that the plugin uses."],
      files: byFile(rest, library),
    },
    {
      heading: ["THE RUNTIME", "Typepawn's strings, arrays, maps, promises and collector, as far as they are used."],
      files: byFile(rest, runtime),
    },
    {
      heading: ["HELPERS", "Calls by an object's shape, type checks and templates. Written by the compiler."],
      files: [{ functions: glue }],
    },
  ];
  return parts.filter(({ files }) => files.some((group) => group.functions.length > 0));
}
