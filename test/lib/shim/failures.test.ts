import { describeSite, Failures } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";

const source = `import { serverCommand, unixTime } from "typepawn/std";
const kept: number[][] = [];
serverCommand("work", {}, () => {
  const start = unixTime();
  console.log("first");
  kept.push([start, unixTime()]);
  console.log("second");
});`;

test.for([
  [/^GetTime at .*from .*:4$/, "This call was made to fail", ""],
  [/^GetTime at .*from .*:6$/, "This call was made to fail", "first"],
  [/^allocate at .*worker.ts:6$/, "is full", "first"],
] as const)("%s is listed, and fails once", ([site, error, printed], { start }) => {
  const failures = new Failures({ functions: { allocate: "heapFull" }, sharedCode: /lib\/std|codegen\/runtime/ });
  const server = start({ plugins: [compiledSource(source, "worker", { showAllocations: true })], failures });
  failures.list();
  expect(server.command("work")).toBe("first\nsecond");
  failures.stop();
  failures.failAt(failures.sites.find((each) => site.test(describeSite(each)))!);
  expect([server.command("work"), failures.hasFailed]).toEqual([printed, true]);
  expect(server.takeErrors()).toMatchObject([{ message: expect.stringContaining(error) }]);
  expect(server.command("work")).toBe("first\nsecond");
});
