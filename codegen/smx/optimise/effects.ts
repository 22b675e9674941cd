import { Op } from "../../../lib/formats/smx/opcodes.ts";
import { Note, type Opcode } from "../code.ts";

export const READS_PRI = 1;
export const READS_ALT = 2;
export const SETS_PRI = 4;
export const SETS_ALT = 8;
export const READS_SLOT = 16;
export const SETS_SLOT = 32;
/** It can be left out if nothing needs what it sets. */
export const IS_PURE = 64;
export const SETS_MEMORY = 128;

const readsBoth = READS_PRI | READS_ALT;
const setsBoth = SETS_PRI | SETS_ALT;

/** By opcode. One that is not listed may read and change both registers, and any memory. */
export const effects = new Uint8Array(256).fill(readsBoth | setsBoth | SETS_MEMORY);

// prettier-ignore
const known: [number, Opcode[]][] = [
  [IS_PURE | SETS_PRI, [Op.CONST_PRI, Op.ZERO_PRI, Op.LOAD_PRI, Op.ADDR_PRI, Note.Pushed]],
  [IS_PURE | SETS_ALT, [Op.CONST_ALT, Op.LOAD_ALT]],
  [IS_PURE | SETS_PRI | READS_SLOT, [Op.LOAD_S_PRI, Op.LREF_S_PRI]],
  [IS_PURE | SETS_ALT | READS_SLOT, [Op.LOAD_S_ALT, Op.LREF_S_ALT, Op.ADDR_ALT]],
  [IS_PURE | SETS_PRI | READS_ALT, [Op.MOVE_PRI]],
  [IS_PURE | SETS_ALT | READS_PRI, [Op.MOVE_ALT]],
  [IS_PURE | SETS_ALT | READS_ALT, [Op.SHL_C_ALT]],
  [IS_PURE | SETS_PRI | READS_PRI, [
    Op.ADD_C, Op.SMUL_C, Op.SHL_C_PRI, Op.EQ_C_PRI, Op.NOT, Op.NEG, Op.INC_PRI, Op.DEC_PRI, Op.LOAD_I, Op.LODB_I,
  ]],
  [IS_PURE | SETS_PRI | readsBoth, [
    Op.ADD, Op.SUB, Op.SUB_ALT, Op.SMUL, Op.AND, Op.OR, Op.XOR, Op.SHL, Op.SHR, Op.SSHR, Op.EQ, Op.NEQ, Op.SLESS, Op.SLEQ,
    Op.SGRTR, Op.SGEQ, Op.LIDX, Op.IDXADDR,
  ]],
  [IS_PURE | setsBoth | readsBoth, [Op.XCHG]],
  [IS_PURE | SETS_SLOT | READS_PRI, [Op.STOR_S_PRI]],
  [IS_PURE | SETS_SLOT, [Op.CONST_S]],
  [IS_PURE | SETS_SLOT | READS_SLOT, [Op.INC_S, Op.DEC_S]],
  [setsBoth | readsBoth, [Op.SDIV, Op.SDIV_ALT]],
  [SETS_MEMORY, [Op.CONST, Op.INC, Op.DEC]],
  [SETS_MEMORY | READS_PRI, [Op.STOR_PRI, Op.INC_I, Op.DEC_I]],
  [SETS_MEMORY | READS_PRI | READS_SLOT, [Op.SREF_S_PRI]],
  [SETS_MEMORY | readsBoth, [Op.STOR_I, Op.STRB_I, Op.MOVS, Op.FILL]],
  [SETS_MEMORY | setsBoth, [Op.CALL, Op.SYSREQ_N]],
  [SETS_PRI, [Op.POP_PRI]],
  [SETS_ALT, [Op.POP_ALT]],
  [READS_PRI, [Op.PUSH_PRI, Op.JZER, Op.JNZ, Op.SWITCH, Op.RETN]],
  [READS_ALT, [Op.PUSH_ALT]],
  [READS_SLOT, [Op.PUSH_S, Op.PUSH_ADR, Note.Keep]],
  [readsBoth, [Op.JEQ, Op.JNEQ, Op.JSLESS, Op.JSLEQ, Op.JSGRTR, Op.JSGEQ]],
  [0, [Op.PUSH_C, Op.PUSH, Op.STACK, Op.JUMP, Op.HALT, Note.Line]],
];
for (const [effect, ops] of known) for (const op of ops) effects[op] = effect;

export const namesSlot = (op: Opcode): boolean => (effects[op] & (READS_SLOT | SETS_SLOT)) !== 0;
