import { readSmx } from "../../lib/formats/smx/read.ts";
import { terminated } from "../../lib/shim/index.ts";
import { expect, test } from "../../lib/shim/vitest.ts";
import { compiledSource } from "../support/compile.ts";
import { refusalOf } from "./support.ts";

const provider = () =>
  compiledSource(
    `import { plugin, Action, type Ref, type Size } from "typepawn/sourcemod";
    plugin({ name: "Provider", libraries: ["provider"] });
    /** @broadcast */
    export declare function OnOffer(name: string, price: Ref<number>, weight: float): Action;
    /** @native */
    export function Offer(name: string, price: number = 10, weight: float = 0.5): number {
      if (price < 0) throw new Error(\`Invalid price \${price}\`);
      const asked = { value: price };
      return OnOffer(name, asked, weight) >= Action.Plugin_Handled ? -1 : asked.value;
    }
    /** @native */
    export function Describe(text: Ref<string>, size: Size, half: Ref<float>): boolean {
      text.value = \`\${text.value}: über 100%s\`;
      half.value /= 2;
      return true;
    }`,
    "provider",
  );

const consumer = (optional: string[]) =>
  compiledSource(
    `/** @library provider provider.smx */
    import { plugin, Action, LibraryExists, type Ref, type Size } from "typepawn/sourcemod";
    plugin({ name: "Consumer", optional: ${JSON.stringify(optional)} });
    declare function Describe(text: Ref<string>, size: Size, half: Ref<float>): boolean;
    /** @forward */
    declare function OnOffer(handler: (name: string, price: Ref<number>, weight: float) => Action): void;

    function haggle(discount: number): void {
      OnOffer((name, price, weight) => {
        console.log(name, weight);
        price.value -= discount;
        return Action.Plugin_Changed;
      });
    }
    haggle(3);
    OnOffer((name) => (name === "junk" ? Action.Plugin_Handled : Action.Plugin_Continue));

    const [text, half] = [{ value: "in" }, { value: 5.0 }];
    if (LibraryExists("provider")) console.log(Describe(text, 64, half), text.value, half.value);
    else console.log("alone");`,
    "consumer",
  );

test("plugins call each other's natives and forwards with strings, floats and references", ({ start }) => {
  const server = start({ plugins: [provider()] });
  server.load(consumer([]));
  expect(server).toHaveConsole("true in: über 100%s 2.5");
  expect(server.callNative("Offer", "gun")).toBe(7);
  expect(server).toHaveConsole("gun 0.5");
  expect(server.callNative("Offer", "junk", 5)).toBe(-1);
  const short = new Uint8Array(4);
  server.callNative("Describe", short, 4, new Int32Array(1));
  expect(terminated(short)).toBe(": ");
});

test("an exception in an exported native is the caller's error", ({ start }) => {
  const server = start({ plugins: [provider()] });
  server.callNative("Offer", "gun", -1);
  expect(server.takeErrors()).toMatchObject([{ message: "Invalid price -1" }]);
});

test("a library is required unless it is named as optional", ({ start }) => {
  expect(start({ plugins: [consumer(["provider"])], strictNatives: true })).toHaveConsole("alone");
  const server = start({ strictNatives: true });
  expect(() => server.load(consumer([]))).toThrow(/provider|Describe/);
});

