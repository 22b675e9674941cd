import { Op } from "../../formats/smx/opcodes.ts";
import type { SmxImage } from "../../formats/smx/read.ts";
import { ErrorCode } from "./errors.ts";
import { inlineNatives } from "./inline-natives.ts";
import { type Instruction, pushFamilies } from "./verify.ts";

// The JavaScript for one instruction. It holds only numbers from the plugin, never its text. The names in scope:
//   p, a   the registers PRI and ALT       t      a temporary
//   M, B   memory as cells and as bytes    H      the Memory
//   F      the frame, as an index into M   D, T   the call depth, and each depth's position in the code
//   vm     the Machine                     C      the plugin's functions, by slot
// The verifier knows the stack's depth at every instruction, so there is no stack pointer.

const registerOnly: Partial<Record<Op, string>> = {
  [Op.NOP]: "",
  [Op.BREAK]: "",
  [Op.CASETBL]: "",
  [Op.MOVE_PRI]: "p=a;",
  [Op.MOVE_ALT]: "a=p;",
  [Op.XCHG]: "t=p;p=a;a=t;",
  [Op.IDXADDR]: "p=a+(p<<2)|0;",
  [Op.SHL]: "p<<=a;",
  [Op.SHR]: "p=p>>>a|0;",
  [Op.SSHR]: "p>>=a;",
  [Op.SMUL]: "p=Math.imul(p,a);",
  [Op.ADD]: "p=p+a|0;",
  [Op.SUB]: "p=p-a|0;",
  [Op.SUB_ALT]: "p=a-p|0;",
  [Op.AND]: "p&=a;",
  [Op.OR]: "p|=a;",
  [Op.XOR]: "p^=a;",
  [Op.NOT]: "p=p===0?1:0;",
  [Op.NEG]: "p=0-p|0;",
  [Op.INVERT]: "p=~p;",
  [Op.ZERO_PRI]: "p=0;",
  [Op.ZERO_ALT]: "a=0;",
  [Op.EQ]: "p=p===a?1:0;",
  [Op.NEQ]: "p=p!==a?1:0;",
  [Op.SLESS]: "p=p<a?1:0;",
  [Op.SLEQ]: "p=p<=a?1:0;",
  [Op.SGRTR]: "p=p>a?1:0;",
  [Op.SGEQ]: "p=p>=a?1:0;",
  [Op.INC_PRI]: "p=p+1|0;",
  [Op.INC_ALT]: "a=a+1|0;",
  [Op.DEC_PRI]: "p=p-1|0;",
  [Op.DEC_ALT]: "a=a-1|0;",
  [Op.STRADJUST_PRI]: "p=p+4>>2;",
};

/** The pieces that the templates below are put together from. */
class Site {
  readonly x: number;
  readonly y: number;
  /** The stack pointer, as an index. */
  readonly sp: string;
  /** What a helper needs in order to say where an error happened. */
  readonly here: string;

  constructor(
    readonly image: SmxImage,
    readonly instruction: Instruction,
    readonly slotOf: (address: number) => number,
  ) {
    [this.x, this.y] = instruction.operands;
    this.sp = `F-${instruction.depth}`;
    this.here = `D,${instruction.at * 4}`;
  }

  global = (address: number): string => `M[${address / 4}]`;
  local = (offset: number): string => `M[F+${offset / 4}]`;
  address = (offset: number): string => `(F<<2)+${offset}`;
  /** The cell `n` below the top of the stack; -1 is the next free one. */
  stack = (n: number): string => `M[F-${this.instruction.depth - n}]`;

  push(values: readonly string[]): string {
    return values.map((value, i) => `${this.stack(-1 - i)}=${value};`).join("");
  }

  // Aligned addresses in the data are read in place; the helpers check the rest against the heap and the stack.
  load(address: string): string {
    return `((${address}&3)===0&&${this.inData(address)}?M[${address}>>2]:vm.load(${address},4,${this.sp},${this.here}))`;
  }

  store(address: string, value: string): string {
    const slow = `vm.store(${address},4,${value},${this.sp},${this.here})`;
    return `if((${address}&3)===0&&${this.inData(address)})M[${address}>>2]=${value};else ${slow};`;
  }

