// Tries a pattern's ways in JavaScript's order, but each fork only once at each place in the text. What comes of a
// fork depends on nothing else, so the time is at most the program's length times the text's.
import { filled, peek, poke } from "./array-store";
import { heapFull } from "./heap";
import { isAtEdge, isInSet } from "./regexp-characters";
import { inEmptyTurn, inLook, Op, rowShift, stepCells, type Program } from "./regexp-program";
import { Edge } from "./regexp-tree";
import { byteAt } from "./text";
import { codeAt, lengthAt, startBefore } from "./utf8";

/** What a lookaround has put into the slots, as pairs of a slot and a value. */
type Writes = number[];
const failed: Writes = [];

// A frame of the stack has three cells. A choice is a step, a place, and the first of the earlier places to try too.
const frameCells = 3;
/** This frame is a fork inside a lookaround. Those below it are a slot and its old value. */
const passedFork = -1;

export class Matcher {
  /** Where each group starts and ends, or -1. The last is where the current turn of a loop began. */
  readonly slots: number[];
  /** What has been learnt holds for searches from here on. */
  resumesAt = 0;
  private readonly tried: number[];
  /** A lookaround is asked again after it has succeeded, so its forks remember that too. */
  private readonly outcomes: (Writes | undefined)[];
  private readonly stack: number[] = [];
  private top = 0;

  constructor(
    private readonly program: Program,
    readonly text: string,
  ) {
    const places = text.length + 1;
    if (program.rows + program.lookRows > Math.trunc(0x3fffffff / places)) heapFull();
    this.slots = filled(program.names.length * 2 + 1, -1);
    this.tried = filled((program.rows * places + 31) >> 5, 0);
    this.outcomes = filled<Writes | undefined>(program.lookRows * places, undefined);
  }

  /** Looks for the first match from this place on, or if it is sticky only there. */
  find(from: number, isSticky: boolean): boolean {
    const { text, slots } = this;
    const { steps, rows } = this.program;
    const isFixed = isSticky || (peek(steps, 0) === Op.Edge && peek(steps, 1) === Edge.TextStart);
    slots.fill(-1);
    for (let start = from; start <= text.length; start += lengthAt(text, start)) {
      const end = this.run(0, start);
      if (end >= 0) {
        poke(slots, 0, start);
        poke(slots, 1, end);
        this.top = 0;
        this.resumesAt = end;
        // All that was tried past the end has failed, but the next search starts where the way to this match ended.
        for (let bit = end * rows; bit < (end + 1) * rows; bit++) this.tried[bit >> 5] &= ~(1 << (bit & 31));
        return true;
      }
      if (isFixed) break;
    }
    return false;
  }

  private push(kind: number, first: number, second: number): void {
    const { stack, top } = this;
    if (top === stack.length) stack.push(0, 0, 0);
    poke(stack, top, kind);
    poke(stack, top + 1, first);
    poke(stack, top + 2, second);
    this.top = top + frameCells;
  }

  private save(slot: number, value: number): void {
    this.push(passedFork - 1 - slot, peek(this.slots, slot), 0);
    poke(this.slots, slot, value);
  }

  private saveAll(writes: Writes): void {
    for (let index = 0; index < writes.length; index += 2) this.save(writes[index], writes[index + 1]);
  }

  /** @inline */
  private rowOf(fork: number, place: number): number {
    const isStill = (fork & inEmptyTurn) !== 0 && peek(this.slots, this.slots.length - 1) === place;
    return (fork >> rowShift) + (isStill ? 1 : 0);
  }

  private isUntried(fork: number, place: number): boolean {
    const bit = place * this.program.rows + this.rowOf(fork, place);
    const cell = peek(this.tried, bit >> 5);
    poke(this.tried, bit >> 5, cell | (1 << (bit & 31)));
    return (cell & (1 << (bit & 31))) === 0;
  }

