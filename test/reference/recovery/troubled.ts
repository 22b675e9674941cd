// Each command goes wrong in its own way, or works under hard conditions. Its heap is small, so that it collects often.
import { Action, plugin, RegServerCmd, ServerCommand, ServerExecute } from "typepawn/sourcemod";

plugin({ name: "Troubled", heapKilobytes: 32, stackKilobytes: 16 });

const none: string[] = [];
const numbers = [0, -1, -2147483648];
const hoard: string[] = [];
const sleep = (milliseconds: number): Promise<void> => new Promise((wake) => setTimeout(() => wake(), milliseconds));

function churn(): void {
  for (let turn = 0; turn < 200; turn++) hoard.includes("garbage".repeat(40) + turn);
}

function dig(depth: number, atBottom: () => void): string {
  const mine = `<${depth}>`;
  if (depth === 0) atBottom();
  else dig(depth - 1, atBottom);
  churn();
  return mine;
}

function around(inner: string): void {
  const kept = [`left ${inner}`, `right ${inner}`];
  ServerCommand("trouble_%s", inner);
  ServerExecute();
  churn();
  console.log(kept.join());
}

async function job(name: string, work: () => void): Promise<void> {
  const kept = [`job ${name}`];
  try {
    await sleep(10);
    work();
  } finally {
    console.log(kept[0]);
  }
}

function handled(work: () => unknown): Action {
  work();
  return Action.Plugin_Handled;
}

RegServerCmd("trouble_none", () => handled(() => console.log(dig(2, churn))));
RegServerCmd("trouble_index", () => handled(() => dig(3, () => console.log(none[0]))));
RegServerCmd("trouble_inside", () => handled(() => ["none", "index", "throw"].forEach(around)));
RegServerCmd("trouble_divide", () => handled(() => console.log(numbers[2] % numbers[1], 1 % numbers[0])));
RegServerCmd("trouble_round", () =>
  handled(() => console.log(Math.floor(parseFloat("1e3")), Math.floor(parseFloat("")))),
);
RegServerCmd("trouble_stack", () => handled(() => dig(1_000_000, churn)));
RegServerCmd("trouble_release", () => handled(() => (hoard.length = 0)));

RegServerCmd("trouble_heap", () => {
  for (;;) hoard.push("x".repeat(100));
});

RegServerCmd("trouble_throw", () => {
  throw new RangeError("100%s too far");
});

RegServerCmd("trouble_later", () => {
  queueMicrotask(() => console.log(none[1]));
  queueMicrotask(() => console.log("next job"));
  setTimeout(() => console.log(none[2]), 1);
  setTimeout(() => console.log("next timer"), 1);
  void job("cut short", () => console.log(none[3]));
  void job("rejected", () => {
    throw new Error("late");
  });
  void job("re-entered", () => around("index"));
  let turns = 0;
  const interval = setInterval(() => {
    if (++turns === 1) console.log(none[4]);
    clearInterval(interval);
    console.log("finished");
  }, 150);
  return Action.Plugin_Handled;
});
