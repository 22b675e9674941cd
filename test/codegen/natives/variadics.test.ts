import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";
import { refusalOf } from "../support.ts";

const imports = `import { SDKCall, viewAs, type Handle, type Ref, type Size, type Variadic, type Vector } from "typepawn/sourcemod";
const call = viewAs<Handle>(1);
`;

/** `Probe(0, count, from, to, text, size, half)`, which reads all but its first value by address. */
const provider = () =>
  compiledSource(
    `/** @include sourcemod */
    import type { Any, Cell, Ref, Size } from "typepawn/sourcemod";
    import { viewAs } from "typepawn/sourcemod";
    declare function GetNativeCellRef(position: number): Any;
    declare function SetNativeCellRef(position: number, value: Cell): void;
    declare function GetNativeArray(position: number, values: float[], size: Size): number;
    declare function SetNativeArray(position: number, values: readonly float[], size: Size): number;
    declare function SetNativeString(position: number, text: string, size: number, utf8: boolean, bytes: Ref<number>): number;
    /** @native */
    export function Probe(): float {
      const vector: float[] = [];
      GetNativeArray(3, vector, 3);
      SetNativeArray(4, vector.map((part) => part * viewAs<number>(GetNativeCellRef(2))), 3);
      SetNativeString(5, "written", GetNativeCellRef(6), true, { value: 0 });
      SetNativeCellRef(7, viewAs<float>(GetNativeCellRef(7)) / 2);
      return 1.5;
    }`,
    "provider",
  );

const fixed =
  "first: number, count: number, from: Readonly<Vector>, to: Vector, text: Ref<string>, size: Size, half: Ref<float>";

test.for([
  ["as it is", "declare function Probe(first: number, ...args: Variadic[]): float;"],
  ["redeclared with @variadic", `/** @variadic count */ declare function Probe(${fixed}): float;`],
  [
    "redeclared beside the original",
    `/** @native Probe */ declare function Original(first: number, ...args: Variadic[]): number;
    declare function Probe(${fixed}): float;`,
  ],
])("a variadic native takes vectors, buffers and Refs by reference: %s", ([, declaration], { start }) => {
  const caller = compiledSource(`${imports}${declaration}
    const to: Vector = [];
    const [text, half] = [{ value: "" }, { value: 5.0 }];
    console.log(Probe(0, 2, [1, 2, 3], to, text, 5, half), to.join(), text.value, half.value);`);
  const server = start({ plugins: [provider()] });
  server.load(caller);
  expect(server.console).toEqual(["1.5 2,4,6 writ 2.5"]);
});

test("one of SourceMod's own is known to be variadic", ({ start }) => {
  const plugin = compiledSource(`/** @native PrintToServer */
    declare function Show(format: string, count: number, part: float, name: string): void;
    Show("%d %.1f %s", 7, 2, "Ana");`);
  expect(start({ plugins: [plugin] }).console).toEqual(["7 2.0 Ana"]);
});

test.each([
  ["TP304", "integers as a vector", "const whole = [1, 2, 3]; SDKCall(call, whole);"],
  ["TP401", "a buffer with no size", 'SDKCall(call, { value: "" });'],
  ["TP401", "a vector that may be absent", "function to(at: Vector | null) { SDKCall(call, at); } to(null);"],
  ["TP401", "Refs that are spread", "const all = [{ value: 1 }]; SDKCall(call, ...all);"],
  ["TP411", "too few fixed parameters", "declare function KickClient(client: number): void; KickClient(1);"],
  [
    "TP411",
    "a callback among the further values",
    "/** @native SDKCall */ declare function Run(call: Handle, then: () => void): void; Run(call, () => {});",
  ],
])("%s refuses %s", (code, _, source) => {
  expect(refusalOf(imports + source).diagnostics).toMatchObject([{ code }]);
});
