import { expect, test } from "../../lib/shim/vitest.ts";
import { compiledSource } from "../support/compile.ts";

const source = `
  import { Action, plugin, RegServerCmd, ServerCommand, ServerExecute } from "typepawn/sourcemod";
  import { command } from "typepawn/std";
  plugin({ name: "Hot", heapKilobytes: 64, stackKilobytes: 16 });
  const colours = ["red", "green"];
  const table = new Map<number, string>();
  let [count, spins] = [0, 0];

  function run(line: string): void {
    ServerCommand("%s", line);
    ServerExecute();
  }
  function say(): void {
    console.log(\`inner \${++count} \${colours[count & 1]}\`);
  }
  function around(line: string): void {
    const text = \`outer \${++count}\`;
    run(line);
    console.log(text);
  }
  function sayAndFail(): void {
    try {
      say();
      ServerCommand("%N", 99);
    } finally {
      say();
    }
  }
  function answer(): void {
    command("answer", {}, (caller) => caller.reply(\`answer \${++count}\`));
  }
  function tally(key: number): void {
    table.set(key, (table.get(key) ?? "") + "x");
  }
  function tallyAround(key: number): void {
    if (table.has(key)) return;
    run("fill");
    table.set(key, "late");
    console.log(table.get(key), table.size);
  }
  function fill(most: number): void {
    for (let key = 0; key < most; key++) table.set(key, colours[key & 1]);
  }
  answer();
  RegServerCmd("say", () => (say(), Action.Plugin_Handled));
  RegServerCmd("fail", () => (sayAndFail(), Action.Plugin_Handled));
  RegServerCmd("around_say", () => (around("say"), Action.Plugin_Handled));
  RegServerCmd("around_fail", () => (around("fail"), Action.Plugin_Handled));
  RegServerCmd("around_around", () => (around("around_say"), Action.Plugin_Handled));
  RegServerCmd("fill", () => (fill(100), Action.Plugin_Handled));
  RegServerCmd("overfill", () => (fill(1000000), Action.Plugin_Handled));
  RegServerCmd("around_fill", () => (tallyAround(-1), tally(-1), Action.Plugin_Handled));
  RegServerCmd("churn", () => {
    for (let turn = ++count * 397; turn > 0; turn--) spins++;
    for (;;) {
      table.clear();
      fill(140);
    }
  });
  RegServerCmd("check", () => {
    let key = 0;
    while (table.get(key) === colours[key & 1]) key++;
    console.log(key === table.size && !table.has(key) ? "sound" : "damaged");
    return Action.Plugin_Handled;
  });`;

const plugin = () => compiledSource(source, "hot");
const codeOf = (name: string) => new RegExp(`^\\w+ ts_${name}\\([^]*?^}`, "m").exec(plugin().sourcePawn)![0];

test("messages, tables and constants take their quick forms, also through a reply", () => {
  for (const name of ["say", "around", "\\w*answer_\\w+"])
    expect(codeOf(name), name).toMatch(/ts_message_|k_messageText/);
  expect(codeOf("tally").match(/ts_placeOf/g)).toHaveLength(1);
  expect(plugin().sourcePawn).toContain("int g_colours[2];");
});

test("a message outlasts those of a re-entry, and of the handlers of an aborted one", ({ start }) => {
  const server = start({ plugins: [plugin()] });
  expect(server.command("around_say")).toBe("inner 2 red\nouter 1");
  expect(server.command("around_around")).toBe("inner 5 green\nouter 4\nouter 3");
  expect(server.command("around_fail")).toBe("inner 7 green\ninner 8 red\nouter 6");
  expect(server.takeErrors()).toHaveLength(1);
  expect(server.command("answer")).toBe("answer 9");
});

test("a search is made again after a native that may have changed the table", ({ start }) => {
  expect(start({ plugins: [plugin()] }).command("around_fill")).toBe("late 101");
});

test("a plain table is whole after a full heap, and after a time-out while it grows", ({ start }) => {
  const server = start({ plugins: [plugin()], maxInstructions: 1_000_000 });
  server.command("overfill");
  expect(server.takeErrors()).toMatchObject([{ message: expect.stringContaining("is full") }]);
  expect(server.command("check")).toBe("sound");
  let interruptions = 0;
  for (let round = 0; round < 200 && interruptions < 5; round++) {
    server.command("churn");
    if (server.takeErrors()[0].trace[0].endsWith("::growFor")) interruptions++;
    expect(server.command("check")).toBe("sound");
  }
  expect(interruptions).toBe(5);
});
