// RANDOM_NUMBERS and RANDOM_SEED make a longer or a different run.
import { expect, test } from "vitest";
import { compile } from "../../../codegen/compile.ts";
import { onShim } from "../random/compare.ts";
import { differences, property } from "./properties.ts";

const count = Number(process.env.RANDOM_NUMBERS ?? 200);
const seed = Number(process.env.RANDOM_SEED ?? 1);

test.for(["numbers", "dates"] as const)("random %s give what they give in Node", { timeout: 0 }, (name) => {
  const made = property(name, seed, count);
  expect(made.expected.length).toBeGreaterThan(count);
  expect(differences(made, onShim(compile(made.path).smx))).toEqual([]);
});

test("only Math's functions may be off, and only in the last digit", () => {
  const made = { path: "", expected: ["arithmetic 0.1", "about sin 0.1", "about cos 0.1"] };
  const printed = ["arithmetic 0.10000000000000002", "about sin 0.10000000000000002", "about cos 0.1000000000000001"];
  expect(differences(made, printed).map((text) => text.split(" ", 3).join(" "))).toEqual([
    "Node: arithmetic 0.1\nours:",
    "Node: about cos",
  ]);
});
