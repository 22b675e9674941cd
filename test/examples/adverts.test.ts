import { expect, test } from "../../lib/shim/vitest.ts";
import { compiled } from "../support/compile.ts";

const FILE = "addons/sourcemod/configs/adverts.txt";

test("adverts come in turn, start with the first player, and follow the file and the cvar", ({ start }) => {
  const files = { [FILE]: "// Ours\n{green}Welcome{default} to {map}, {name}!\n\n100% fun at https://example.org\n" };
  const server = start({ plugins: [compiled("examples/adverts/index.ts")], files, map: "one", seed: undefined });
  server.advance(121);
  const ana = server.join("{red}Ana");
  server.advance(3 * 120);
  const welcome = "Welcome to one, {red}Ana!";
  expect(ana.chat).toEqual([welcome, "100% fun at https://example.org", welcome]);

  server.files.write(FILE, "Now on {map}");
  server.changeLevel("two");
  server.clearOutput();
  server.command("sm_adverts_interval 10");
  server.advance(11);
  expect(ana.chat).toEqual(["Now on two"]);
  expect(server.files.readText("cfg/sourcemod/plugin.adverts.cfg")).toContain('sm_adverts_interval "120"');
});
