import { basename, dirname, relative } from "node:path";
import type { ts } from "ts-morph";
import { nearestPackage, packageRoot } from "../../../lib/support/package-root.ts";
import { remember } from "../../../lib/support/remember.ts";
import type { Sources } from "../../frontend/project.ts";
import type { Position } from "../../ir/ir.ts";
import type { NumberSites } from "../../types/number-sites.ts";
import { TypeTranslator } from "../../types/translate.ts";
import type { ClassType, Type } from "../../types/type.ts";
import { Findings } from "./findings.ts";
import { Flows } from "./flows.ts";

let slots = 0;

/** Some state of one build, private to the file that makes it. */
export function perBuild<T>(create: (world: World) => T): (world: World) => T {
  const slot = slots++;
  return (world) => (world.states[slot] ??= create(world)) as T;
}

/** A class's type needs its members translated, so that is done above and handed in. */
export interface Classes {
  classType(world: World, declaration: ts.ClassLikeDeclaration, args: Type[]): ClassType;
  builtinClass(world: World, name: string): ClassType | undefined;
}

/** One plugin's elaboration. Only what its top level reaches is ever looked at, through a queue of work. */
export class World {
  readonly checker: ts.TypeChecker;
  readonly types: TypeTranslator;
  readonly findings = new Findings();
  readonly flows = new Flows((work) => this.later(work));
  /** The place of code that the compiler writes. The runtime recognises a plugin's entry points by it. */
  readonly generated: Position;
  /** The place of the functions that it writes to dispatch and to format. */
  readonly dispatched: Position = { file: "generated", line: 1 };
  /** Kept by `perBuild`. */
  readonly states = new Array<unknown>(slots).fill(undefined);
  private readonly queue: (() => void)[] = [];
  private readonly positions = new Map<ts.Node, Position>();
  private readonly paths = new Map<ts.SourceFile, string>();

  constructor(
    readonly sources: Sources,
    readonly entry: ts.SourceFile,
    readonly pluginName: string,
    readonly classes: Classes,
    /** Outlives this world: it carries what is known of the numbers to the next attempt. */
    readonly numbers: NumberSites,
    readonly checksWraps: boolean,
  ) {
    this.checker = sources.checker;
    this.types = new TypeTranslator(
      this.checker,
      {
        classType: (declaration, args) => classes.classType(this, declaration, args),
        builtinClass: (name) => classes.builtinClass(this, name),
      },
      numbers,
    );
    this.generated = { file: `${pluginName}.sp`, line: 1 };
  }

  later(work: () => void): void {
    this.queue.push(work);
  }

  finishWork(): void {
    for (const work of this.queue) this.findings.attempt(work);
    this.queue.length = 0;
  }

  positionOf(node: ts.Node): Position {
    return remember(this.positions, node, () => {
      const source = node.getSourceFile();
      const file = remember(this.paths, source, () => this.portablePath(source.fileName));
      return { file, line: source.getLineAndCharacterOfPosition(node.getStart(source)).line + 1 };
    });
  }

  fileAt(position: Position): ts.SourceFile | undefined {
    return [...this.paths].find(([, file]) => file === position.file)?.[0];
  }

  /** The same wherever the project is checked out: from Typepawn's folder, the project's, or the plugin's. */
  private portablePath(path: string): string {
    const inPackage = relative(packageRoot, path);
    const isIndex = basename(this.entry.fileName) === "index.ts";
    const pluginFolder = isIndex ? dirname(dirname(this.entry.fileName)) : dirname(this.entry.fileName);
    const isOurs = /^(plugins|lib|codegen)[\\/]/.test(inPackage);
    return (
      isOurs ? inPackage : relative(nearestPackage(dirname(this.entry.fileName)) ?? pluginFolder, path)
    ).replaceAll("\\", "/");
  }
}
