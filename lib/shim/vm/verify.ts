import { instructionCells, Op } from "../../formats/smx/opcodes.ts";
import { CodeFeature, type SmxImage } from "../../formats/smx/read.ts";
import { ErrorCode, vmError } from "./errors.ts";

/** An instruction that can be reached, and the state in which it is. */
export interface Instruction {
  /** Its index in the code. */
  readonly at: number;
  readonly op: Op;
  readonly operands: Int32Array;
  /** How many cells the function has on the stack before it. */
  readonly depth: number;
  /** How many heap scopes are open before it. */
  readonly scopes: number;
  /** The indices that it may jump to. For a switch, the default comes first. */
  readonly targets: readonly number[];
}

export interface VerifiedFunction {
  readonly instructions: readonly Instruction[];
  readonly maxDepth: number;
}

// prettier-ignore
export const pushFamilies = {
  constant: [Op.PUSH_C, Op.PUSH2_C, Op.PUSH3_C, Op.PUSH4_C, Op.PUSH5_C],
  global: [Op.PUSH, Op.PUSH2, Op.PUSH3, Op.PUSH4, Op.PUSH5],
  local: [Op.PUSH_S, Op.PUSH2_S, Op.PUSH3_S, Op.PUSH4_S, Op.PUSH5_S],
  address: [Op.PUSH_ADR, Op.PUSH2_ADR, Op.PUSH3_ADR, Op.PUSH4_ADR, Op.PUSH5_ADR],
};
const pushes = new Set(Object.values(pushFamilies).flat());
const branches = new Set([Op.JUMP, Op.JZER, Op.JNZ, Op.JEQ, Op.JNEQ, Op.JSLESS, Op.JSLEQ, Op.JSGRTR, Op.JSGEQ]);
// prettier-ignore
const takesGlobals = new Set([
  ...pushFamilies.global, Op.LOAD_PRI, Op.LOAD_ALT, Op.STOR_PRI, Op.STOR_ALT, Op.INC, Op.DEC, Op.ZERO, Op.LOAD_BOTH, Op.CONST,
]);
// prettier-ignore
const takesLocals = new Set([
  ...pushFamilies.local, ...pushFamilies.address, Op.ADDR_PRI, Op.ADDR_ALT, Op.LOAD_S_PRI, Op.LOAD_S_ALT, Op.LREF_S_PRI,
  Op.LREF_S_ALT, Op.SREF_S_PRI, Op.SREF_S_ALT, Op.STOR_S_PRI, Op.STOR_S_ALT, Op.INC_S, Op.DEC_S, Op.ZERO_S,
  Op.LOAD_S_BOTH, Op.CONST_S,
]);
const MAX_NATIVE_PARAMETERS = 127;

function demand(condition: boolean, code = ErrorCode.InstructionParameter): void {
  if (!condition) throw vmError(code);
}

function checkOperands(image: SmxImage, { op, operands, depth, scopes }: Instruction): void {
  const addresses = op === Op.CONST || op === Op.CONST_S ? operands.subarray(0, 1) : operands;
  if (takesGlobals.has(op)) demand(addresses.every((at) => at >= 0 && at < image.data.length && at % 4 === 0));
  if (takesLocals.has(op)) demand(addresses.every((at) => -at <= depth * 4 && at < image.memorySize && at % 4 === 0));

  const [first] = operands;
  const hasScopes = (image.features & CodeFeature.HeapScopes) !== 0;
  const legal = (condition: boolean): void => demand(condition, ErrorCode.InvalidInstruction);
  switch (op) {
    case Op.LODB_I:
    case Op.STRB_I:
      return legal(first === 1 || first === 2 || first === 4);
    case Op.MOVS:
    case Op.FILL:
      return demand(first >= 0 && first <= image.memorySize);
    case Op.STACK:
      return demand(first % 4 === 0);
    case Op.HEAP:
      return demand(first % 4 === 0 && (hasScopes ? first >= 0 : first !== 0));
    case Op.CALL:
      return demand(first % 4 === 0 && image.code[first / 4] === Op.PROC);
    case Op.SYSREQ_N:
      demand(operands[1] >= 0 && operands[1] <= MAX_NATIVE_PARAMETERS);
      return demand(first >= 0 && first < image.natives.length);
    case Op.SYSREQ_C:
      return demand(first >= 0 && first < image.natives.length && depth > 0);
    case Op.SWAP_PRI:
    case Op.SWAP_ALT:
      return demand(depth > 0);
    case Op.GENARRAY:
    case Op.GENARRAY_Z:
      return demand(first > 0 && first <= depth);
    case Op.INITARRAY_PRI:
    case Op.INITARRAY_ALT:
      legal((image.features & CodeFeature.DirectArrays) !== 0);
      return demand(operands.subarray(1, 4).every((size) => size >= 0));
    case Op.TRACKER_PUSH_C:
    case Op.TRACKER_POP_SETHEAP:
      return legal(!hasScopes);
    case Op.HEAP_SAVE:
      return legal(hasScopes);
    case Op.HEAP_RESTORE:
      return legal(scopes > 0);
    case Op.NONE:
    case Op.HALT:
      return legal(false);
  }
}

