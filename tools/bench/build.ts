// A cold build, as a whole command, beside the type checker alone.
import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../../lib/support/package-root.ts";
import type { Row } from "./row.ts";

const rounds = 3;
const fewModules = 20;

/** The best of several runs of each Node command, taken in turns. */
function seconds(...commands: string[][]): number[] {
  const best = commands.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    commands.forEach((command, index) => {
      const start = performance.now();
      execFileSync(process.execPath, command, { cwd: packageRoot });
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
  const build = (...files: string[]): string[] => ["bin/typepawn.js", "build", ...files, "--out", join(folder, "dist")];
  try {
    const [ours, theirs] = seconds(build(), [
      "node_modules/typescript/bin/tsc",
      "-p",
      "tsconfig.plugins.json",
      "--noEmit",
    ]);
    const [small, large] = seconds(
      ...[fewModules, fewModules * 10].map((modules) => build(writePlugin(folder, modules))),
    );
    return [
      { work: "The suite, against tsc --noEmit", unit: "s", ours, theirs, limit: 2 },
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
