import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { instructionCells, Op } from "../../../lib/formats/smx/opcodes.ts";
import { CodeFeature } from "../../../lib/formats/smx/read.ts";
import { cellToFloat, Coverage, floatToCell, runPlugin, type RunOptions } from "../../../lib/shim/index.ts";
import { decode, encode } from "../../../lib/shim/vm/text.ts";
import { assemble, type Assembly, type Blueprint } from "./support/assemble.ts";

const INT_MIN = -0x80000000;
const FLOAT_NATIVES = ["FloatAdd", "FloatDiv", "RoundToNearest", "RoundToFloor", "__FLOAT_NE__", "__FLOAT_LT__"];
const ALL_FEATURES = CodeFeature.DirectArrays | CodeFeature.HeapScopes;

/** Runs `body` as a function of its own, and gives what it leaves in PRI, or its error. */
function run(body: Assembly, more: Partial<Blueprint> = {}, options: RunOptions = {}) {
  let value: number | undefined;
  const smx = assemble({
    ...more,
    functions: {
      OnPluginStart: [Op.PUSH_C, 0, Op.CALL, "Body", Op.PUSH_PRI, Op.SYSREQ_N, "result", 1, Op.RETN],
      Body: [...body, Op.RETN],
      ...more.functions,
    },
    natives: ["result", "Unheard", ...FLOAT_NATIVES],
  });
  const result = runPlugin(smx, {
    ...options,
    extensions: [{ natives: { result: (call) => void (value = call.int(1)) } }],
  });
  return { ...result, value, error: result.errors.at(0) };
}

const withRegisters = (pri: number, alt: number, ...ops: Assembly) => [Op.CONST_PRI, pri, Op.CONST_ALT, alt, ...ops];
const floatCall = (name: string, ...values: number[]) =>
  run([...values.toReversed().flatMap((value) => [Op.PUSH_C, floatToCell(value)]), Op.SYSREQ_N, name, values.length])
    .value!;

