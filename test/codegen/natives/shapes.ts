/** A plugin that uses each shape of native that needs more than its arguments converted, and what it prints. */
export const shapes = {
  source: `
import {
  Action, APLRes, ArrayList, AskPluginLoad2, Call_Finish, Call_PushArrayEx, Call_PushCell, Call_PushCellRef,
  Call_PushFloatRef, Call_PushString, Call_PushStringEx, Call_StartForward, Call_StartFunction, CreateDataTimer,
  CreateNative, DataPack, ExecType, type Fixed, Format, type FormatArg, GetFunctionByName, GetNativeArray,
  INVALID_FUNCTION, IsNullString, IsNullVector, KeyValues, NULL_VECTOR, OnMapTimeLeftChanged, OnPluginStart, ParamType,
  PrintToServer, PrivateForward, type Ref, RegServerCmd, type Size, SM_PARAM_COPYBACK, SM_PARAM_STRING_COPY,
  SortCustom1D, SortCustom2D, SortOrder, SortStrings, TriggerTimer, type Vector, VFormat, viewAs,
} from "typepawn/sourcemod";

declare function Shapes_Sum(values: readonly number[], count: Size): number;

AskPluginLoad2(() => {
  CreateNative("Shapes_Sum", () => {
    const values: number[] = [];
    GetNativeArray(1, values, 3);
    return values[0] + values[1] + values[2];
  });
  return APLRes.APLRes_Success;
});
OnPluginStart(() => console.log("started"));
console.log("native", Shapes_Sum([1, 2, 4], 3));

function say(format: Format, ...args: FormatArg[]): void {
  PrintToServer(format, ...args);
}
say("format %s %d %.1f", "a", 2, 0.5);
const text = { value: "x" };
Format(text, 32, "%s%s", text.value, "y");
VFormat(text, 32, text.value + " %d", [7]);
PrintToServer((text.value + " %d") as Format, 8);

function nulls(vector: Vector | null, name: string | null): void {
  console.log("null", IsNullVector(vector), IsNullString(name));
}
nulls(NULL_VECTOR, "");
nulls([0, 0, 0], null);

function change(count: Ref<number>, share: Ref<float>, list: Fixed<number, 2>, word: Ref<string>, _size: Size, tail: string): number {
  count.value += 1;
  share.value *= 2;
  list[1] = 9;
  word.value += tail;
  return 5;
}
const [count, share, list, word, result] = [{ value: 1 }, { value: 1.5 as float }, [3, 4], { value: "a" }, { value: 0 }];
const forward = new PrivateForward(ExecType.ET_Single, ParamType.Param_CellByRef, ParamType.Param_FloatByRef,
  ParamType.Param_Array, ParamType.Param_String, ParamType.Param_Cell, ParamType.Param_String);
const pack = new DataPack();
pack.WriteFunction(change);
pack.WriteFunction(INVALID_FUNCTION);
pack.Reset();
forward.AddFunction(null, pack.ReadFunction());
Call_StartForward(forward);
Call_PushCellRef(count);
Call_PushFloatRef(share);
Call_PushArrayEx(list, 2, SM_PARAM_COPYBACK);
Call_PushStringEx(word, 16, SM_PARAM_STRING_COPY, SM_PARAM_COPYBACK);
Call_PushCell(16);
Call_PushString("bc".repeat(count.value + 1));
let litter = 0;
for (let turn = 0; turn < 3000; turn++) litter += "z".repeat(1 + (turn % 3000)).length;
Call_Finish(result);
console.log("pushed", count.value, share.value, list[1], word.value, result.value, pack.ReadFunction() === null, litter > 0);

OnMapTimeLeftChanged(() => console.log("found by name"));
Call_StartFunction(null, GetFunctionByName(null, "OnMapTimeLeftChanged"));
Call_Finish();
console.log("missing", GetFunctionByName(null, "Nothing") === null);

const data: Ref<DataPack | null> = { value: null };
const timer = CreateDataTimer(100, (_timer, given) => {
  given.Reset();
  console.log("timer", given.ReadFloat());
}, data);
data.value!.WriteFloat(2.5);
RegServerCmd("shapes_timer", () => {
  TriggerTimer(timer);
  return Action.Plugin_Handled;
});

const tree = new KeyValues("tree");
const color: number[] = [];
tree.SetColor4("tint", [1, 2, 3, 4]);
tree.GetColor4("tint", color);
const [words, numbers, rows] = [["b", "c", "a"], [2, 3, 1, 0], [[2], [1]]];
SortStrings(words, 3, SortOrder.Sort_Descending);
SortCustom1D(numbers, 3, (a, b) => a - b);
SortCustom2D(rows, 2, (a, b) => a[0] - b[0]);
const copy = new ArrayList();
copy.Push(6);
const clone = copy.Clone();
console.log("members", color.join(), words.join(), numbers.join(), rows[0][0], clone.Get(0));
`,
  printed: [
    "native 7",
    "format a 2 0.5",
    "xy 7 8",
    "null true false",
    "null false true",
    "pushed 2 3 9 abcbc 5 true true",
    "found by name",
    "missing true",
    "members 1,2,3,4 c,b,a 1,2,3,0 1 6",
    "started",
  ],
};
