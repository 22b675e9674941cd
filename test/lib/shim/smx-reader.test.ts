import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Op } from "../../../lib/formats/smx/opcodes.ts";
import { MAX_IMAGE_BYTES, readSmx, SmxError } from "../../../lib/formats/smx/read.ts";
import { runPlugin } from "../../../lib/shim/index.ts";
import { assemble, type Blueprint } from "./support/assemble.ts";

const blueprint: Blueprint = {
  functions: {
    OnPluginStart: [Op.PUSH_C, 0, Op.CALL, "Greet", Op.JZER, "end", Op.CONST_PRI, 4, Op.LOAD_I, "end:", Op.RETN],
    Greet: [Op.PUSH_C, 0, Op.SYSREQ_N, "PrintToServer", 1, Op.RETN],
  },
  natives: ["PrintToServer"],
  variables: { MaxClients: 4 },
  data: Buffer.from("hi\0\0\0\0\0\0"),
};
const plain = assemble(blueprint);
const compressed = assemble({ ...blueprint, compressed: true });

function patched(file: Uint8Array, at: number, value: number): Buffer {
  const copy = Buffer.from(file);
  copy.writeUInt32LE(value, at);
  return copy;
}

describe("the .smx reader", () => {
  it("reads the same from a compressed file as from a plain one", () => {
    expect(readSmx(compressed)).toEqual(readSmx(plain));
    expect(readSmx(plain)).toMatchObject({
      natives: ["PrintToServer"],
      variables: [{ name: "MaxClients", address: 4 }],
      lines: [{ line: 1 }, { line: 2 }],
    });
  });

  it("refuses a file that is cut anywhere", () => {
    for (const file of [plain, compressed]) {
      for (let length = 0; length < file.length; length++)
        expect(() => readSmx(file.subarray(0, length))).toThrow(SmxError);
    }
  });

  it("says what is wrong", () => {
    const dataSection = Buffer.from(plain).readUInt32LE(24 + 12 + 4);
    expect(() => readSmx(Buffer.from("#include <sourcemod>\n"))).toThrow("does not start like a SourcePawn plugin");
    expect(() => readSmx(patched(compressed, 11, MAX_IMAGE_BYTES + 1))).toThrow(`the limit is ${MAX_IMAGE_BYTES}`);
    expect(() => readSmx(patched(plain, dataSection + 4, 0xffffffff))).toThrow("asks for 4294967295 bytes of memory");
    expect(() => readSmx(assemble({ ...blueprint, features: 1 << 9 }))).toThrow("unknown features");
  });

  it("does not unpack more than the header promises", () => {
    const bomb = assemble({ ...blueprint, data: new Uint8Array(1 << 22), compressed: true });
    expect(() => readSmx(patched(bomb, 11, 1000))).toThrow("compressed part is damaged");
  });

  it("turns any damage into a plugin error, or runs the file, but never throws", () => {
    const damage = fc.array(fc.tuple(fc.nat(plain.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const outcomes = new Set<string>();
    for (const changes of fc.sample(damage, { seed: 1, numRuns: 2000 })) {
      const file = Uint8Array.from(plain);
      for (const [at, byte] of changes) file[at] = byte;
      const { errors } = runPlugin(file, { maxInstructions: 1000 });
      outcomes.add(errors.length === 0 ? "ran" : errors[0].message.includes("Not a valid .smx") ? "refused" : "failed");
    }
    expect([...outcomes].sort()).toEqual(["failed", "ran", "refused"]);
  });
});
