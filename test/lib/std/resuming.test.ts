import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";
import { scripted, withScripts } from "../shim/support/scripted.ts";

test("a plugin that was paused learns who left, who took their slot, and which library has gone", ({ start }) => {
  const provider = compiledSource(
    `import { plugin } from "typepawn/sourcemod";
    plugin({ name: "Provider", libraries: ["provider"] });
    /** @native */
    export function Provided(): void {}`,
    "provider",
  );
  const watcher = compiledSource(
    `/** @library provider provider.smx */
    import { hasNative, humans, library, onPlayerJoin, onPlayerLeft, serverCommand } from "typepawn/std";
    declare function Provided(): void;
    Provided();
    onPlayerJoin((player) => console.log(\`joined \${player.userId}\`));
    onPlayerLeft((player) => console.log(\`left \${player.userId}\`));
    const extra = library("extra");
    serverCommand("has", {}, () => console.log(extra.loaded, hasNative("GetURandomFloat"), hasNative("Absent")));
    serverCommand("who", {}, () => console.log(humans().map(({ userId }) => userId).join()));`,
    "watcher",
  );
  const extra = scripted("extra", { AskPluginLoad2: (sm) => void sm.call("RegPluginLibrary", "extra") });
  const server = start(withScripts(provider, watcher, extra));
  expect(server.command("has")).toBe("true true false");
  const [ana, bo] = [server.join("Ana"), server.join("Bo")];
  const slot = ana.index;
  server.unload("provider");
  server.unload("extra");
  ana.leave();
  const cy = server.join("Cy");
  expect(cy.index).toBe(slot);

  server.clearOutput();
  server.load(provider);
  expect(server.console.filter((line) => /^(joined|left)/.test(line))).toEqual([
    `left ${ana.userId}`,
    `joined ${cy.userId}`,
  ]);
  expect(server.command("who")).toContain(`${cy.userId},${bo.userId}`);
  expect(server.command("has")).toBe("false true false");
});
