import { expect, test } from "../../lib/shim/vitest.ts";
import { readSmx } from "../../lib/formats/smx/read.ts";
import { compiled, compiledSource } from "../support/compile.ts";

const kilobytesOf = (smx: Uint8Array) => (readSmx(smx).memorySize + readSmx(smx).code.byteLength) / 1024;

test("a plugin that keeps nothing takes under 256 KB, and serves a full server", ({ start }) => {
  const hello = compiled("tools/bench/programs/hello.ts", { compiler: "builtin" });
  expect(kilobytesOf(hello.smx)).toBeLessThan(256);
  const server = start({ plugins: [hello] });
  const players = Array.from({ length: server.game.maxClients }, (_, n) => server.join(`${n}`.padEnd(31, "x")));
  for (let round = 0; round < 30; round++) for (const player of players) player.command(`sm_hello ${"y".repeat(400)}`);
  expect(server.command("sm_hello")).toBe("Hello, Console!");
});

function kilobytesWith(start: string, handler: string) {
  const source = `import { OnMapStart } from "typepawn/sourcemod"; ${start} OnMapStart(() => { ${handler} });`;
  return kilobytesOf(compiledSource(source, "sample", { compiler: "builtin" }).smx);
}

test("a count and a message are nothing kept", () => {
  expect(kilobytesWith("let maps = 0;", "console.log(`Map ${++maps}`);")).toBeLessThan(256);
});

test.for([
  ["a global", "let kept = '';", "kept = `${kept}x`; console.log(kept);"],
  ["an object from the start", "const kept = { text: '' };", "kept.text = `${kept.text}x`; console.log(kept.text);"],
  ["an array", "const kept: number[] = [];", "console.log(kept.push(1));"],
  ["a loop", "", "let text = 'x'; for (let i = 0; i < 19; i++) text += text; console.log(text);"],
  ["recursion", "function f(n: number): string { return n > 0 ? `${f(n - 1)}x` : ''; }", "console.log(f(99));"],
  ["doubling", "function f(t: string): string { return t + t + t + t; }", "console.log(f(f(f(f(f('x'))))));"],
])("one that can grow through %s keeps the whole heap", ([, start, handler]) => {
  expect(kilobytesWith(start, handler)).toBeGreaterThan(2048);
});