  /** What came of a lookaround's fork at this place, if it has been here before. */
  private recall(fork: number, place: number): Writes | undefined {
    const index = place * this.program.lookRows + this.rowOf(fork, place);
    const outcome = this.outcomes[index];
    if (outcome) return outcome;
    this.outcomes[index] = failed;
    this.push(passedFork, index, 0);
    return undefined;
  }

  /** Runs a lookaround, and leaves the slots as they were. Each fork on its way learns what was written after it. */
  private look(step: number, place: number): Writes | undefined {
    const { stack, slots, top: base } = this;
    if (this.run(step, place) < 0) return undefined;
    let writes: Writes = [];
    for (; this.top > base; this.top -= frameCells) {
      const [kind, value] = [stack[this.top - frameCells], stack[this.top - frameCells + 1]];
      if (kind === passedFork) this.outcomes[value] = writes;
      if (kind >= passedFork) continue;
      const slot = passedFork - 1 - kind;
      let isKnown = slot === slots.length - 1;
      for (let index = 0; index < writes.length; index += 2) isKnown ||= writes[index] === slot;
      if (!isKnown) writes = [...writes, slot, slots[slot]];
      slots[slot] = value;
    }
    return writes;
  }

  /** The end of the longest run of a set's characters from which nothing has been tried yet, or -1. */
  private runEnd(set: number, fork: number, start: number): number {
    const { text } = this;
    let end = -1;
    for (let next = start; this.isUntried(fork, next); next += lengthAt(text, next)) {
      end = next;
      if (next === text.length || !isInSet(this.program.sets, set, codeAt(text, next))) break;
    }
    return end;
  }

  /** Gives the place at which the steps from `step` on succeed, or -1. */
  private run(step: number, place: number): number {
    const { text, slots, stack, top: base } = this;
    const { steps, sets } = this.program;
    for (;;) {
      const op: Op = peek(steps, step);
      const first = peek(steps, step + 1);
      const second = peek(steps, step + 2);
      let holds = true;
      step += stepCells;
      switch (op) {
        case Op.Byte:
          holds = byteAt(text, place++) === first;
          break;
        case Op.Set:
          holds = place < text.length && isInSet(sets, first, codeAt(text, place));
          place += lengthAt(text, place);
          break;
        case Op.SetBehind:
          holds = place > 0 && isInSet(sets, first, codeAt(text, (place = startBefore(text, place))));
          break;
        case Op.Run: {
          const end = this.runEnd(first, second, place);
          if (end > place) this.push(step, Math.max(place, startBefore(text, end)), place);
          holds = end >= 0;
          place = end;
          break;
        }
        case Op.Split:
        case Op.SplitAway: {
          const known =
            second & inLook ? this.recall(second, place) : this.isUntried(second, place) ? undefined : failed;
          holds = known === undefined;
          if (holds) this.push(op === Op.Split ? first : step, place, place);
          if (op === Op.SplitAway) step = first;
          if (known === undefined || known === failed) break;
          this.saveAll(known);
          return place;
        }
        case Op.Jump:
          step = first;
          break;
        case Op.Save:
          this.save(first, place);
          break;
        case Op.Clear:
          for (let slot = first; slot < second; slot++) this.save(slot, -1);
          break;
        case Op.BeginTurn:
          this.save(slots.length - 1, place);
          break;
        case Op.EndTurn:
          holds = peek(slots, slots.length - 1) !== place;
          break;
        case Op.Edge:
          holds = isAtEdge(text, place, first);
          break;
        case Op.Look: {
          const writes = this.look(step, place);
          holds = (writes === undefined) === (second === 1);
          if (holds && writes) this.saveAll(writes);
          step = first;
          break;
        }
        default:
          return place;
      }
      while (!holds) {
        if (this.top === base) return -1;
        const frame = (this.top -= frameCells);
        step = peek(stack, frame);
        place = peek(stack, frame + 1);
        holds = step > passedFork;
        if (step < passedFork) poke(slots, passedFork - 1 - step, place);
        const earliest = peek(stack, frame + 2);
        if (holds && place > earliest) this.push(step, Math.max(earliest, startBefore(text, place)), earliest);
      }
    }
  }
}
