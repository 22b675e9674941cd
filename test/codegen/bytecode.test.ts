import { join } from "node:path";
import { expect, test } from "vitest";
import { assign, constant, read, temporary } from "../../codegen/ir/build.ts";
import type { Program, Stmt } from "../../codegen/ir/ir.ts";
import { mostRoots } from "../../codegen/runtime/layout.ts";
import { Op } from "../../lib/formats/smx/opcodes.ts";
import { readSmx } from "../../lib/formats/smx/read.ts";
import { runPlugin } from "../../lib/shim/index.ts";
import { verifyFunction } from "../../lib/shim/vm/verify.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { printedByNode } from "../language/support.ts";
import { compiled, compiledSource } from "../support/compile.ts";

const builtin = { compiler: "builtin", checkWraps: undefined } as const;
const pause = () => compiled("plugins/match/pause/index.ts", builtin).smx;

test("a two-line plugin takes under 12 KB, and 256 KB once loaded", () => {
  const { smx } = compiled("tools/bench/programs/hello.ts", builtin);
  const { memorySize, code } = readSmx(smx);
  expect(smx.length).toBeLessThanOrEqual(12 * 1024);
  expect(memorySize + code.byteLength).toBeLessThanOrEqual(256 * 1024);
});

test("pause is at most twice the size of the plugin that it replaces", () => {
  const originalBytes = 21_328;
  expect(pause().length).toBeLessThanOrEqual(2 * originalBytes);
});

// The shim runs code that breaks these two. SourceMod refuses the first, and cannot time out the second.
test("no jump enters a loop past its head, and no switch leads back", () => {
  const image = readSmx(pause());
  let loops = 0;
  for (const { address, name } of image.methods) {
    const { instructions } = verifyFunction(image, address);
    const places = new Map(instructions.map(({ at }, place) => [at, place]));
    const reachedWithout = (head: number) => {
      const reached = new Set(instructions.slice(0, 1).filter(({ at }) => at !== head));
      for (const { at, op, targets } of reached) {
        const goesOn = ![Op.RETN, Op.JUMP, Op.SWITCH].includes(op);
        const following = [...targets.map((to) => places.get(to)!), ...(goesOn ? [places.get(at)! + 1] : [])];
        for (const place of following) if (instructions[place].at !== head) reached.add(instructions[place]);
      }
      return reached;
    };
    for (const jump of instructions) {
      for (const head of jump.targets.filter((to) => to <= jump.at)) {
        loops++;
        expect(jump.op, name).not.toBe(Op.SWITCH);
        expect(reachedWithout(head).has(jump), name).toBe(false);
      }
    }
  }
  expect(loops).toBeGreaterThan(20);
});

test("the stack of roots that the .sp has keeps what the frames do", () => {
  const path = join(packageRoot, "test/language/programs/frames.ts");
  const { smx } = compiled(path, { ...builtin, rootStack: true, collectAlways: true });
  const names = readSmx(smx).methods.map(({ name }) => name);
  expect(names).toContain("growRoots");
  expect(names).not.toContain("markFrames");
  expect(runPlugin(smx)).toMatchObject({ errorLog: [], output: printedByNode(path) });
});

test("a frame with more roots than it can count is refused at its function", () => {
  // Source with so many would take many seconds to get this far.
  const onLinked = ({ functions }: Program) => {
    const func = functions.find(({ name }) => name === "crowded")!;
    const roots = Array.from({ length: mostRoots + 1 }, () => temporary("tagged"));
    const keeps = roots.map((root): Stmt => ({ kind: "keep", value: read(root), at: func.at }));
    func.body = [...roots.map((root) => assign(root, constant(0), func.at)), ...keeps];
    func.roots = new Set(roots);
  };
  const source = "\nfunction crowded(n: number): void { if (n > 0) crowded(n - 1); console.log(n); }\ncrowded(2);";
  expect(() => compiledSource(source, "sample", { ...builtin, onLinked })).toThrow(
    /sample\.ts:2:1 - error TP105: crowded holds more than 16383 objects/,
  );
});

test("members that a pattern takes from an enum bring no object of all the others", () => {
  const source = `
    enum Kind { First = 3, Second, Unused }
    enum Word { Yes = "yes", Unused = "no" }
    function later(): number { return First; }
    const { First, Second: other } = Kind;
    function local(): string { const { Yes, Yes: { length } } = Word; return Yes + length; }
    console.log(later(), other, local());`;
  const { smx } = compiledSource(source, "sample", builtin);
  expect(runPlugin(smx)).toMatchObject({ errorLog: [], output: "3 4 yes3\n" });
  expect(readSmx(smx).files.filter(({ name }) => name.includes("table"))).toEqual([]);
});
