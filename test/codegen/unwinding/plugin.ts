// `scene NAME FAILURE` plays one scene, in which `fail` goes wrong in that way. The heap is small, so that it collects often.
import {
  Action,
  AdminCachePart,
  DumpAdminCache,
  GetClientTeam,
  GetCmdArg,
  OnRebuildAdminCache,
  plugin,
  RegServerCmd,
  ServerCommand,
  ServerExecute,
} from "typepawn/sourcemod";
import { isolate } from "typepawn/std/isolation";

plugin({ name: "Unwinding", heapKilobytes: 32, stackKilobytes: 16 });

interface Link {
  next: Link | undefined;
}

const none: number[] = [];
let hoard: Link | undefined;
let failure = "";
let _spins = 0;

const say = (text: string): void => console.log(text);
const sleep = (milliseconds: number): Promise<void> => new Promise((wake) => setTimeout(() => wake(), milliseconds));
const nameOf = (error: unknown): string => (error instanceof Error ? error.name : "no error");
const dig = (depth: number): number => dig(depth + 1) + 1;

function fillHeap(): void {
  let chain: Link | undefined;
  for (;;) chain = { next: chain };
}

function fail(): number {
  if (failure === "throw") throw new TypeError("thrown");
  if (failure === "fault") return none[0];
  if (failure === "native") return GetClientTeam(-5);
  if (failure === "stack") return dig(0);
  if (failure === "time") for (;;) _spins++;
  if (failure === "heap") fillHeap();
  for (;;) hoard = { next: hoard };
}

function churn(): void {
  for (let turn = 0; turn < 200; turn++) _spins += ("garbage".repeat(40) + turn).length;
}

function resource(name: string): Disposable {
  return { [Symbol.dispose]: () => say(`dispose ${name}`) };
}

function run(...commands: string[]): void {
  for (const command of commands) ServerCommand("scene %s %s", command, failure);
  ServerExecute();
}

function nest(depth: number): void {
  let stage = `entered ${depth}`;
  let count = 1 << 20;
  let share = 0.5;
  using _held = resource(`${depth}`);
  try {
    for (let turn = 0; turn < 3; turn++) count++;
    share *= depth;
    stage = `working ${depth}`;
    churn();
    if (depth > 1) nest(depth - 1);
    else count = fail();
    stage = "finished";
  } finally {
    churn();
    say(`${stage} ${count} ${share}`);
  }
}

async function work(waits: boolean): Promise<void> {
  let stage = "started";
  try {
    if (waits) await sleep(1);
    stage = `waited ${waits}`;
    nest(1);
  } finally {
    await sleep(1);
    churn();
    say(stage);
  }
}

async function retry(): Promise<void> {
  for (let attempt = 1; attempt <= 2; attempt++) {
    try {
      await null;
      fail();
    } catch {
      say(`attempt ${attempt}`);
    }
  }
  say("gave up");
}

async function watch(start: () => Promise<unknown>): Promise<void> {
  try {
    await start();
  } catch (error) {
    say(`rejected with ${nameOf(error)}`);
  }
}

function guarded(name: string, body: () => unknown): void {
  try {
    body();
  } finally {
    say(`left ${name}`);
  }
}

function leaveEarly(): string {
  for (const way of ["continue", "break"]) {
    using _held = resource(way);
    if (way === "continue") continue;
    break;
  }
  using _held = resource("return");
  return "returned";
}

function timers(): void {
  let turns = 0;
  setTimeout(() => guarded("timer", fail), 1);
  setTimeout(() => say("next timer"), 1);
  const interval = setInterval(() => {
    say(`turn ${++turns}`);
    if (turns === 1) fail();
    clearInterval(interval);
  }, 20);
}

function replace(): void {
  try {
    try {
      fail();
    } catch (error) {
      throw new SyntaxError("wrapped", { cause: error });
    }
  } catch (error) {
    say(`caught ${nameOf(error)}`);
  }
}

function failTwice(): void {
  try {
    fail();
  } finally {
    guarded("cleanup", fail);
  }
}

async function holdOn(): Promise<void> {
  await null;
  try {
    fail();
  } finally {
    say(`still full ${"!".repeat(1000).length}`);
  }
}

const scenes = new Map<string, () => unknown>([
  ["callers", () => nest(2)],
  ["left", () => guarded("all", () => (say(leaveEarly()), fail()))],
  ["awaited", () => watch(() => work(true))],
  ["unawaited", () => watch(() => work(false))],
  ["unwatched", () => work(true)],
  ["retry", retry],
  ["executor", () => watch(() => new Promise<void>(() => guarded("executor", fail)))],
  ["then", () => watch(() => Promise.all([sleep(1), Promise.resolve().then(fail)]))],
  ["jobs", () => [(): void => guarded("job", fail), (): void => say("next job")].forEach((job) => queueMicrotask(job))],
  ["timers", timers],
  ["inner", () => guarded("inner", fail)],
  ["bare", fail],
  ["hello", () => say("hello")],
  ["reentered", () => guarded("outer", () => (run("inner"), say("went on")))],
  ["twice", () => guarded("outer", () => run("inner", "hello"))],
  ["shielded", () => guarded("outer", () => (run("bare"), say("went on")))],
  ["isolated", () => guarded("outer", () => (isolate(() => guarded("inner", fail)), say("went on")))],
  ["forward", () => DumpAdminCache(AdminCachePart.AdminCache_Overrides, true)],
  ["replace", replace],
  ["cleanup", () => guarded("outer", failTwice)],
  ["full", () => watch(holdOn).then(() => (hoard = undefined))],
]);

OnRebuildAdminCache(() => {
  if (failure !== "") guarded("first handler", fail);
});
OnRebuildAdminCache((part) => {
  if (failure !== "") say(`second handler ${part}`);
});

function argument(index: number): string {
  const text = { value: "" };
  GetCmdArg(index, text, 32);
  return text.value;
}

RegServerCmd("scene", () => {
  failure = argument(2);
  scenes.get(argument(1))!();
  return Action.Plugin_Handled;
});

RegServerCmd("curtain", () => {
  setTimeout(() => say("curtain"), 150);
  return Action.Plugin_Handled;
});
