import fc from "fast-check";
import { terminated, type TestServer } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";
import { LETTERS, trustfactor } from "./support.ts";

function parse(server: TestServer, text: string) {
  const condition = Int32Array.of(7, 7, 7);
  const read = server.callNative("ParseTrustConditionStringRaw", text, condition);
  return { condition: [...condition], read };
}

function compose(server: TestServer, condition: number[], size = 64) {
  const buffer = new Uint8Array(64);
  const written = server.callNative("ComposeTrustConditionStringRaw", Int32Array.from(condition), buffer, size);
  expect(written).toBe(terminated(buffer).length);
  return terminated(buffer);
}

const count = (flags: number) => flags.toString(2).replaceAll("0", "").length;

/** The rule that callers have compiled in. */
function passes([required, optional, needed]: number[], flags: number) {
  const choices = optional & ~required;
  return (flags & required) === required && count(flags & choices) >= Math.min(needed, count(choices));
}

test("conditions read as they always have", ({ start }) => {
  const server = start({ plugins: [trustfactor()] });
  const table = {
    "": [0, 0, 0],
    "0": [0, 0, 0],
    fd: [6, 0, 0],
    "t+gp": [0x49, 0, 0],
    pso1: [0, 0x98, 1],
    "+tg1": [0, 0x41, 1],
    "*3": [0, 0xfff, 3],
    "pf+tg1": [0xa, 0x41, 1],
    "tg+*2": [0x41, 0xfbe, 2],
    "t+t1": [1, 0, 0],
    "t+gp9": [1, 0x48, 2],
    ps5: [0, 0x18, 5],
    "t+gp0": [1, 0, 0],
    tg0: [0x41, 0, 0],
    "*0": [0xfff, 0, 0],
    "t+gp-1": [0x49, 0, 0],
    "*-1": [0xfff, 0, 0],
    "*": [0xfff, 0, 0],
    " tg 1 ": [0, 0x41, 1],
  };
  for (const [text, condition] of Object.entries(table))
    expect(parse(server, text), text).toEqual({ condition, read: text.length });
  expect(server.logs).toEqual([]);
});

test("a mistyped condition is logged and lets nobody pass, also after it is written back", ({ start }) => {
  const server = start({ plugins: [trustfactor()] });
  const typos = {
    xyz: 0,
    T: 0,
    "t g": 1,
    "3": 1,
    "t+": 2,
    "t+3": 2,
    "**": 1,
    "*c": 1,
    "t,g": 1,
    tg1p: 2,
    "t+g+p": 3,
    t99999999999: 1,
    "%s": 0,
  };
  for (const [text, length] of Object.entries(typos)) {
    const { condition, read } = parse(server, text);
    expect(read, text).toBe(length);
    expect(server).toHaveLogged(`Nobody meets the trust condition "${text}"`);
    expect(passes(condition, 0x1fff), text).toBe(false);
    expect(passes(parse(server, compose(server, condition)).condition, 0x1fff), text).toBe(false);
  }
});

test("what is written back has all thirteen letters, and means the same", ({ start }) => {
  const server = start({ plugins: [trustfactor()] });
  const again = (text: string) => compose(server, parse(server, text).condition);
  expect(["pf+tg1", "t+gp", "t+gp2", "ps5", "*3", "vec", LETTERS].map(again)).toEqual([
    "fp+tg1",
    "tpg",
    "t+pg-1",
    "+ps-1",
    "*3",
    "vec",
    LETTERS,
  ]);
  expect([0, 1, 3].map((size) => compose(server, [0x49, 0, 0], size))).toEqual(["", "", "tp"]);
  const flags = fc.oneof(fc.constantFrom(0, 0xfff, 0x1fff), fc.nat(0x1fff));
  const sameMeaning = fc.property(flags, flags, fc.nat(14), flags, (required, optional, needed, more) => {
    const condition = [required, optional, needed];
    const back = parse(server, compose(server, condition)).condition;
    return [more, more | required].every((held) => passes(back, held) === passes(condition, held));
  });
  fc.assert(sameMeaning, { seed: 1, numRuns: 200 });
});

test("letters are read up to the first other byte, and written in the order of their bits", ({ start }) => {
  const server = start({ plugins: [trustfactor()] });
  const [flags, buffer] = [new Int32Array(1), new Uint8Array(32)];
  expect([server.callNative("ReadTrustFactorChars", "cgt*p", flags), flags[0]]).toEqual([3, 0x1041]);
  expect([server.callNative("WriteTrustFactorChars", -1, buffer, 32), terminated(buffer)]).toEqual([13, LETTERS]);
});

test("a plugin that starts first can already parse", ({ start }) => {
  const early = compiledSource(
    `import type { Any, Fixed } from "typepawn/sourcemod";
    declare function ParseTrustConditionStringRaw(text: string, condition: Fixed<Any, 3>): number;
    declare function IsClientTrustFactorLoaded(client: number): boolean;
    for (const text of ["t+gp1", "typo"]) {
      const condition = [0, 0, 0];
      ParseTrustConditionStringRaw(text, condition);
      console.log(condition.join(), IsClientTrustFactorLoaded(1));
    }`,
    "early",
  );
  const server = start({ plugins: [early, trustfactor()], seed: undefined });
  expect(server.console.filter((line) => line.endsWith("false"))).toEqual(["1,72,1 false", `${2 ** 30},0,0 false`]);
});