test("natives take arrays, vectors, variadics, methodmaps and callbacks", ({ start }) => {
  const plugin = compiledSource(`/** @include sourcemod */
    import { FormatEx, Handle, type Cell, type Ref, type Size, type Vector, type Any } from "typepawn/sourcemod";
    declare function SortIntegers(values: number[], count: Size, order?: number): void;
    declare function SortFloats(values: float[], count: Size, order?: number): void;
    declare function GetVectorCrossProduct(a: Readonly<Vector>, b: Readonly<Vector>, result: Vector): void;
    declare function StringToIntEx(text: string, result: Ref<number>, base: number): number;
    declare function SortCustom1D(values: number[], count: Size, compare: (a: number, b: number, values: readonly number[], data: Handle) => number, data?: Handle): void;
    declare class ArrayList extends Handle {
      constructor(block: number, start: number);
      readonly Length: number;
      Push(value: Cell): number;
      Get(index: number, block?: number, asChar?: boolean): Any;
    }

    const [whole, parts] = [[3, 1, 2], [2.5, -1]];
    SortIntegers(whole, whole.length);
    SortFloats(parts, parts.length);
    console.log(whole.join(), parts.join());
    SortCustom1D(whole, whole.length, (a, b) => \`\${b}\`.charCodeAt(0) - \`\${a}\`.charCodeAt(0));
    const up: Vector = [];
    GetVectorCrossProduct([1, 0, 0], [0, 2, 0], up);
    const number = { value: 0 };
    console.log(whole.join(), up.join(), StringToIntEx("ffz", number, 16), number.value);

    const text = { value: "" };
    const spread = ["b", 7];
    FormatEx(text, 64, "%s %d %.1f %s %d", "a", whole[0], parts[1], ...spread);
    {
      using list = new ArrayList(1, 0);
      list.Push(9);
      console.log(text.value, list.Length, list.Get(0));
    }`);
  expect(start({ plugins: [plugin] }).console).toEqual(
    expect.arrayContaining(["1,2,3 -1,2.5", "3,2,1 0,0,2 2 255", "a 3 2.5 b 7 1 9"]),
  );
});

test("a forward's array takes the size that its doc comment names", ({ start }) => {
  const plugin = compiledSource(`import type { Size } from "typepawn/sourcemod";
    /**
     * @size stops count
     * @forward
     */
    declare function OnRoute(handler: (count: Size, stops: readonly number[]) => void): void;
    OnRoute((_count, stops) => console.log(stops.join(">")));`);
  const server = start({ plugins: [plugin] });
  server.forwards.fire("OnRoute", [2, Int32Array.of(4, 8, 15)]);
  expect(server.console).toEqual(["4>8"]);
});

test("floats are never compared with !=, which SourceMod's interpreter gets wrong for NaN", () => {
  const { smx } = compiledSource(
    "const all: float[] = []; all.push(NaN); if (all[0] !== all[0]) console.log(Number.isNaN(all[0]));",
  );
  expect(readSmx(smx).natives.filter((name) => /FLOAT_(EQ|NE)/.test(name))).toEqual(["__FLOAT_EQ__"]);
});

test("0 is a value of a methodmap that is no Handle", ({ start }) => {
  const plugin = compiledSource(`import { CreateAdmin, viewAs, type AdminId } from "typepawn/sourcemod";
    const admins = new Map<string, AdminId>([["first", CreateAdmin("first")]]);
    const [first, other] = [admins.get("first"), admins.get("other")];
    console.log(viewAs<number>(first!), first === undefined, other === undefined, first ? "yes" : "no");`);
  expect(start({ plugins: [plugin] })).toHaveConsole("0 false true yes");
});

test("a methodmap's property takes a callback, and a buffer with no size is changed in place", ({ start }) => {
  const plugin = compiledSource(`/** @include sourcemod */
    import { SMCParser, SMCResult, type Ref } from "typepawn/sourcemod";
    declare function TrimString(text: Ref<string>): number;
    using parser = new SMCParser();
    parser.OnKeyValue = (_parser, key, value) => {
      const text = { value };
      console.log(key, TrimString(text), \`<\${text.value}>\`);
      return SMCResult.SMCParse_Continue;
    };
    parser.ParseFile("pairs.txt");`);
  const server = start({ plugins: [plugin], files: { "pairs.txt": '"all"\n{\n"name" "  Ana "\n}\n' } });
  expect(server.console).toEqual(["name 3 <Ana>"]);
});

test("a handler for a forward that the compiler writes is refused", () => {
  const source =
    "/** @forward */\ndeclare function OnPluginStart(handler: () => void): void;\nOnPluginStart(() => {});";
  expect(refusalOf(source).message).toContain("Write top-level statements");
});

test("the SourcePawn gives an array the tag that its native declares", () => {
  const { sourcePawn } = compiledSource(`import type { Size } from "typepawn/sourcemod";
    declare function Weigh(weights: float[], count: Size): void;
    Weigh([2.5, -1], 2);`);
  expect(sourcePawn).toMatch(/Weigh\(view_as<float>\(g_heap\[/);
});