describe("the VM", () => {
  it("does 32-bit arithmetic as BigInt does", () => {
    const cell = fc.oneof(fc.integer(), fc.constantFrom(0, 1, -1, INT_MIN, 0x7fffffff));
    const operations: [Assembly, (a: bigint, b: bigint) => bigint][] = [
      [[Op.ADD], (a, b) => a + b],
      [[Op.SUB_ALT], (a, b) => b - a],
      [[Op.SMUL], (a, b) => a * b],
      [[Op.NEG], (a) => -a],
      [[Op.SHR], (a, b) => BigInt.asUintN(32, a) >> (b & 31n)],
      [[Op.SDIV], (a, b) => a / b],
      [[Op.SDIV, Op.MOVE_PRI], (a, b) => a % b],
    ];
    const check = (a: number, b: number, [ops, expected]: (typeof operations)[number]) => {
      fc.pre(b !== 0 && !(a === INT_MIN && b === -1));
      expect(run(withRegisters(a, b, ...ops)).value).toBe(Number(BigInt.asIntN(32, expected(BigInt(a), BigInt(b)))));
    };
    fc.assert(fc.property(cell, cell, fc.constantFrom(...operations), check), { seed: 1, numRuns: 200 });
  });

  it("does float arithmetic in 32 bits, and rounds as x86 does", () => {
    expect(cellToFloat(floatCall("FloatAdd", 16777216, 1))).toBe(16777216);
    expect(cellToFloat(floatCall("FloatDiv", 1, 3))).toBe(Math.fround(1 / 3));
    expect([0.5, 1.5, 2.5, -1.5].map((value) => floatCall("RoundToNearest", value))).toEqual([0, 2, 2, -2]);
    expect([3e9, NaN].map((value) => floatCall("RoundToFloor", value))).toEqual([INT_MIN, INT_MIN]);
    expect([floatCall("__FLOAT_NE__", NaN, NaN), floatCall("__FLOAT_LT__", NaN, 1)]).toEqual([1, 0]);
  });

  it("reads bytes and unaligned cells, in the data and on the stack", () => {
    const data = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
    expect(run([Op.CONST_PRI, 1, Op.LOAD_I], { data }).value).toBe(0x05040302);
    const onStack = [Op.PUSH_C, 0x11223344, Op.ADDR_ALT, -4, Op.INC_ALT, Op.CONST_PRI, 0x1ff, Op.STRB_I, 1, Op.POP_PRI];
    expect(run(onStack).value).toBe(0x1122ff44);
  });

  it("switches, with a default", () => {
    const table = ["table:", Op.CASETBL, 1, "other", -7, "seven"];
    const choose = (value: number) =>
      run([
        Op.CONST_PRI,
        value,
        Op.SWITCH,
        "table",
        "seven:",
        Op.CONST_PRI,
        70,
        Op.RETN,
        ...table,
        "other:",
        Op.ZERO_PRI,
      ]).value;
    expect([choose(-7), choose(7)]).toEqual([70, 0]);
  });

  it.each([0, ALL_FEATURES])("lays out an array of two dimensions (features %d)", (features) => {
    const rowAddress = features ? [Op.LOAD_I] : [Op.MOVE_ALT, Op.LOAD_I, Op.ADD];
    const secondRow = [Op.LOAD_S_PRI, -4, Op.ADD_C, 4, ...rowAddress, Op.LOAD_S_ALT, -4, Op.SUB];
    expect(run([Op.PUSH2_C, 2, 3, Op.GENARRAY_Z, 2, ...secondRow], { features }).value).toBe((2 + 3) * 4);
  });

  it.each<[string, Assembly]>([
    ["Divide by zero", withRegisters(1, 0, Op.SDIV)],
    ["Integer overflow", withRegisters(INT_MIN, -1, Op.SDIV)],
    ["Array index out-of-bounds (index -1, limit 4)", [Op.CONST_PRI, -1, Op.BOUNDS, 3]],
    ["Invalid memory access", [Op.CONST_PRI, 1000, Op.LOAD_I]],
    ["Invalid memory access", withRegisters(0, -4, Op.STOR_I)],
    ["Invalid plugin address", withRegisters(0, 1000, Op.MOVS, 8)],
    ["Not enough space on the heap", [Op.HEAP, 1 << 20]],
    ["Heap went below heap boundary", [Op.HEAP, -4]],
    ["Not enough space on the stack", [Op.STACK, -(1 << 20)]],
    ["Not enough space on the stack", [Op.PUSH_C, 0, Op.CALL, "Body"]],
    ["Script execution timed out", ["again:", Op.JUMP, "again"]],
    ["Invalid instruction", [999]],
    ["Invalid instruction", [Op.ZERO_PRI, Op.PUSH_PRI, Op.CALL, "Body"]],
    ["Instruction contained invalid parameter", [Op.POP_PRI]],
    ["Instruction contained invalid parameter", [Op.JZER, "join", Op.PUSH_PRI, "join:", Op.NOP]],
    ['The shim does not model the native "Unheard", and no loaded plugin provides it', [Op.SYSREQ_N, "Unheard", 0]],
  ])("reports: %s", (message, body) => {
    const { error, value } = run(body, {}, { maxInstructions: 1000 });
    expect([error?.message, value]).toEqual([message, undefined]);
    expect(error?.trace.join("\n")).toMatch(/Line 2, test\.sp::Body\n.*Line 1, test\.sp::OnPluginStart$/);
  });

  it("counts instructions, native calls and lines", () => {
    const coverage = new Coverage();
    const loop = [
      Op.CONST_PRI,
      3,
      "next:",
      Op.BREAK,
      Op.PUSH_C,
      0,
      Op.CALL,
      "Less",
      Op.LOAD_PRI,
      0,
      Op.EQ_C_PRI,
      3,
      Op.JZER,
      "next",
    ];
    const { counters } = run(loop, { functions: { Less: [Op.INC, 0, Op.RETN], Unused: [Op.RETN] } }, { coverage });
    expect(counters).toEqual({ instructions: 5 + 2 + 3 * (5 + 2), nativeCalls: 1 });
    expect([...coverage.lines().get("test.sp")!]).toEqual([
      [1, 1],
      [2, 1],
      [3, 3],
      [4, 0],
    ]);
  });

  it("survives random code", () => {
    const opcodes = Object.values(Op).filter((op): op is Op => typeof op === "number" && op !== Op.CASETBL);
    const operand = fc.oneof(fc.constantFrom(0, 1, 2, 4, -4, 8, 12, 40, 48, INT_MIN), fc.integer());
    const instruction = fc
      .tuple(fc.constantFrom(...opcodes), fc.array(operand, { minLength: 5, maxLength: 5 }))
      .map(([op, operands]) => [op, ...operands].slice(0, instructionCells(Int32Array.of(op), 0)));
    const programs = fc.sample(fc.tuple(fc.array(instruction, { maxLength: 5 }), fc.constantFrom(0, ALL_FEATURES)), {
      seed: 2,
      numRuns: 2000,
    });
    const results = programs.map(([body, features]) =>
      run([Op.PUSH3_C, 2, 2, 2, ...body.flat()], { features }, { maxInstructions: 1000 }),
    );
    expect(results.filter(({ value, error }) => !Number.isInteger(value) && !error)).toEqual([]);
    expect(results.filter(({ error }) => !error).length).toBeGreaterThan(300);
  });

  it("keeps strings that are not UTF-8 whole", () => {
    const check = (bytes: Uint8Array) => void expect(encode(decode(bytes))).toEqual(Buffer.from(bytes));
    fc.assert(fc.property(fc.uint8Array(), check), { seed: 3 });
    check(Buffer.from("é\ufffd😀").subarray(0, -1));
  });
});
