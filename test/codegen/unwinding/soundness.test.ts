import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";

// Nearly all of `churn` is spent in the runtime: collecting, and growing a table or an array.
const source = `
  import { Action, plugin, RegServerCmd } from "typepawn/sourcemod";
  plugin({ name: "Sound", heapKilobytes: 64, stackKilobytes: 16 });
  const kept = Array.from({ length: 200 }, (_, index) => ({ name: \`kept \${index}\` }));
  const table = new Map<number, string>();
  let list: string[] = [];
  let [round, spins] = [0, 0];

  RegServerCmd("churn", () => {
    for (let turn = ++round * 997; turn > 0; turn--) spins++;
    for (;;) {
      table.clear();
      list = [];
      for (let key = 0; key < 130; key++) {
        list.push(\`value \${key}\`);
        table.set(key, list[key]);
      }
    }
  });
  RegServerCmd("check", () => {
    for (let turn = 0; turn < 300; turn++) spins += "garbage".repeat(40).length;
    const isSound =
      kept.every(({ name }, index) => name === \`kept \${index}\`) &&
      list.every((text, index) => text === \`value \${index}\`) &&
      [...table.keys()].length === table.size &&
      [...table.keys()].every((key) => table.get(key) === \`value \${key}\`);
    console.log(isSound ? "sound" : "damaged");
    return Action.Plugin_Handled;
  });
  RegServerCmd("interval", () => {
    interface Link { next: Link | undefined }
    let hoard: Link | undefined;
    let turns = 0;
    const interval = setInterval(() => {
      if (++turns === 1) {
        for (let count = 0; count < 7; count++) setTimeout(() => {}, 5000);
        for (;;) hoard = { next: hoard };
      }
      hoard = undefined;
      clearInterval(interval);
      console.log("second turn");
    }, 100);
    return Action.Plugin_Handled;
  });
  RegServerCmd("splice", () => {
    const lines = ["first", "last"];
    const more = new Array<string>(1000).fill("more");
    try {
      for (;;) lines.splice(1, 0, ...more);
    } finally {
      console.log(lines.length % 1000, lines[0], lines.at(-1));
    }
  });`;

const plugins = () => [compiledSource(source, "sound")];

test("a time-out anywhere in the runtime leaves the heap and the tables sound", ({ start }) => {
  const server = start({ plugins: plugins(), maxInstructions: 1_000_000 });
  let unseen = [/::collect$/, /::(Table\.grow|(Table\.)?linkAll)$/, /::grow$/];
  for (let round = 0; round < 600 && (round < 40 || unseen.length > 0); round++) {
    server.command("churn");
    const [{ trace }] = server.takeErrors();
    unseen = unseen.filter((place) => !place.test(trace[0]));
    expect(server.command("check"), trace[0]).toBe("sound");
  }
  expect(unseen).toEqual([]);
});

test("a splice that finds the heap full leaves the array as it was", ({ start }) => {
  const server = start({ plugins: plugins() });
  server.command("splice");
  expect(server.command("check")).toBe("2 first last\nsound");
  expect(server.takeErrors()).toHaveLength(1);
});

test("an interval that fills the heap and the queue of timers still gets its next turn", ({ start }) => {
  const server = start({ plugins: plugins() });
  server.command("interval");
  server.advance(6);
  expect(server.console).toEqual(["second turn"]);
  expect(server.takeErrors()).toHaveLength(1);
});
