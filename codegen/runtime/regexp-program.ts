// A parsed pattern as steps for the matcher. The compiler imports this file too, and runs it for each literal.
import { groupsIn, mayBeEmpty, unbounded, type Look, type Pattern, type Ranges, type Repeat } from "./regexp-tree.ts";

export const mostSteps = 4000;
/** A step is an operation and two operands. */
export const stepCells = 3;

export enum Op {
  Byte,
  Set,
  SetBehind,
  /** As many characters of a set as there are, then ever fewer. */
  Run,
  /** Goes on, and on failure comes back to jump. */
  Split,
  /** Jumps, and on failure comes back to go on. */
  SplitAway,
  Jump,
  Save,
  /** Forgets what the groups of a loop took on its last turn. */
  Clear,
  /** A turn of a loop that takes no character fails. */
  BeginTurn,
  EndTurn,
  Edge,
  Look,
  Done,
}

/** A fork's second operand is its row in a table of what has been tried, above these bits. */
export const rowShift = 2;
/** It has a second row, for a turn that has taken nothing yet. */
export const inEmptyTurn = 1;
export const inLook = 2;

export class Program {
  steps: number[] = [];
  /** For each set, the number of its cells and then its ranges. */
  sets: number[] = [];
  rows = 0;
  lookRows = 0;

  /** Each group's name or "", with the whole match first. */
  constructor(readonly names: string[]) {}
}

class Writer {
  private readonly setPlaces = new Map<Ranges, number>();
  private parts = 0;
  private flags = 0;
  private isBehind = false;

  constructor(private readonly program: Program) {}

  /** Gives the place of the step's first operand, which may be filled in later. */
  add(op: Op, first = 0, second = 0): number {
    return this.program.steps.push(op, first, second) - 2;
  }

  write(pattern: Pattern): void {
    if (++this.parts > mostSteps) throw new SyntaxError(`It has over ${mostSteps} parts once repetitions are counted`);
    switch (pattern.kind) {
      case "set":
        return this.writeSet(pattern.ranges);
      case "sequence":
        for (const part of this.isBehind ? pattern.parts.toReversed() : pattern.parts) this.write(part);
        return;
      case "choice":
        return this.writeChoice(pattern.parts);
      case "group":
        this.add(Op.Save, pattern.index * 2 + (this.isBehind ? 1 : 0));
        this.write(pattern.body);
        this.add(Op.Save, pattern.index * 2 + (this.isBehind ? 0 : 1));
        return;
      case "edge":
        this.add(Op.Edge, pattern.edge);
        return;
      case "repeat":
        return this.writeRepeat(pattern);
      default:
        return this.writeLook(pattern);
    }
  }

  private fork(op: Op, target = 0): number {
    const { program, flags } = this;
    const row = flags & inLook ? program.lookRows : program.rows;
    if (flags & inLook) program.lookRows += 1 + (flags & inEmptyTurn);
    else program.rows += 1 + (flags & inEmptyTurn);
    return this.add(op, target, (row << rowShift) | flags);
  }

  private leadHere(operands: number[]): void {
    for (const operand of operands) this.program.steps[operand] = this.program.steps.length;
  }

  private placeOf(ranges: Ranges): number {
    const { sets } = this.program;
    const place = this.setPlaces.get(ranges) ?? sets.length;
    if (place === sets.length) sets.push(ranges.length, ...ranges);
    this.setPlaces.set(ranges, place);
    return place;
  }

  private writeSet(ranges: Ranges): void {
    const isByte = ranges.length === 2 && ranges[0] === ranges[1] && ranges[0] > 0 && ranges[0] < 0x80;
    if (isByte && !this.isBehind) this.add(Op.Byte, ranges[0]);
    else this.add(this.isBehind ? Op.SetBehind : Op.Set, this.placeOf(ranges));
  }

  private writeChoice(parts: Pattern[]): void {
    const exits: number[] = [];
    for (const part of parts.slice(0, -1)) {
      const next = this.fork(Op.Split);
      this.write(part);
      exits.push(this.add(Op.Jump));
      this.leadHere([next]);
    }
    this.write(parts[parts.length - 1]);
    this.leadHere(exits);
  }

  private writeTurn(body: Pattern, mustAdvance: boolean): void {
    const { flags } = this;
    const groups = groupsIn(body);
    if (groups.length > 0) this.add(Op.Clear, groups[0] * 2, (groups[0] + groups.length) * 2);
    if (mustAdvance) {
      this.add(Op.BeginTurn);
      this.flags |= inEmptyTurn;
    }
    this.write(body);
    if (mustAdvance) this.add(Op.EndTurn);
    this.flags = flags;
  }

  private writeRepeat({ body, min, max, isGreedy }: Repeat): void {
    const isRun = body.kind === "set" && max === unbounded && isGreedy && (this.flags & inLook) === 0;
    const mustAdvance = mayBeEmpty(body);
    // The last turn that is required is the loop's too, or loops inside loops would double the steps.
    const loopsBack = max === unbounded && min > 0 && !mustAdvance && !isRun;
    for (let turn = loopsBack ? 1 : 0; turn < min; turn++) this.writeTurn(body, false);
    const start = this.program.steps.length;
    if (isRun) this.fork(Op.Run, this.placeOf(body.ranges));
    else if (loopsBack) {
      this.writeTurn(body, false);
      this.fork(isGreedy ? Op.SplitAway : Op.Split, start);
    } else {
      const exits: number[] = [];
      while (exits.length < (max === unbounded ? 1 : max - min)) {
        exits.push(this.fork(isGreedy ? Op.Split : Op.SplitAway));
        this.writeTurn(body, mustAdvance);
      }
      if (max === unbounded) this.add(Op.Jump, start);
      this.leadHere(exits);
    }
  }

  private writeLook(look: Look): void {
    const { flags, isBehind } = this;
    const end = this.add(Op.Look, 0, look.isNegated ? 1 : 0);
    this.flags = inLook;
    this.isBehind = look.isBehind;
    this.write(look.body);
    this.add(Op.Done);
    this.flags = flags;
    this.isBehind = isBehind;
    this.leadHere([end]);
  }
}

/** Throws a `SyntaxError` if the pattern is too large. */
export function programOf(pattern: Pattern, names: string[]): Program {
  const program = new Program(names);
  const writer = new Writer(program);
  writer.write(pattern);
  writer.add(Op.Done);
  return program;
}
