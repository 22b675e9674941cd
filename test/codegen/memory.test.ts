import { readSmx } from "../../lib/formats/smx/read.ts";
import { expect, test } from "../../lib/shim/vitest.ts";
import { compiledSource } from "../support/compile.ts";

const source = `
  import { Action, plugin, RegServerCmd, ServerCommand, ServerExecute } from "typepawn/sourcemod";
  plugin({ name: "Churn", heapKilobytes: 32, stackKilobytes: 16 });
  const none: string[] = [];
  const hoard: string[] = [];

  function churn(): void {
    for (let turn = 0; turn < 200; turn++) hoard.includes("garbage".repeat(40) + turn);
  }
  function deep(depth: number, atBottom: () => void): string {
    const mine = \`<\${depth}>\`;
    if (depth === 0) atBottom();
    else deep(depth - 1, atBottom);
    churn();
    return mine;
  }
  function reenter(command: string): void {
    const kept = [\`left \${hoard.length}\`, \`right \${hoard.length}\`];
    ServerCommand("%s", command);
    ServerExecute();
    churn();
    console.log(kept.join());
  }
  RegServerCmd("churn", () => (console.log(deep(2, churn)), Action.Plugin_Handled));
  RegServerCmd("fail", () => (console.log(deep(30, () => console.log(none[0]))), Action.Plugin_Handled));
  RegServerCmd("around_churn", () => (reenter("churn"), Action.Plugin_Handled));
  RegServerCmd("around_fail", () => (reenter("fail"), Action.Plugin_Handled));
  RegServerCmd("later", () => (Promise.resolve(\`job \${hoard.length}\`).then((text) => console.log(text)), Action.Plugin_Handled));
  RegServerCmd("hoard", () => {
    for (;;) hoard.push("x".repeat(100));
  });
  RegServerCmd("release", () => ((hoard.length = 0), Action.Plugin_Handled));`;

const plugins = () => [compiledSource(source, "churn")];

test("a native that re-enters the plugin and collects leaves its caller's objects whole", ({ start }) => {
  expect(start({ plugins: plugins() }).command("around_churn")).toMatch(/<2>\s+left 0,right 0/);
});

test("callbacks cut short by errors leave nothing behind, also inside a native", ({ start }) => {
  const server = start({ plugins: plugins() });
  for (let turn = 0; turn < 200; turn++) {
    server.command("fail");
    expect(server.command("around_fail")).toContain("left 0,right 0");
  }
  expect(new Set(server.takeErrors().map(({ message }) => message))).toEqual(
    new Set(["Index 0 is outside an array of length 0"]),
  );
  expect(server.command("churn")).toContain("<2>");
});

test("a hibernating server collects and runs promise jobs with no frames", ({ start }) => {
  const server = start({ plugins: plugins() });
  server.hibernate(true);
  for (let turn = 0; turn < 50; turn++)
    expect(server.command("churn") + server.command("later")).toMatch(/<2>[^]*job 0/);
});

test("a plugin recovers from a full heap once it lets go", ({ start }) => {
  const server = start({ plugins: plugins() });
  server.command("hoard");
  expect(server.takeErrors()).toMatchObject([
    { message: "The heap of 32 KB is full. Raise heapKilobytes in plugin()." },
  ]);
  server.command("release");
  expect(server.command("churn")).toContain("<2>");
});

test("code that uses only numbers has no heap and no runtime", () => {
  const { smx } = compiledSource(
    "function fib(n: number): number { return n < 2 ? n : fib(n - 1) + fib(n - 2); } console.log(fib(10));",
  );
  const { data, natives, methods } = readSmx(smx);
  expect(data.length).toBeLessThan(200);
  expect(natives).toEqual(["PrintToServer"]);
  expect(methods.map(({ name }) => name).sort()).toEqual(["AskPluginLoad2", "OnPluginStart", "fib", "topLevel"]);
});
