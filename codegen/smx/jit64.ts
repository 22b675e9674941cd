import { Op } from "../../lib/formats/smx/opcodes.ts";
import { Code, type Dialect, type Opcode } from "./code.ts";

const [directArrays, heapScopes, nullFunctions, typedOperations] = [2, 4, 8, 16];

/** These take PRI and ALT as floats. Where the order matters, arithmetic has its left operand in ALT. */
const float = {
  multiply: 175,
  divide: 176,
  add: 177,
  subtract: 178,
  equal: 179,
  unequal: 180,
  less: 181,
  atMost: 182,
  greater: 183,
  atLeast: 184,
  convert: 185,
};

const arithmetic = (op: number): number[] => [Op.POP_ALT, Op.POP_PRI, op];
const comparison = (op: number): number[] => [Op.POP_PRI, Op.POP_ALT, op];

/** The VM turns a call of one of these natives into an older instruction, which this JIT lacks. */
const floatNatives: Record<string, number[] | undefined> = {
  FloatAdd: arithmetic(float.add),
  FloatSub: arithmetic(float.subtract),
  FloatMul: arithmetic(float.multiply),
  FloatDiv: arithmetic(float.divide),
  __FLOAT_EQ__: comparison(float.equal),
  __FLOAT_NE__: comparison(float.unequal),
  __FLOAT_LT__: comparison(float.less),
  __FLOAT_LE__: comparison(float.atMost),
  __FLOAT_GT__: comparison(float.greater),
  __FLOAT_GE__: comparison(float.atLeast),
  float: [Op.POP_PRI, float.convert],
  // 1, less 1 if they are equal, and less 2 if the first is the lesser.
  // prettier-ignore
  FloatCompare: [
    Op.POP_PRI, Op.POP_ALT, Op.PUSH_PRI, float.less, Op.SWAP_PRI, float.equal, Op.POP_ALT, Op.ADD, Op.ADD, Op.NEG,
    Op.INC_PRI,
  ],
};

const steps: Partial<Record<Opcode, [load: Op, change: Op, store: Op]>> = {
  [Op.INC]: [Op.LOAD_PRI, Op.INC_PRI, Op.STOR_PRI],
  [Op.DEC]: [Op.LOAD_PRI, Op.DEC_PRI, Op.STOR_PRI],
  [Op.INC_S]: [Op.LOAD_S_PRI, Op.INC_PRI, Op.STOR_S_PRI],
  [Op.DEC_S]: [Op.LOAD_S_PRI, Op.DEC_PRI, Op.STOR_S_PRI],
};

/** A stand-in for an instruction may change PRI, which holds nothing wherever one is needed. */
class Jit64Code extends Code {
  override emit(op: Opcode, first?: number, second?: number): void {
    const step = steps[op];
    if (step) {
      super.emit(step[0], first);
      super.emit(step[1]);
      super.emit(step[2], first);
    } else if (op === Op.CONST || op === Op.CONST_S) {
      super.emit(Op.CONST_PRI, second);
      super.emit(op === Op.CONST ? Op.STOR_PRI : Op.STOR_S_PRI, first);
    } else if (op === Op.PUSH) {
      super.emit(Op.LOAD_PRI, first);
      super.emit(Op.PUSH_PRI);
    } else if (op === Op.INC_I || op === Op.DEC_I) {
      for (const part of [Op.MOVE_ALT, Op.LOAD_I, op === Op.INC_I ? Op.INC_PRI : Op.DEC_PRI, Op.STOR_I])
        super.emit(part);
    } else if (op === Op.SUB) {
      super.emit(Op.XCHG);
      super.emit(Op.SUB_ALT);
    } else if (op === Op.LIDX || op === Op.IDXADDR) {
      // Its own IDXADDR adds in 64 bits, so a base below zero would not wrap.
      super.emit(Op.SHL_C_PRI, 2);
      super.emit(Op.ADD);
      if (op === Op.LIDX) super.emit(Op.LOAD_I);
    } else super.emit(op, first, second);
  }

  override callNative(name: string, count: number, indexOf: (name: string) => number): void {
    const ops = Object.hasOwn(floatNatives, name) ? floatNatives[name] : undefined;
    if (ops) for (const op of ops) this.emit(op);
    else super.callNative(name, count, indexOf);
  }

  /** The cell holds the row's address. */
  override followRow(): void {
    this.emit(Op.LOAD_I);
  }
}

/**
 * The 64-bit JIT of SourcePawn's development branch takes a file only if it claims four features, and has only the
 * instructions that its own compiler writes. SourceMod 1.11 and 1.12 refuse such a file.
 */
export const jit64: Dialect = {
  version: 13,
  features: directArrays | heapScopes | nullFunctions | typedOperations,
  noFunction: 0,
  hasShortForms: false,
  // Of two rows of a jump table that lead to one place, it fills in only one.
  sharesCases: false,
  start: (at) => new Jit64Code(at),
};