  inData(address: string): string {
    return `${address}>>>0<${this.image.data.length}`;
  }

  divide(dividend: string, divisor: string): string {
    const fail = (code: ErrorCode): string => `vm.fail(${code},${this.here});`;
    const checks = `if(${divisor}===0)${fail(ErrorCode.DivideByZero)}`;
    const overflow = `if(${divisor}===-1&&${dividend}===-2147483648)${fail(ErrorCode.IntegerOverflow)}`;
    return `${checks}${overflow}t=${dividend}%${divisor}|0;p=${dividend}/${divisor}|0;a=t;`;
  }

  /** Calls one of the operations of heap.ts. */
  heap(operation: string, ...args: (string | number)[]): string {
    return `vm.heapAt(${this.sp},${this.here}).${operation}(${args.join()});`;
  }
}

type Template = (site: Site) => string;

/** The templates of two instructions that differ only in the register. */
function pair(pri: Op, alt: Op, template: (site: Site, register: string) => string): Partial<Record<Op, Template>> {
  return { [pri]: (site: Site) => template(site, "p"), [alt]: (site: Site) => template(site, "a") };
}

function pushesOf(ops: Op[], value: (site: Site, operand: number) => string): Partial<Record<Op, Template>> {
  const template: Template = (s) => s.push(Array.from(s.instruction.operands, (operand) => value(s, operand)));
  return Object.fromEntries(ops.map((op) => [op, template]));
}

function callNative(s: Site): string {
  const inline = inlineNatives.get(s.image.natives[s.x]);
  if (inline?.length === s.y) return `p=${inline(s.stack(0), s.stack(1))};`;
  return `vm.frame=F;${s.push([`${s.y}`])}p=vm.native(${s.x},${s.sp}-1,${s.here});`;
}

