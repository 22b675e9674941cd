import { Op } from "../../../lib/formats/smx/opcodes.ts";
import type { Block, Instruction } from "../code.ts";
import type { Slot } from "../places.ts";
import { effects, SETS_ALT, SETS_MEMORY, SETS_PRI, SETS_SLOT } from "./effects.ts";

const none = -1;

const comparisons: Partial<Record<Op, (pri: number, alt: number) => boolean>> = {
  [Op.JEQ]: (pri, alt) => pri === alt,
  [Op.JNEQ]: (pri, alt) => pri !== alt,
  [Op.JSLESS]: (pri, alt) => pri < alt,
  [Op.JSLEQ]: (pri, alt) => pri <= alt,
  [Op.JSGRTR]: (pri, alt) => pri > alt,
  [Op.JSGEQ]: (pri, alt) => pri >= alt,
};

/** What is certain at one point of the code. */
export class Known {
  // PRI equals each of these.
  slot = none;
  global = none;
  constant: number | undefined = undefined;
  /** The field at this offset of the object in a slot, or in a global. */
  field = 0;
  ownerSlot = none;
  ownerGlobal = none;
  isNonZero = false;
  // ALT equals each of these.
  altSlot = none;
  altConstant: number | undefined = undefined;
  /** The slot that was last given a constant. */
  setSlot = none;
  setTo = 0;

  constructor(private readonly slots: readonly Slot[]) {}

  copy(): Known {
    const copy = new Known(this.slots);
    copy.slot = this.slot;
    copy.global = this.global;
    copy.constant = this.constant;
    copy.field = this.field;
    copy.ownerSlot = this.ownerSlot;
    copy.ownerGlobal = this.ownerGlobal;
    copy.isNonZero = this.isNonZero;
    copy.altSlot = this.altSlot;
    copy.altConstant = this.altConstant;
    copy.setSlot = this.setSlot;
    copy.setTo = this.setTo;
    return copy;
  }

  /** Keeps what also holds on another way here. */
  meet(other: Known): void {
    if (this.slot !== other.slot) this.slot = none;
    if (this.global !== other.global) this.global = none;
    if (this.constant !== other.constant) this.constant = undefined;
    if (this.field !== other.field || this.ownerSlot !== other.ownerSlot) this.ownerSlot = none;
    if (this.field !== other.field || this.ownerGlobal !== other.ownerGlobal) this.ownerGlobal = none;
    this.isNonZero &&= other.isNonZero;
    if (this.altSlot !== other.altSlot) this.altSlot = none;
    if (this.altConstant !== other.altConstant) this.altConstant = undefined;
    if (this.setSlot !== other.setSlot || this.setTo !== other.setTo) this.setSlot = none;
  }

  /** Whether the instruction would change nothing. */
  isDone({ op, first }: Instruction): boolean {
    if (op === Op.LOAD_S_PRI || op === Op.STOR_S_PRI) return first === this.slot;
    if (op === Op.CONST_ALT) return first === this.altConstant;
    if (op === Op.CONST_PRI) return first === this.constant;
    return op === Op.LOAD_PRI ? first === this.global : op === Op.LOAD_S_ALT && first === this.altSlot;
  }

  step(instruction: Instruction): void {
    const { op, first } = instruction;
    const effect = effects[op];
    if (effect & SETS_SLOT) return this.store(instruction);
    if (effect & SETS_MEMORY) {
      this.global = op === Op.STOR_PRI ? first : none;
      this.ownerSlot = this.ownerGlobal = none;
    }
    if (op === Op.XCHG) return this.exchange();
    if (effect & SETS_PRI) this.loadPri(instruction);
    if (!(effect & SETS_ALT)) return;
    this.altSlot = op === Op.LOAD_S_ALT ? this.tracked(first) : op === Op.MOVE_ALT ? this.slot : none;
    this.altConstant = op === Op.CONST_ALT ? first : op === Op.MOVE_ALT ? this.constant : undefined;
  }

  /** Adds what a branch shows by being taken, or not. */
  learn(exit: Op, isTaken: boolean): this {
    if (exit === (isTaken ? Op.JZER : Op.JNZ)) this.constant = 0;
    else if (exit === Op.JZER || exit === Op.JNZ) this.isNonZero = true;
    else if (exit === (isTaken ? Op.JEQ : Op.JNEQ)) this.constant ??= this.altConstant;
    return this;
  }

  /** Where the block's branch goes, if that is certain. */
  outcomeOf({ exit, target, next }: Block): Block | undefined {
    const { constant, altConstant } = this;
    if (exit === Op.JZER || exit === Op.JNZ) {
      if (constant === undefined && !this.isNonZero) return undefined;
      return (constant === 0) === (exit === Op.JZER) ? target : next;
    }
    if (constant === undefined || altConstant === undefined) return undefined;
    return comparisons[exit]!(constant, altConstant) ? target : next;
  }

  private tracked(slot: number): number {
    return this.slots[slot].isShared ? none : slot;
  }

  private store({ op, first, second }: Instruction): void {
    if (this.slot === first) this.slot = none;
    if (this.altSlot === first) this.altSlot = none;
    if (this.ownerSlot === first) this.ownerSlot = none;
    if (this.setSlot === first) this.setSlot = none;
    if (this.slots[first].isShared) return;
    if (op === Op.STOR_S_PRI) this.slot = first;
    const value = op === Op.CONST_S ? second : op === Op.STOR_S_PRI ? this.constant : undefined;
    if (value === undefined) return;
    this.setSlot = first;
    this.setTo = value;
  }

  private loadPri({ op, first }: Instruction): void {
    const isField = op === Op.LIDX && this.altConstant !== undefined;
    this.ownerSlot = isField ? this.slot : none;
    this.ownerGlobal = isField ? this.global : none;
    this.field = isField ? this.altConstant! : 0;
    this.slot = op === Op.LOAD_S_PRI ? this.tracked(first) : op === Op.MOVE_PRI ? this.altSlot : none;
    this.global = op === Op.LOAD_PRI ? first : none;
    this.constant =
      op === Op.CONST_PRI ? first : this.slot !== none && this.slot === this.setSlot ? this.setTo : undefined;
    this.isNonZero = false;
  }

  private exchange(): void {
    const { slot, constant } = this;
    this.slot = this.altSlot;
    this.constant = this.altConstant;
    this.altSlot = slot;
    this.altConstant = constant;
    this.global = this.ownerSlot = this.ownerGlobal = none;
    this.isNonZero = false;
  }
}
