import { rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { reloadPlugins } from "../../tools/fleet/reload.ts";
import { compiledSource } from "../support/compile.ts";
import { RealServer } from "./support/real-server.ts";

const saying = (word: string) => compiledSource(`console.log("loaded ${word}");`).smx;

test("a reload takes up changed, new and removed plugins under a loading lock, and leaves the lock", async () => {
  const files = Object.fromEntries(
    ["changed", "removed", "optional/used", "optional/unused"].map((name) => [`plugins/${name}.smx`, saying("old")]),
  );
  const server = await RealServer.start({ files });
  onTestFinished(() => server.stop());
  await server.load("optional/used");
  await server.command("sm plugins load_lock");
  const written = ["changed", "with space", "optional/used", "optional/unused"];
  for (const name of written) server.folder.write(`plugins/${name}.smx`, saying("new"));
  server.folder.write("plugins/broken.smx", "not a plugin");
  rmSync(server.folder.path("plugins/removed.smx"));

  const changes = [...written, "broken", "removed"].map((name) => ({
    path: `addons/sourcemod/plugins/${name}.smx`,
    isThere: name !== "removed",
  }));
  const run = async (command: string) => (await server.command(command)).join("\n");
  expect(await reloadPlugins({ run }, changes)).toEqual(["broken.smx"]);
  expect(server.output.filter((line) => line === "loaded new")).toHaveLength(3);
  for (const name of ["removed", "optional/unused"])
    expect(await run(`sm plugins info ${name}`)).toContain("is not loaded");
  expect(await run("sm plugins load_lock")).toContain("already a loading lock");
});