const templates: Partial<Record<Op, Template>> = {
  ...pair(Op.LOAD_PRI, Op.LOAD_ALT, (s, r) => `${r}=${s.global(s.x)};`),
  ...pair(Op.STOR_PRI, Op.STOR_ALT, (s, r) => `${s.global(s.x)}=${r};`),
  ...pair(Op.LOAD_S_PRI, Op.LOAD_S_ALT, (s, r) => `${r}=${s.local(s.x)}|0;`),
  ...pair(Op.STOR_S_PRI, Op.STOR_S_ALT, (s, r) => `${s.local(s.x)}=${r};`),
  ...pair(Op.LREF_S_PRI, Op.LREF_S_ALT, (s, r) => `t=${s.local(s.x)}|0;${r}=${s.load("t")};`),
  ...pair(Op.SREF_S_PRI, Op.SREF_S_ALT, (s, r) => `t=${s.local(s.x)}|0;${s.store("t", r)}`),
  ...pair(Op.CONST_PRI, Op.CONST_ALT, (s, r) => `${r}=${s.x};`),
  ...pair(Op.ADDR_PRI, Op.ADDR_ALT, (s, r) => `${r}=${s.address(s.x)};`),
  ...pair(Op.PUSH_PRI, Op.PUSH_ALT, (s, r) => s.push([r])),
  ...pair(Op.POP_PRI, Op.POP_ALT, (s, r) => `${r}=${s.stack(0)};`),
  ...pair(Op.SWAP_PRI, Op.SWAP_ALT, (s, r) => `t=${s.stack(0)};${s.stack(0)}=${r};${r}=t;`),
  ...pair(Op.SHL_C_PRI, Op.SHL_C_ALT, (s, r) => `${r}<<=${s.x};`),
  ...pair(Op.EQ_C_PRI, Op.EQ_C_ALT, (s, r) => `p=${r}===${s.x}?1:0;`),
  ...pair(Op.INITARRAY_PRI, Op.INITARRAY_ALT, (s, r) => s.heap("initArray", r, ...s.instruction.operands)),
  ...pushesOf(pushFamilies.constant, (_, value) => `${value}`),
  ...pushesOf(pushFamilies.global, (s, address) => s.global(address)),
  ...pushesOf(pushFamilies.local, (s, offset) => s.local(offset)),
  ...pushesOf(pushFamilies.address, (s, offset) => s.address(offset)),
  [Op.LOAD_BOTH]: (s) => `p=${s.global(s.x)};a=${s.global(s.y)};`,
  [Op.LOAD_S_BOTH]: (s) => `p=${s.local(s.x)}|0;a=${s.local(s.y)}|0;`,
  [Op.CONST]: (s) => `${s.global(s.x)}=${s.y};`,
  [Op.CONST_S]: (s) => `${s.local(s.x)}=${s.y};`,
  [Op.ZERO]: (s) => `${s.global(s.x)}=0;`,
  [Op.ZERO_S]: (s) => `${s.local(s.x)}=0;`,
  [Op.INC]: (s) => `${s.global(s.x)}++;`,
  [Op.DEC]: (s) => `${s.global(s.x)}--;`,
  [Op.INC_S]: (s) => `${s.local(s.x)}++;`,
  [Op.DEC_S]: (s) => `${s.local(s.x)}--;`,
  [Op.INC_I]: (s) => `t=${s.load("p")}+1|0;${s.store("p", "t")}`,
  [Op.DEC_I]: (s) => `t=${s.load("p")}-1|0;${s.store("p", "t")}`,
  [Op.LOAD_I]: (s) => `p=${s.load("p")};`,
  [Op.STOR_I]: (s) => s.store("a", "p"),
  [Op.LIDX]: (s) => `p=a+(p<<2)|0;p=${s.load("p")};`,
  [Op.LODB_I]: (s) => `p=${s.x === 1 ? `${s.inData("p")}?B[p]:` : ""}vm.load(p,${s.x},${s.sp},${s.here});`,
  [Op.STRB_I]: (s) => `${s.x === 1 ? `if(${s.inData("a")})B[a]=p;else ` : ""}vm.store(a,${s.x},p,${s.sp},${s.here});`,
  [Op.ADD_C]: (s) => `p=p+${s.x}|0;`,
  [Op.SMUL_C]: (s) => `p=Math.imul(p,${s.x});`,
  [Op.SDIV]: (s) => s.divide("p", "a"),
  [Op.SDIV_ALT]: (s) => s.divide("a", "p"),
  [Op.BOUNDS]: (s) => `if(p>>>0>${s.x >>> 0})vm.outOfBounds(p,${s.x},${s.here});`,
  [Op.STACK]: () => "",
  [Op.MOVS]: (s) => s.heap("move", "p", "a", s.x),
  [Op.FILL]: (s) => s.heap("fill", "a", "p", s.x),
  [Op.HEAP]: (s) => `a=${s.heap("allocate", s.x)}`,
  [Op.HEAP_SAVE]: (s) => `var h${s.instruction.scopes}=${s.heap("allocate", 4)}`,
  [Op.HEAP_RESTORE]: (s) => `H.hp=h${s.instruction.scopes - 1};`,
  [Op.TRACKER_PUSH_C]: (s) => s.heap("pushTracker", s.x),
  [Op.TRACKER_POP_SETHEAP]: (s) => s.heap("popTracker"),
  [Op.GENARRAY]: (s) => s.heap("generateArray", s.x, "false"),
  [Op.GENARRAY_Z]: (s) => s.heap("generateArray", s.x, "true"),
  [Op.CALL]: (s) => `T[D]=${s.instruction.at * 4};${s.push(["F<<2"])}p=C[${s.slotOf(s.x)}](vm,${s.sp}-2,D+1);`,
  [Op.SYSREQ_C]: (s) => `vm.frame=F;p=vm.native(${s.x},${s.sp},${s.here});`,
  [Op.SYSREQ_N]: callNative,
};

/** The code for any instruction that neither jumps nor returns. */
export function emit(image: SmxImage, instruction: Instruction, slotOf: (address: number) => number): string {
  const code = registerOnly[instruction.op] ?? templates[instruction.op]?.(new Site(image, instruction, slotOf));
  if (code === undefined) throw new Error(`No template for ${Op[instruction.op]}`);
  return code;
}