/** How many cells an instruction leaves on the stack. */
function stackEffect({ op, operands }: Instruction, previous: Instruction | undefined): number {
  if (pushes.has(op)) return operands.length;
  if (op === Op.PUSH_PRI || op === Op.PUSH_ALT) return 1;
  if (op === Op.POP_PRI || op === Op.POP_ALT) return -1;
  if (op === Op.STACK) return -operands[0] / 4;
  if (op === Op.SYSREQ_N) return -operands[1];
  if (op === Op.GENARRAY || op === Op.GENARRAY_Z) return 1 - operands[0];
  if (op !== Op.CALL) return 0;
  const count = previous && pushFamilies.constant.includes(previous.op) ? previous.operands.at(-1) : undefined;
  if (count === undefined || count < 0) throw vmError(ErrorCode.InvalidInstruction);
  return -count - 1;
}

/** The length of each instruction of the function that starts at `start`, by index. */
function measure(code: Int32Array, start: number): Map<number, number> {
  const lengths = new Map<number, number>();
  for (let at = start + 1; at < code.length && code[at] !== Op.PROC && code[at] !== Op.ENDPROC;) {
    const length = instructionCells(code, at);
    if (length === undefined || at + length > code.length) throw vmError(ErrorCode.InvalidInstruction);
    lengths.set(at, length);
    at += length;
  }
  return lengths;
}

function jumpTargets(code: Int32Array, at: number, lengths: Map<number, number>): number[] {
  if (branches.has(code[at])) return [code[at + 1] / 4];
  if (code[at] !== Op.SWITCH) return [];
  const table = code[at + 1] / 4;
  demand(lengths.has(table) && code[table] === Op.CASETBL);
  return Array.from({ length: code[table + 1] + 1 }, (_, entry) => code[table + 2 + 2 * entry] / 4);
}

/** Checks a function as SourceMod does before its first call. Every path to an instruction must agree on its state. */
export function verifyFunction(image: SmxImage, address: number): VerifiedFunction {
  const { code } = image;
  demand(code[address / 4] === Op.PROC, ErrorCode.InvalidAddress);
  const lengths = measure(code, address / 4);
  const reached = new Map<number, Instruction>();
  const paths = [{ at: address / 4 + 1, depth: 0, scopes: 0 }];
  let maxDepth = 0;

  for (let path = paths.pop(); path; path = paths.pop()) {
    let { at, depth, scopes } = path;
    for (let previous: Instruction | undefined; ;) {
      const seen = reached.get(at);
      if (seen) {
        demand(seen.depth === depth && seen.scopes === scopes);
        break;
      }
      const length = lengths.get(at);
      // Old compilers let a function's last branch run off its end.
      if (length === undefined) break;
      const op: Op = code[at];
      const targets = jumpTargets(code, at, lengths);
      const instruction = { at, op, operands: code.subarray(at + 1, at + length), depth, scopes, targets };
      checkOperands(image, instruction);
      reached.set(at, instruction);

      depth += stackEffect(instruction, previous);
      scopes += op === Op.HEAP_SAVE ? 1 : op === Op.HEAP_RESTORE ? -1 : 0;
      demand(depth >= 0 && depth < 0x20000000);
      maxDepth = Math.max(maxDepth, depth + 1);
      for (const target of targets) {
        demand(lengths.has(target));
        paths.push({ at: target, depth, scopes });
      }
      if (op === Op.RETN || op === Op.JUMP || op === Op.SWITCH) break;
      previous = instruction;
      at += length;
    }
  }
  return { instructions: [...reached.values()].sort((a, b) => a.at - b.at), maxDepth };
}
