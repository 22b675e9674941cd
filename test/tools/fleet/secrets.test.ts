import { expect, test } from "vitest";
import { withoutPasswords } from "../../../tools/fleet/diff.ts";
import { readSecrets, secretLine } from "../../../tools/fleet/file/secrets-file.ts";
import { writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { fleetOf, gameOf, useOwnHome } from "./fleets.ts";

useOwnHome();

const read = (text: string | Uint8Array) =>
  Object.fromEntries(readSecrets(writeFiles(scratchFolder(), { "fleet.env": text })));

test("fleet.env gives each value as it was typed", () => {
  const text = `# mine\r\nA=ab#cd\r\n\r\nexport B = "it's\\n" # why\r\nC='two\r\nlines'\r\nD=\r\nE=#1`;
  expect(read(text)).toEqual({ A: "ab#cd", B: "it's\\n", C: "two\nlines", D: "", E: "#1" });
  for (const value of ["a b", "a'b", "a'\"b", "a'\"`b"]) expect(read(secretLine("A", value))).toEqual({ A: value });
});

test.for(["A=‘Secret’", "A='it's Secret'", "A='Secret", "A: Secret", "A=my Secret", "Z=Secret", "A=Secret\xe9"])(
  "%s in fleet.env is refused with its line",
  (line) =>
    expect(() => read(Buffer.from(`Z=1\n${line}`, line.endsWith("\xe9") ? "latin1" : "utf8"))).toThrow(
      /^fleet.env:2: (?!.*Secret)/,
    ),
);

test.for([
  '"Ana" changed cvar (cvar "sv_password") (value "Secret")',
  'sm_discord_url "https://discord.example/api/webhooks/1/Secret"',
  'sm_stats "mysql://me:Secret@db.example/stats"',
])("%s is printed without its secret", (line) => expect(withoutPasswords(line)).toMatch(/^(?!.*Secret).*\*\*\*/));

test("a diff hides a secret's lines and no others, and a command's output hides all of fleet.env", async () => {
  const game = gameOf({ "cfg/a.cfg": "sm_cvar my_code old-Secret\nsm_cvar z_limit 1\n", "id.txt": "" });
  const toml = `[servers.one]\nat = "${game}"\nlayers = [{ path = "l", templates = "*" }]\nstart = "echo $API"
    vars = { code = { env = "CODE" }, long = { env = "LONG" } }`;
  const fleet = fleetOf(toml, {
    "l/cfg/a.cfg": "sm_cvar my_code {{code}}\nsm_cvar z_limit 2\n",
    "l/id.txt": "{{long}}\n{{code}}\nplain\n",
    "fleet.env": "CODE=z9\nLONG='Secret one\nSecret two'\nAPI=api-Secret",
  });
  const [plan, start] = [await fleet.ok("plan"), await fleet.ok("start")];
  expect(plan.out).toMatch(/\+sm_cvar my_code \*\*\*\n +\+sm_cvar z_limit 2[^]*\+plain/);
  expect(plan.out + start.out).not.toMatch(/Secret|z9/);
});
