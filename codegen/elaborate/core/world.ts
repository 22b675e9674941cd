import type { ts } from "ts-morph";
import type { Sources } from "../../frontend/project.ts";
import type { Position } from "../../ir/ir.ts";
import { Question, type Given, type Work } from "../../replay/answer.ts";
import { Journal } from "../../replay/journal.ts";
import type { Shape } from "../../tree/tree.ts";
import { NumberSites } from "../../types/number-sites.ts";
import { TypeTranslator } from "../../types/translate.ts";
import type { ClassType, Type } from "../../types/type.ts";
import { Findings } from "./findings.ts";
import { Flows } from "./flows.ts";
import { Positions } from "./positions.ts";

let buildSlots = 0;
let worldSlots = 0;

/** Some state of one build, private to the file that makes it. Work that uses it outside an effect is never replayed. */
export function perBuild<T>(create: (world: World) => T): (world: World) => T {
  const slot = buildSlots++;
  return (world) => (world.pass.states[slot] ??= create(world)) as T;
}

/** State for all of a world's builds. What it holds must follow from its key alone, and be found with no effect. */
export function perWorld<T>(create: () => T): (world: World) => T {
  const slot = worldSlots++;
  return (world) => (world.states[slot] ??= create()) as T;
}

/**
 * What a build has one of for each key, and a later build may take over. Whatever else `work` goes by must be `given`,
 * and it may change the build only in effects.
 */
export function recalled<Key, T>(): (world: World, key: Key, work: Work<T>, given?: Given) => T {
  const questions = perWorld(() => new Map<Key, Question<T>>());
  return (world, key, work, given) => {
    let question = questions(world).get(key);
    if (!question) questions(world).set(key, (question = new Question()));
    return world.journal.ask(question, work, given);
  };
}

/** A class's type needs its members translated, so that is done above and handed in. */
export interface Classes {
  classType(world: World, declaration: ts.ClassLikeDeclaration, args: Type[]): ClassType;
  builtinClass(world: World, name: string): ClassType | undefined;
}

export interface Build {
  sources: Sources;
  entry: ts.SourceFile;
  pluginName: string;
}

/** One attempt at a build, which the kinds of its numbers may make one of several. */
interface Pass extends Build {
  flows: Flows;
  queue: (() => void)[];
  /** The place of code that the compiler writes. The runtime recognises a plugin's entry points by it. */
  generated: Position;
  /** Kept by `perBuild`. */
  states: unknown[];
}

/** The elaboration of one plugin after another. Only what a plugin's top level reaches is looked at, through a queue. */
export class World {
  readonly journal: Journal;
  readonly numbers: NumberSites;
  readonly types: TypeTranslator;
  readonly positions = new Positions();
  /** The place of the functions that the compiler writes to dispatch and to format. */
  readonly dispatched: Position = { file: "generated", line: 1 };
  /** Kept by `perWorld`. */
  readonly states = new Array<unknown>(worldSlots).fill(undefined);
  findings!: Findings;
  private current!: Pass;

  constructor(
    readonly checker: ts.TypeChecker,
    readonly classes: Classes,
    readonly checksWraps: boolean,
    replays: boolean,
  ) {
    this.journal = new Journal(replays);
    this.numbers = new NumberSites(this.journal);
    this.types = new TypeTranslator(
      checker,
      {
        classType: (declaration, args) => classes.classType(this, declaration, args),
        builtinClass: (name) => classes.builtinClass(this, name),
      },
      this.numbers,
      this.journal,
    );
  }

  beginBuild(build: Build): void {
    this.numbers.forget();
    this.positions.startFrom(build.entry);
    this.beginPass(build);
  }

  beginPass({ sources, entry, pluginName }: Build): void {
    this.journal.beginPass();
    this.findings = new Findings(() => this.journal.stop());
    const queue: Pass["queue"] = [];
    const flows = new Flows((work) => queue.push(work));
    const states = new Array<unknown>(buildSlots).fill(undefined);
    const generated = { file: `${pluginName}.sp`, line: 1 };
    this.current = { sources, entry, pluginName, flows, queue, generated, states };
  }

  /** The one way to the state of this build, so that no work which has used it can be replayed in another. */
  get pass(): Pass {
    this.journal.dependOnPass();
    return this.current;
  }

  get sources(): Sources {
    return this.pass.sources;
  }

  get entry(): ts.SourceFile {
    return this.pass.entry;
  }

  get pluginName(): string {
    return this.pass.pluginName;
  }

  get flows(): Flows {
    return this.pass.flows;
  }

  libraryFile(path: string): ts.SourceFile {
    return this.current.sources.program.getSourceFile(path)!;
  }

  /** See `Journal.effect`. */
  effect(effect: () => void): void {
    this.journal.effect(effect);
  }

  addShape(shape: Shape): Shape {
    this.effect(() => this.flows.addShape(shape));
    return shape;
  }

  later(work: () => void): void {
    this.pass.queue.push(work);
  }

  finishWork(): void {
    const { queue } = this.pass;
    for (const work of queue) this.findings.attempt(work);
    queue.length = 0;
  }

  positionOf(node: ts.Node): Position {
    return this.positions.of(node);
  }

  fileAt(position: Position): ts.SourceFile | undefined {
    return this.positions.fileAt(position, this.sources.userFiles);
  }
}
