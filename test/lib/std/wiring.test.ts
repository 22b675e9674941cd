import { readSmx } from "../../../lib/formats/smx/read.ts";
import { PluginStatus } from "../../../lib/shim/core/plugin.ts";
import { Failures } from "../../../lib/shim/index.ts";
import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiled } from "../../support/compile.ts";
import { fixture, flagBits, forms, formsFile, nestedEvents } from "./support.ts";

const files = { "addons/sourcemod/translations/forms.phrases.txt": formsFile };

test.for([files, {}])("each form of phrase reads the same with and without its file: %#", (files, { start }) => {
  expect(start({ plugins: [fixture("wiring")], files }).command("forms")).toBe(forms);
});

test("each flag has SourceMod's bit", ({ start }) => {
  expect(start({ plugins: [fixture("wiring")] }).command("flags")).toBe(flagBits);
});

test("a panel's viewers follow a new language, keep their menus, and never include a slot's newcomer", ({ start }) => {
  const server = start({ plugins: [fixture("wiring")], files });
  const [ana, bo, cy, di] = ["Ana", "Bo", "Cy", "Di"].map((name) => server.join(name));
  server.command("seat; refresh");
  expect([ana, bo, cy, di].map(({ panel }) => panel)).toEqual(Array(4).fill("100% sure"));
  ana.command("sm_german");
  bo.command("sm_busy");
  server.command("refresh");
  expect([ana.panel, di.panel]).toEqual(["100% sicher", "100% sure"]);
  expect(bo).toSeePanel("Busy");
  cy.leave();
  const eve = server.join("Eve");
  server.command("refresh");
  expect([eve.index, eve.panel]).toEqual([cy.index, undefined]);
});

test("an event that a handler fires is not mistaken for the one being handled", ({ start }) => {
  expect(start({ plugins: [fixture("wiring")] }).command("nest")).toBe(nestedEvents);
});

test("frames are answered in order, also after some were dropped while the plugin was stopped", ({ start }) => {
  const server = start({ plugins: [fixture("wiring")] });
  server.command("frames");
  server.plugin("wiring").status = PluginStatus.Error;
  server.advance(0.5);
  server.plugin("wiring").status = PluginStatus.Running;
  server.command("frames");
  server.advance(0.5);
  expect(server.console).toEqual(["first", "second", "third"]);
});

test("a command that was taken over runs once, even if it fails", ({ start }) => {
  const server = start({ plugins: [fixture("wiring")] });
  server.command("SM_FAIL");
  expect(server.takeErrors()).toHaveLength(1);
});

test("an error as a client connects is made up for at their next step", ({ start }) => {
  const failures = new Failures();
  const server = start({ plugins: [fixture("wiring")], failures });
  failures.list();
  server.join("Ana");
  failures.failAt(failures.sites.find(({ name }) => name === "GetClientUserId")!);
  server.clearOutput();
  server.join("Bo");
  expect(server.takeErrors()).toHaveLength(1);
  expect(server.console).toEqual(["connected Bo", "authorized Bo"]);
});

test.for([
  ["tools/bench/programs/hello.ts", /table|timers|unwind|command-line|translation|hooks|identity|notices/],
  ["plugins/match/pause/index.ts", /runtime\/timers|unwind|command-line|free-translation|before/],
] as const)("%s links nothing that it has no use for", ([entry, needless]) => {
  const linked = readSmx(compiled(entry, { compiler: "builtin" }).smx).files.map(({ name }) => name);
  expect(linked).toContain("lib/std/commands/registry.ts");
  expect(linked.filter((name) => needless.test(name))).toEqual([]);
});
