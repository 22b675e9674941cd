import { unpack } from "./packed-numbers";
import { matchOf, type Match } from "./regexp-match";
import { Matcher } from "./regexp-matcher";
import { Program } from "./regexp-program";

/** The compiler uses this class for the global `RegExp`. */
export class BuiltinRegExp {
  lastIndex = 0;
  readonly global: boolean;
  readonly sticky: boolean;
  /** Kept between the matches of one text, so that a loop over `exec` is linear as a whole. */
  #matcher: Matcher | undefined;

  constructor(
    readonly source: string,
    readonly flags: string,
    readonly $program: Program,
  ) {
    this.global = flags.includes("g");
    this.sticky = flags.includes("y");
  }

  get ignoreCase(): boolean {
    return this.flags.includes("i");
  }

  get multiline(): boolean {
    return this.flags.includes("m");
  }

  get dotAll(): boolean {
    return this.flags.includes("s");
  }

  get unicode(): boolean {
    return this.flags.includes("u");
  }

  get hasIndices(): boolean {
    return this.flags.includes("d");
  }

  test(text: string): boolean {
    return this.$next(text) !== undefined;
  }

  exec(text: string): Match | null {
    const slots = this.$next(text);
    return slots ? matchOf(text, slots, this.$program.names) : null;
  }

  toString(): string {
    return `/${this.source}/${this.flags}`;
  }

  $inspect(): string {
    return this.toString();
  }

  /** Where the groups of the next match lie. */
  $next(text: string): number[] | undefined {
    const moves = this.global || this.sticky;
    const from = moves ? Math.max(0, this.lastIndex) : 0;
    let matcher = this.#matcher;
    // An abort must not leave one that is half way through a search.
    this.#matcher = undefined;
    if (matcher?.text !== text || from < matcher.resumesAt) matcher = new Matcher(this.$program, text);
    const isFound = matcher.find(from, this.sticky);
    if (moves) this.lastIndex = isFound ? matcher.slots[1] : 0;
    if (moves && isFound) this.#matcher = matcher;
    return isFound ? matcher.slots : undefined;
  }
}

/** The program that the compiler has made of a literal. */
export function unpacked(steps: string, sets: string, names: string, rows: number, lookRows: number): Program {
  const program = new Program(names.split(","));
  program.steps = unpack(steps);
  program.sets = unpack(sets);
  program.rows = rows;
  program.lookRows = lookRows;
  return program;
}

/** @outline */
export function literal(source: string, flags: string, program: Program): BuiltinRegExp {
  return new BuiltinRegExp(source, flags, program);
}
