import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";
import { refusalOf } from "../support.ts";
import { anyReads, containers } from "./containers.ts";

test("floats and integers come back out of an any as they went in", ({ start }) => {
  expect(start({ plugins: [compiledSource(anyReads.source)] }).console).toEqual(anyReads.printed);
});

const list = "const list = new ArrayList(1, 0); list.Push(220.0);";
const map = 'const map = new StringMap(); map.SetValue("a", 220.0);';

test.each([
  ["ArrayList.Get, printed", `${list} console.log(list.Get(0));`],
  ["ArrayList.Get, into a float", `${list} const speed: float = list.Get(0);`],
  ["one read of two", `${list} console.log(viewAs<float>(list.Get(0))); const n = list.Get(0); console.log(n + 1);`],
  ["a list that is handed on", `function show(of: ArrayList) { console.log(of.Get(0)); } ${list} show(list);`],
  ["a result that is handed on", `${list} function get() { return list.Get(0); } console.log(get());`],
  ["the native behind a method", `${list} console.log(GetArrayCell(list, 0));`],
  [
    "a cell copied to another list",
    `${list} const b = new ArrayList(1, 0); b.Push(list.Get(0)); console.log(b.Get(0));`,
  ],
  ["ArrayList.GetArray", `${list} const out = [0]; list.GetArray(0, out, 1); console.log(out[0]);`],
  ["StringMap.GetValue", `${map} const out = { value: 0 }; map.GetValue("a", out); console.log(out.value);`],
  ["DataPack.ReadCell", "const p = new DataPack(); p.WriteCell(1); p.WriteCell(0.5); console.log(p.ReadCell());"],
  ["a timer's data", "sm.CreateTimer(1, (_, data) => { console.log(data); return Action.Plugin_Stop; }, 0.5);"],
  [
    "a transaction's data",
    `const t = new sm.Transaction(); t.AddQuery("", 0.5);
    viewAs<sm.Database>(1).Execute(t, (_a, _b, _c, _d, each) => console.log(each[0]), () => {});`,
  ],
  ["GetNativeCell", "let speed = 0.5; speed = GetNativeCell(1);"],
  ["arithmetic with a float", `${list} console.log(list.Get(0) * 1.5);`],
  ["a float among integers, into a float", `${list} list.Push(1); const speed: float = list.Get(0);`],
  ["an exported native's parameter", "/** @native */ export function Half(cell: Any): float { return cell; }"],
  ["a forward's parameter", "sm.OnRemoveBan((_a, _b, _c, source) => { const f: float = source; return 0; });"],
  [
    "SDKCall's result",
    "sm.PrepSDKCall_SetReturnInfo(sm.SDKType.SDKType_Float, 1); console.log(sm.SDKCall(sm.EndPrepSDKCall()!));",
  ],
  [
    "Call_Finish's result",
    "const r = { value: 0 }; sm.Call_StartFunction(null, (): float => 0.5); sm.Call_Finish(r); console.log(r.value);",
  ],
])("a float read as an integer is refused with the fix: %s", (_, code) => {
  expect(refusalOf(containers + code).diagnostics).toMatchObject([
    { code: "TP409", fix: expect.stringContaining("viewAs<float>") },
  ]);
});

test("an integer read as a float is refused, with the place where it is stored", () => {
  const code = 'const map = new StringMap(); map.SetValue("a", 220); const f = { value: 0.0 }; map.GetValue("a", f);';
  expect(refusalOf(containers + code).message).toMatch(/TP410: This any holds the integer from main\.ts:\d+,/);
});
