import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../codegen/compile.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { once } from "../../lib/support/remember.ts";
import { awkwardNames } from "./awkward-names.ts";
import { project } from "./support.ts";

const partOf = (sourcePawn: string, title: string) =>
  sourcePawn
    .split(`// ${title}\n`)[1]
    .split(/^\/\/ =+\n/m)[1]
    .trim();

test("the manual's plugin gives the SourcePawn beside it (renew with vitest -u)", async () => {
  const path = join(packageRoot, "docs/authors/sourcepawn.md");
  const page = readFileSync(path, "utf8");
  const folder = dirname(project({ "pauses.ts": /```ts\n([^]*?)```/.exec(page)![1] }));
  const shown = partOf(compile(join(folder, "pauses.ts")).sourcePawn, "THE PLUGIN");
  expect(shown).toContain("No pauses left!");
  await expect(page.replace(/(?<=```sourcepawn\n)[^]*?(?=```)/, () => `${shown}\n`)).toMatchFileSnapshot(path);
});

describe("a plugin of two files", () => {
  const compiled = once(
    () =>
      compile(
        project({
          "lib/seats.ts": `
        export enum Side {
          /** Near the door. */
          Left = 4,
          Right,
        }
        /** Where one sits. */
        export class Seat {
          /** From the front. */
          row = 1;
          constructor(public side: Side) {}
        }
        export interface Ticket {
          /** In cents. */
          price: number;
        }
        /** Says where. */
        export function zebra(seat: Seat): void { console.log(seat.row, apple(seat.side)); }
        function apple(side: Side): string {
          console.log(side);
          switch (side) { case Side.Left: return "On the left, by the door."; default: return "right"; }
        }`,
          "main.ts": `
        import { GetEntProp, GetGameTime, PropType } from "typepawn/sourcemod";
        import { command } from "typepawn/std";
        import { Seat, Side, zebra, type Ticket } from "./lib/seats";
        /** All of them. */
        const seats = [new Seat(Side.Left)];
        const ticket: Ticket = { price: 5 };
        command("sm_seat", { description: "Takes a seat" }, () => {
          console.log(ticket.price++);
          seats.push(new Seat(Side.Right));
          console.log(GetGameTime(), GetEntProp(1, PropType.Prop_Send, "m_iHealth"));
          seats.forEach((seat) => zebra(seat));
        });`,
        }),
      ).sourcePawn,
  );
  const own = () => partOf(compiled(), "THE PLUGIN");

  test("has its own functions first, by file and in source order", () => {
    expect(
      compiled()
        .match(/(?<==\n\/\/ )[A-Z ]+$/gm)
        ?.slice(0, 4),
    ).toEqual(["THE PLUGIN", "ENTRY POINTS", "THE LIBRARY", "THE RUNTIME"]);
    expect(own().match(/(?<=^\/\/ ---- )\S+|(?<=^\w+ ts_)(main_topLevel|command\w+|zebra|apple)/gm)).toEqual([
      "main.ts",
      "main_topLevel",
      "command_sm_seat",
      "command_sm_seat_forEach",
      "lib/seats.ts",
      "zebra",
      "apple",
    ]);
  });

  test.each([
    "g_heap[seat + Seat__row]",
    "ts_allocate(Shape__Seat, ",
    "case Side__Left:",
    "GetEntProp(1, Prop_Send, ",
    'Text__On_the_left /* "On the left, by the door." */',
    "return Text__right;",
    "float gameTime = GetGameTime();",
    "/** Says where. */\nvoid ts_zebra(",
    "/** All of them. */\nint g_seats;",
  ])("shows %j", (text) => expect(own()).toContain(text));

  test("has no nameless temporary, and no bare address", () => {
    expect(compiled()).not.toMatch(/\b(temp|g_passed)(_\d+)?\b/);
    expect(own()).not.toMatch(/\b\d{4,}/);
  });

  test.each([
    /\/\*\* Near the door\. \*\/\s+Side__Left = 4,/,
    /\/\*\* From the front\. \*\/\s+Seat__row = \d,/,
    /\/\*\* In cents\. \*\/\s+Ticket__price = \d,/,
    /\/\*\* Where one sits\. \*\/\s+Shape__Seat = /,
  ])("declares %s", (pattern) => expect(partOf(compiled(), "NAMED NUMBERS")).toMatch(pattern));
});

test("names, texts and comments stay what they are", () => {
  const { sourcePawn } = compile(project(awkwardNames));
  const code = sourcePawn.replace(/"(\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\//g, "");
  expect(sourcePawn).toContain("BREAKOUT();");
  expect(code).not.toMatch(/BREAKOUT\(|\*\/|[^\t\n -~]|\w{64}/);
  expect(sourcePawn).not.toMatch(/\\\s*$|\u202e|@inline|^.{1000}/m);
  const declared = code.match(/(?<=^\t)\w+(?= = \w+,$)|(?<=^(native )?\w+ )\w+(?=\()/gm)!;
  expect(declared).toEqual(expect.arrayContaining(["ts_twice", "ts_twice_2", "Plugin__Handled", "Text__kick_2"]));
  expect(new Set(declared).size).toBe(declared.length);
});
