// Blocks keep their order throughout. So each loop keeps one way in, and each way round it jumps back, as the VM's
// verifier and its watchdog need.
import { Op } from "../../../lib/formats/smx/opcodes.ts";
import { Block, isBranch, isSameLine, leadsOn, Note, type Instruction } from "../code.ts";

const longestSharedExit = 12;
const mostSharedExits = 16;

/** Past the blocks that only lead on, as far as the first jump back. */
function destinationOf(start: Block, mayGoBack: boolean): Block {
  let block = start;
  while (block.exit === Op.JUMP && block.code.length === 0 && (mayGoBack || block.target.index > block.index)) {
    if (block.target.index <= block.index) mayGoBack = false;
    block = block.target;
  }
  return block;
}

function shortenJumps(block: Block): void {
  // The watchdog never looks at a switch.
  const target = (block.target = destinationOf(block.target, !block.cases));
  if (block.cases) {
    for (const row of block.cases) row[1] = destinationOf(row[1], false);
    block.cases = block.cases.filter((row) => row[1] !== target);
    if (block.cases.length > 0) return;
    block.cases = undefined;
    block.exit = Op.JUMP;
  } else if (block.exit !== Op.JUMP) {
    block.next = destinationOf(block.next, true);
    if (block.next === target) block.exit = Op.JUMP;
  }
}

/** Makes each jump go straight to where it ends up, and gives the blocks that are then reached, numbered anew. */
export function straighten(blocks: Block[]): Block[] {
  for (let index = blocks.length - 1; index >= 0; index--) {
    blocks[index].isLoopHead = false;
    if (leadsOn(blocks[index])) shortenJumps(blocks[index]);
  }
  const isReached = new Uint8Array(blocks.length);
  isReached[0] = 1;
  const kept: Block[] = [];
  for (const block of blocks) {
    if (!isReached[block.index]) continue;
    kept.push(block);
    if (!leadsOn(block)) continue;
    const { target, next, cases, index } = block;
    isReached[target.index] = 1;
    if (target.index <= index) target.isLoopHead = true;
    if (cases) for (const row of cases) isReached[row[1].index] = 1;
    if (!isBranch(block.exit)) continue;
    isReached[next.index] = 1;
    if (next.index <= index) next.isLoopHead = true;
  }
  for (let index = 0; index < kept.length; index++) kept[index].index = index;
  return kept;
}

const onlyLoads = ({ op }: Instruction): boolean => op === Op.CONST_PRI || op === Op.LOAD_S_PRI;
const onlyReturns = ({ exit, code }: Block): boolean => exit === Op.RETN && code.every(onlyLoads);

/**
 * Nobody looks at what a function returns while an exception is on its way. So the tests of the flag at this address
 * share one bare return, and a test that only a return follows is left out.
 */
export function shareThrowingExits(blocks: Block[], flag: number): void {
  let shared: Block | undefined;
  for (const block of blocks) {
    const test = block.code.at(-1);
    if ((block.exit !== Op.JNZ && block.exit !== Op.JZER) || test?.op !== Op.LOAD_PRI || test.first !== flag) continue;
    const [thrown, other] = block.exit === Op.JNZ ? [block.target, block.next] : [block.next, block.target];
    if (!onlyReturns(thrown)) continue;
    if (onlyReturns(other)) {
      block.code.pop();
      block.exit = Op.JUMP;
      block.target = other;
      continue;
    }
    shared ??= new Block();
    block.exit = Op.JNZ;
    block.target = shared;
    block.next = other;
  }
  if (!shared) return;
  shared.exit = Op.RETN;
  shared.index = blocks.push(shared) - 1;
}

function isSameExit(one: Block, other: Block): boolean {
  if (one.exit !== other.exit || one.code.length !== other.code.length) return false;
  return one.code.every(({ op, first, second, callee, at }, index) => {
    const like = other.code[index];
    if (op !== like.op || first !== like.first || second !== like.second || callee !== like.callee) return false;
    return op !== Note.Line && ((op !== Op.CALL && op !== Op.SYSREQ_N) || isSameLine(at, like.at));
  });
}

/** Leads branches to the last of the ways out that are alike, wherever that takes no further jump. */
export function shareExits(blocks: Block[]): void {
  const exits: Block[] = [];
  const lastLike = blocks.slice();
  for (let index = blocks.length - 1; index >= 0; index--) {
    const block = blocks[index];
    const { exit, target, next } = block;
    if (isBranch(exit)) {
      if (next.index !== index + 1 || target.index === index + 2) block.next = lastLike[next.index];
      if (target.index !== index + 1 || next.index === index + 2) block.target = lastLike[target.index];
    } else if (!leadsOn(block) && block.code.length <= longestSharedExit) {
      const like = exits.find((other) => isSameExit(block, other));
      if (like) lastLike[index] = like;
      else if (exits.unshift(block) > mostSharedExits) exits.pop();
    }
  }
}
