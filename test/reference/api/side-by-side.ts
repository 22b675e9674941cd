import { dirname, join } from "node:path";
import { ts } from "ts-morph";
import { Catalogue } from "../../../codegen/bindings/check/catalogue.ts";
import { readIncludes } from "../../../codegen/bindings/includes.ts";
import type { Stock } from "../../../codegen/bindings/model.ts";
import { compile } from "../../../codegen/compile.ts";
import { loadSources } from "../../../codegen/frontend/project.ts";
import { declarationOfSymbol } from "../../../codegen/frontend/syntax.ts";
import { readSmx } from "../../../lib/formats/smx/read.ts";
import { folderWith } from "../../codegen/bindings/support.ts";
import { includeFolder, isLogLine, spcomp, withRealServer } from "../support/index.ts";
import { caseSources, isDrivable, type Subject } from "./cases.ts";
import { standInSource, staysReal, withStandIns } from "./stand-ins.ts";

export interface Comparison {
  /** The include files that have the original stocks. */
  files: string[];
  isWanted(stock: Stock): boolean;
  /** TypeScript files, among which `api.ts` exports ours. */
  modules: Record<string, string>;
  /** What of a case's lines has to agree. */
  essence?(lines: string[]): string[];
}

const rounds = 12;

function subjectsOf(stocks: Stock[], api: string): Subject[] {
  const { checker, program } = loadSources([api]);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(api)!)!);
  return stocks.map((stock) => {
    const [owner, member] = stock.name.split(".");
    const node = declarationOfSymbol(
      checker,
      exported.find(({ name }) => name === owner)!,
    )!;
    const own = ts.isClassDeclaration(node) ? node.members.find(({ name }) => name?.getText() === member) : node;
    return {
      stock,
      types: own && ts.isFunctionLike(own) ? own.parameters.map(({ type }) => type?.getText() ?? "") : [],
    };
  });
}

/** The lines of each round of each case, by the stock's name and the round. */
function byCase(lines: string[], subjects: Subject[]): Map<string, string[]> {
  const cases = new Map<string, string[]>();
  let current: string[] = [];
  for (const line of lines.filter((each) => !isLogLine(each))) {
    const [, index, round] = /^case (\d+) (\d+)$/.exec(line) ?? [];
    if (index) cases.set(`${subjects[Number(index)].stock.name} ${round}`, (current = []));
    else current.push(line);
  }
  return cases;
}

/** Runs each stock and its original on real SourceMod, with stand-ins for the natives that need a game. */
export async function sideBySide({ files, isWanted, modules, essence = (lines) => lines }: Comparison) {
  const includes = readIncludes([...files, join(includeFolder(), "sourcemod.inc")], [includeFolder()], () => undefined);
  const others = ["sdktools", "sdkhooks", "tf2", "topmenus"].map((name) => join(includeFolder(), `${name}.inc`));
  const real = new Catalogue([...includes, ...readIncludes(others, [], () => undefined)]);
  const kinds = {
    isHandle: (tag: string) => real.isKindOf(tag, "Handle"),
    isCallback: (tag: string) => real.isCallback(tag),
  };
  const stocks = includes
    .flatMap(
      ({ file, unit }) => unit.declarations.filter((each) => each.kind === "stock" && each.file === file) as Stock[],
    )
    .filter(isWanted);
  const isStruct = (tag: string) => includes.some(({ unit }) => unit.structSizes.has(tag));
  const driven = stocks.filter(
    (each) => !isStruct(each.name.split(".")[0]) && isDrivable(each, (tag) => !kinds.isCallback(tag) && !isStruct(tag)),
  );
  const subjects = subjectsOf(driven, join(folderWith(modules), "api.ts"));

  const [pawn, typescript] = caseSources(
    subjects,
    files.map((file) => file.replace(/^.*[\\/]|\.inc$/g, "")),
    "./api",
    kinds.isHandle,
  );
  const plugins = [
    spcomp(pawn, { includeFolders: files.map(dirname), allowWarnings: true }),
    compile(join(folderWith({ ...modules, "cases.ts": typescript }), "cases.ts")).smx,
  ];
  const called = new Set(plugins.flatMap((smx) => readSmx(smx).natives));
  const natives = new Map(
    [...real.natives].filter(([name, { from }]) => called.has(name) && !staysReal(name, from.file)),
  );
  const standIns = spcomp(standInSource(natives, kinds), { allowWarnings: true });

  const [theirs, ours] = await withRealServer({ env: { MOCK_MAXPLAYERS: "4" } }, async (server) => {
    await server.load("stand_ins", standIns);
    const runs: Map<string, string[]>[] = [];
    for (const [side, smx] of plugins.entries()) {
      await server.load(`side${side}`, withStandIns(smx, new Set(natives.keys())));
      runs.push(byCase(await server.command(`run_cases ${rounds}`), subjects));
    }
    return runs;
  });
  const differing = [...theirs]
    .map(([name, lines]) => ({ name, theirs: essence(lines), ours: essence(ours.get(name) ?? ["no such case"]) }))
    .filter((each) => each.theirs.join("\n") !== each.ours.join("\n"));
  const returned = (name: string, round: number) =>
    theirs.get(`${name} ${round}`)?.some((line) => line.startsWith("returned"));
  return {
    /** The first round in which each stock differs. */
    differences: differing.filter(({ name }, at) => name.split(" ")[0] !== differing[at - 1]?.name.split(" ")[0]),
    compared: driven.map(({ name }) => name),
    /** Those whose original raised an error in every round. */
    neverReturned: driven
      .map(({ name }) => name)
      .filter((name) => !Array.from({ length: rounds }).some((_, round) => returned(name, round))),
    notDriven: stocks.filter((each) => !driven.includes(each)).map(({ name }) => name),
  };
}
