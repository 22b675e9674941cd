/** The start of a program: SourceMod's containers, as `typepawn bindings` declares them. */
export const containers = `/** @include sourcemod */
import * as sm from "typepawn/sourcemod";
import { Action, DataPack, Handle, viewAs, type Any, type Cell, type Ref, type Size } from "typepawn/sourcemod";
declare class ArrayList extends Handle {
  private readonly __ArrayList: never;
  constructor(block: number, start: number);
  Push(value: Cell): number;
  Get(index: number, block?: number, asChar?: boolean): Any;
  PushArray(values: readonly Any[], size: Size): number;
  GetArray(index: number, values: Any[], size: Size): number;
}
declare class StringMap extends Handle {
  private readonly __StringMap: never;
  constructor();
  /** @default replace true */
  SetValue(key: string, value: Cell, replace?: boolean): boolean;
  GetValue(key: string, value: Ref<Any>): boolean;
}
declare function GetArrayCell(list: Handle, index: number, block?: number, asChar?: boolean): Any;
declare function GetNativeCell(position: number): Any;
`;

/** Right ways to get a float or an integer back out of an `any`. */
export const anyReads = {
  source: `${containers}
const speeds = new ArrayList(1, 0);
speeds.Push(220.5);
const raw = speeds.Get(0);
function halve(cell: Any): float { return viewAs<float>(cell) / 2; }
const first = (): Any => speeds.Get(0);
console.log(viewAs<float>(speeds.Get(0)), viewAs<float>(raw), halve(raw), viewAs<float>(first()));
sm.PrintToServer("%.1f", speeds.Get(0));

const counts = new ArrayList(1, 0);
counts.Push(9);
const widened: float = counts.Get(0);
console.log(counts.Get(0), widened / 2, counts.Get(0) * 0.5);

const copies = new ArrayList(2, 0);
copies.PushArray([1.5, 2.5], 2);
const pair: float[] = [];
copies.GetArray(0, pair, 2);
const map = new StringMap();
map.SetValue("speed", speeds.Get(0));
const [speed, cell] = [{ value: 0.0 }, { value: 0 }];
map.GetValue("speed", speed);
map.GetValue("speed", cell);
console.log(pair.join(), speed.value, viewAs<float>(cell.value));

const pack = new DataPack();
pack.WriteCell(7);
pack.WriteCell(0.25);
pack.Reset();
console.log(pack.ReadCell(), viewAs<float>(pack.ReadCell()));
pack.Reset();
const seconds: float = pack.ReadCell();
pack.Reset();
console.log(seconds / 2, pack.ReadCell() * 0.25);
/** @native */
export function Scaled(cell: Any): float { return cell > 0.5 ? cell * 1.5 : 0.0; }
console.log(Scaled(3));

sm.TriggerTimer(sm.CreateTimer(9, (_, data: float) => { console.log(data); return Action.Plugin_Stop; }, 1.5));
sm.TriggerTimer(sm.CreateTimer(9, (_, data) => { console.log(data); return Action.Plugin_Stop; }, 3));
function third(): float { return 0.75; }
const result = { value: 0.0 };
sm.Call_StartFunction(null, third);
sm.Call_Finish(result);
console.log(result.value);`,
  printed: [
    "220.5 220.5 110.25 220.5",
    "220.5",
    "9 4.5 4.5",
    "1.5,2.5 220.5 220.5",
    "7 0.25",
    "3.5 1.75",
    "4.5",
    "1.5",
    "3",
    "0.75",
  ],
};
