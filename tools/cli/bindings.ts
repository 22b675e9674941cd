import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Command } from "commander";

interface Options {
  out: string;
  include: string[];
  check?: boolean;
  against?: string;
}

const shown = (path: string): string => (relative(".", path).startsWith("..") ? path : relative(".", path));
const count = (amount: number, thing: string): string => `${amount} ${thing}${amount === 1 ? "" : "s"}`;

async function bind(files: string[], folders: string[], out: string): Promise<void> {
  const { bindIncludes } = await import("../../codegen/bindings/bind.ts");
  const { isShippedName } = await import("../../codegen/bindings/includes.ts");
  const { describeUnbound } = await import("../../codegen/bindings/write/module.ts");
  const { generatedMark } = await import("../../codegen/interop/stock-finder.ts");
  const { modules, missing } = bindIncludes(files, folders);
  const paths = modules.map(({ name }) => join(out, `${name}.ts`));
  const foreign = paths.find((path) => existsSync(path) && !readFileSync(path, "utf8").includes(generatedMark));
  if (foreign) throw new Error(`${foreign} was not written by this command. Move it, or choose another --out.`);
  const left = modules.flatMap(({ unbound }) => unbound);
  const gaps = left.some(({ reason }) => /not found|not a known/.test(reason ?? ""));
  // SourceMod's own types are known without its includes. Any other include may have held natives.
  const warnOfMissing = (): void => {
    for (const { name, file, line } of missing.filter((each) => gaps || !isShippedName(each.name))) {
      console.warn(
        `${shown(file)}:${line}: <${name}> was not found. Name its folder with --include or SOURCEMOD_HOME.`,
      );
    }
  };
  const hasCalls = modules.some(({ natives, forwards }) => natives + forwards > 0);
  const lostCalls = left.some(({ what }) => what === "native" || what === "forward");
  if (!hasCalls && (lostCalls || modules.every(({ isEmpty }) => isEmpty))) {
    for (const each of left) console.log(`not bound: ${describeUnbound(each)}`);
    warnOfMissing();
    throw new Error(`No native or forward of ${files.map(shown).join(", ")} could be bound, so nothing was written.`);
  }
  mkdirSync(out, { recursive: true });
  modules.forEach(({ text, natives, forwards, translated, unbound }, at) => {
    const stocks = translated.filter(({ declaration }) => declaration.kind === "stock").length;
    writeFileSync(paths[at], text);
    console.log(
      `${paths[at]}: ${count(natives, "native")}, ${count(forwards, "forward")}${stocks > 0 ? `, ${count(stocks, "stock")}` : ""}`,
    );
    for (const each of unbound) console.log(`  not bound: ${describeUnbound(each)}`);
  });
  warnOfMissing();
}

async function check(files: string[], folders: string[], against: string | undefined): Promise<void> {
  const { checkDeclarations } = await import("../../codegen/bindings/check/check.ts");
  const { compared, mismatches, skipped } = checkDeclarations(files, folders, against);
  if (compared === 0) throw new Error("No declaration file mirrors one of these includes, so nothing was compared.");
  for (const { file, line, name, problem } of mismatches) console.log(`${shown(file)}:${line}: ${name} ${problem}`);
  for (const file of skipped) console.log(`${shown(file)}: not compared, as its include was not given`);
  console.log(`${count(compared, "name")} compared, mismatches: ${mismatches.length}`);
  if (mismatches.length > 0) process.exitCode = 1;
}

export function registerBindings(program: Command): void {
  program
    .command("bindings")
    .description("turn SourcePawn includes into typed declarations, and translate their stocks")
    .argument("[files...]", "the .inc files; with --check, the default is all of SOURCEMOD_HOME's")
    .option("--out <dir>", "where to write NAME.ts for each NAME.inc", "bindings")
    .option(
      "-i, --include <dir>",
      "a folder to search for #include; may be repeated",
      (dir, dirs: string[]) => [...dirs, dir],
      [],
    )
    .option("--check", "write nothing, and compare typepawn/sourcemod with the includes")
    .option("--against <dir>", "with --check, compare the declarations in this folder instead")
    .action(async (files: string[], options: Options) => {
      const home = process.env.SOURCEMOD_HOME && join(process.env.SOURCEMOD_HOME, "scripting", "include");
      const folders = home ? [...options.include, home] : options.include;
      if (options.against && !options.check) throw new Error("--against goes with --check.");
      if (files.length === 0 && options.check && home) {
        files = readdirSync(home).flatMap((name) => (name.endsWith(".inc") ? [join(home, name)] : []));
      }
      if (files.length === 0)
        throw new Error(`Name one or more .inc files${options.check ? ", or set SOURCEMOD_HOME" : ""}.`);
      await (options.check ? check(files, folders, options.against) : bind(files, folders, options.out));
    });
}
