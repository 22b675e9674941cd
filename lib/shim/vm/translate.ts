import { Op } from "../../formats/smx/opcodes.ts";
import type { SmxImage } from "../../formats/smx/read.ts";
import { emit } from "./emit.ts";
import { ErrorCode } from "./errors.ts";
import { STACK_MARGIN } from "./heap.ts";
import { type Instruction, verifyFunction } from "./verify.ts";

const conditions: Partial<Record<Op, string>> = {
  [Op.JZER]: "p===0",
  [Op.JNZ]: "p!==0",
  [Op.JEQ]: "p===a",
  [Op.JNEQ]: "p!==a",
  [Op.JSLESS]: "p<a",
  [Op.JSLEQ]: "p<=a",
  [Op.JSGRTR]: "p>a",
  [Op.JSGEQ]: "p>=a",
};
const growsHeap = new Set([Op.HEAP, Op.HEAP_SAVE, Op.TRACKER_PUSH_C, Op.GENARRAY, Op.GENARRAY_Z]);
const free = new Set([Op.BREAK, Op.NOP, Op.CASETBL]);

export interface Linkage {
  /** The index in `C` of the function at an address. */
  slotOf(address: number): number;
  /** When lines are counted: the index in `vm.hits` of the line that starts at an address. */
  readonly lineAt?: ReadonlyMap<number, number>;
}

/** Straight runs of instructions: entered only at the top, and left only at the bottom. */
function splitBlocks(instructions: readonly Instruction[], labels: Map<number, number>): Instruction[][] {
  const blocks: Instruction[][] = [];
  let previous: Instruction | undefined;
  for (const instruction of instructions) {
    if (!previous || previous.targets.length > 0 || labels.has(instruction.at)) blocks.push([]);
    blocks[blocks.length - 1].push(instruction);
    previous = instruction;
  }
  return blocks;
}

/**
 * Turns one function into the source of a JavaScript function (emit.ts lists the names it uses), which V8 then
 * compiles. Jumps become a loop around a switch. `vm.fuel` runs down with each block, to count and to time out.
 */
export function translateFunction(image: SmxImage, address: number, { slotOf, lineAt }: Linkage): string {
  const { instructions, maxDepth } = verifyFunction(image, address);
  const jumpedTo = new Set(instructions.flatMap(({ targets }) => targets));
  const labels = new Map([...jumpedTo].map((at, index) => [at, index + 1]));
  const usesHeap = instructions.some(({ op }) => growsHeap.has(op));
  const watchdog = (at: number): string => `if(vm.fuel<0)vm.refuel(D,${at * 4});`;
  const leave = `${usesHeap ? "H.hp=h;" : ""}return p;`;

  function statement(instruction: Instruction): string {
    const { at, op, operands, targets } = instruction;
    const jump = (to: number): string => `${to <= at ? watchdog(at) : ""}b=${labels.get(to)};continue;`;
    if (op === Op.RETN) return leave;
    if (op === Op.JUMP) return jump(targets[0]);
    if (conditions[op]) return `if(${conditions[op]}){${jump(targets[0])}}`;
    if (op !== Op.SWITCH) return emit(image, instruction, slotOf);
    const cases = targets.slice(1).map((to, i) => `case ${image.code[operands[0] / 4 + 3 + 2 * i]}:${jump(to)}`);
    return `switch(p){${cases.join("")}default:${jump(targets[0])}}`;
  }

  let body = "";
  for (const block of splitBlocks(instructions, labels)) {
    if (labels.has(block[0].at)) body += `\ncase ${labels.get(block[0].at)}:`;
    body += `vm.fuel-=${block.filter(({ op }) => !free.has(op)).length};`;
    for (const instruction of block) {
      const line = lineAt?.get(instruction.at * 4);
      body += (line === undefined ? "" : `vm.hits[${line}]++;`) + statement(instruction);
    }
  }

  const entryLine = lineAt?.get(address);
  return `(function(vm,F,D){
    const H=vm.memory,M=H.words,B=H.bytes,T=vm.positions${usesHeap ? ",h=H.hp" : ""};
    let p=0,a=0,t=0,b=0;
    if((F-${maxDepth})*4<H.hp+${STACK_MARGIN})vm.fail(${ErrorCode.StackLow},D,${address});
    ${watchdog(address / 4)}${entryLine === undefined ? "" : `vm.hits[${entryLine}]++;`}
    ${labels.size > 0 ? `for(;;)switch(b){case 0:${body}${leave}}` : body + leave}
  })`;
}
