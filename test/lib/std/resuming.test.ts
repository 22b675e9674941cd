import { expect, test } from "../../../lib/shim/vitest.ts";
import { compiledSource } from "../../support/compile.ts";

test("a plugin that was paused learns who left and who took their slot", ({ start }) => {
  const provider = compiledSource(
    `import { plugin } from "typepawn/sourcemod";
    plugin({ name: "Provider", libraries: ["provider"] });
    /** @native */
    export function Provided(): void {}`,
    "provider",
  );
  const watcher = compiledSource(
    `/** @library provider provider.smx */
    import { humans, onPlayerJoin, onPlayerLeft, serverCommand } from "typepawn/std";
    declare function Provided(): void;
    Provided();
    onPlayerJoin((player) => console.log(\`joined \${player.userId}\`));
    onPlayerLeft((player) => console.log(\`left \${player.userId}\`));
    serverCommand("who", {}, () => console.log(humans().map(({ userId }) => userId).join()));`,
    "watcher",
  );
  const server = start({ plugins: [provider, watcher] });
  const [ana, bo] = [server.join("Ana"), server.join("Bo")];
  const slot = ana.index;
  server.unload("provider");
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
});
