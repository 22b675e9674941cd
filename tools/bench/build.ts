// A cold build, as a whole command, beside the type checker alone.
import { execFileSync, execSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { packageRoot } from "../../lib/support/package-root.ts";
import type { Row } from "./row.ts";

const fewModules = 20;
/** One of middling size, and the largest. */
const editedPlugins = ["match/pause", "sourcebans/sbpp_main"];

interface Command {
  args: string[];
  /** Done before each run, and not timed. */
  prepare?: () => void;
}

/** The best of several runs of each Node command, taken in turns. */
function seconds(cache: string, rounds: number, ...commands: Command[]): number[] {
  const best = commands.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    commands.forEach(({ args, prepare }, index) => {
      prepare?.();
      const start = performance.now();
      execFileSync(process.execPath, args, { cwd: packageRoot, env: { ...process.env, TYPEPAWN_CACHE: cache } });
      best[index] = Math.min(best[index], (performance.now() - start) / 1000);
    });
  }
  return best;
}

const moduleText = (n: number): string => `
  import { command, word } from "typepawn/std";
  interface Entry${n} { name: string; score: number; tags: string[] }
  class Board${n} {
    private readonly entries = new Map<string, Entry${n}>();
    add(name: string): Entry${n} {
      const entry = this.entries.get(name) ?? { name, score: ${n}, tags: [] };
      if (++entry.score > 1000) throw new RangeError(\`\${name} has too many\`);
      this.entries.set(name, entry);
      return entry;
    }
    best(): string[] {
      return [...this.entries.values()].sort((a, b) => b.score - a.score).map(({ name, score }) => \`\${name}: \${score}\`);
    }
  }
  const board = new Board${n}();
  command("sm_board${n}", { args: { name: word() } }, async (caller, { name }) => {
    board.add(name).tags.push(await Promise.resolve("new"));
    for (const line of board.best()) caller.reply(line);
  });`;

function writePlugin(folder: string, modules: number): string {
  const numbers = Array.from({ length: modules }, (_, n) => n);
  for (const n of numbers) writeFileSync(join(folder, `module${n}.ts`), moduleText(n));
  const entry = join(folder, `plugin${modules}.ts`);
  writeFileSync(entry, numbers.map((n) => `import "./module${n}";\n`).join(""));
  return entry;
}

export async function measure(): Promise<Row[]> {
  execSync("npm run build:tools", { cwd: packageRoot });
  const folder = mkdtempSync(join(tmpdir(), "typepawn-bench-"));
  const [cache, suite] = [join(folder, "cache"), join(folder, "plugins")];
  // A copy of the suite, which can be edited.
  for (const name of ["plugins", "translations"])
    cpSync(join(packageRoot, name), join(folder, name), { recursive: true });
  const build = (...more: string[]): string[] => ["bin/typepawn.js", "build", ...more, "--out", join(folder, "dist")];
  const afterEditing = (plugin: string): Command => ({
    args: build(suite),
    prepare: () => appendFileSync(join(suite, plugin, "index.ts"), 'console.log("edited");\n'),
  });
  try {
    const [theirs, cold, unchanged, ...edited] = seconds(
      cache,
      2,
      { args: ["node_modules/typescript/bin/tsc", "-p", "tsconfig.plugins.json", "--noEmit"] },
      { args: build(suite), prepare: () => rmSync(cache, { recursive: true, force: true }) },
      { args: build(suite) },
      ...editedPlugins.map(afterEditing),
    );
    const [small, large] = seconds(
      cache,
      1,
      ...[fewModules, fewModules * 10].map((modules) => ({ args: build(writePlugin(folder, modules), "--no-cache") })),
    );
    return [
      { work: "The suite with an empty cache, against tsc --noEmit", unit: "s", ours: cold, theirs, limit: 2 },
      { work: "The suite with nothing changed", unit: "s", ours: unchanged, limit: 1 },
      ...editedPlugins.map((plugin, index) => ({
        work: `The suite with a file of ${basename(plugin)} changed`,
        unit: "s",
        ours: edited[index],
        limit: 3,
      })),
      {
        work: `A plugin of ${fewModules * 10} modules, against one of ${fewModules}`,
        unit: "s",
        ours: large,
        theirs: small,
        limit: 10,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
