import { readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { extract } from "tar";
import { describe, expect, test, vi } from "vitest";
import { parseSmc } from "../../../lib/formats/smc.ts";
import { filesUnder } from "../../../lib/support/files.ts";
import { fillTemplate } from "../../../tools/fleet/tree/template.ts";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { smc } from "../owner/game-files.ts";
import { orphan, provider } from "../owner/sample-plugins.ts";
import { asText, contents, fleetOf, gameOf, plugins, under, useOwnHome, type Files } from "./fleets.ts";

useOwnHome();

const databases = "addons/sourcemod/configs/databases.cfg";

async function built(toml: string | Uint8Array, files: Files) {
  const out = scratchFolder();
  await fleetOf(toml, files).ok("build", "one", "--out", out);
  return contents(out);
}

describe("a mistake is refused with its line, before any server is touched", () => {
  const files = {
    "l/cfg/a.cfg": "\nhostname {{name}}\nexec {{mode}}.cfg",
    "plain/motd.txt": "",
    [`dist/${plugins}/main.smx`]: "",
  };
  test.for<[string, RegExp]>([
    ['at = "x"\nlayer = ["l"]', /^fleet.toml:6: "layer" is not a setting here; there are .*layers/],
    ['layers = ["plain"]', /^fleet.toml:4: the server two has no "at"/],
    ["at = C:\\games", /^fleet.toml:5: .*Windows path/],
    ['at\u00a0= "x"', /^fleet.toml:5: .*no-break space/],
    ["at = “x”", /^fleet.toml:5: .*straight quotes/],
    ['at = "x"\nAT = "y"', /^fleet.toml:6: "AT" differs only in letter case from "at" on line 5/],
    ['at = "x"\ngroups = [\n"versus"]', /^fleet.toml:7: there is no group "versus"/],
    ['at = "x"\nlayers = ["missing"]', /^fleet.toml:6: the layer "missing" is not a folder/],
    ['at = "x"\nlayers = ["."]', /^fleet.toml:6: .*holds the fleet file/],
    ['at = "x"\nplugins = ["mian"]', /^fleet.toml:6: there is no plugin "mian"; there are main/],
    ['at = "ftp://me:Secret@127.0.0.1:1/"', /^fleet.toml:5: a password does not belong in this file(?!.*Secret)/],
    ['at = "x"\nrcon = "Secret"', /^fleet.toml:6: rcon is a secret(?!.*Secret)/],
    ['at = "ftp://me@127.0.0.1:1/"\npassword = { env = "NOT_SET" }', /^fleet.toml:6: NOT_SET is not set/],
    ['at = "x"\nlayers = [{ path = "l", exclude = ["../x"] }]', /^fleet.toml:6: "..\/x" is not a pattern inside/],
    ['at = "x"\nlayers = [{ path = "l", include = ["*.smx"] }]', /^fleet.toml:6: the include patterns fit no file/],
    ['at = "x"\nlayers = ["l"]', /^l\/cfg\/a.cfg:2: the server two has no var "name"/],
    [
      'at = "x"\nlayers = ["l"]\nvars.name = "a\\nquit"',
      /^fleet.toml:7: name cannot go into l\/cfg\/a.cfg:2: .*line break/,
    ],
    ["at = 'x'\nlayers = ['l']\nvars.name = 'a\"; quit'", /^fleet.toml:7: .*double quote/],
    [
      'at = "x"\nlayers = ["l"]\nvars = { name = "", mode = "a;quit" }',
      /^fleet.toml:7: mode cannot go into l\/cfg\/a.cfg:3: it needs quotes/,
    ],
    [
      `at = "x"\nlayers = ["l"]\nvars = { name = "${"x".repeat(600)}", mode = "a" }`,
      /^l\/cfg\/a.cfg:2: the command has 609 bytes/,
    ],
    ['at = "x"\n[servers.three]\nat = "./x/"', /^fleet.toml:6: three is at the same place as two on line 4/],
    ['at = "x"\n[groups.two]', /^fleet.toml:4: "two" is the name of a group too/],
    [`at = "x"\nvars = ${"[".repeat(20_000)}${"]".repeat(20_000)}`, /^fleet.toml:6: this is nested more than 16 deep/],
  ])("case %#", async ([lines, message]) => {
    const game = gameOf();
    const fleet = fleetOf(`[servers.one]\nat = "${game}"\nlayers = ["plain"]\n[servers.two]\n${lines}`, files);
    expect(await fleet.refused("apply", "--yes")).toMatch(message);
    expect(filesUnder(game)).toEqual(["addons/keep.txt"]);
  });
});

test("a fleet file and a template read the same however they were saved", async () => {
  const toml = '[Servers.One]\nAt = "x"\nlayers = [".\\\\l\\\\"]\nvars = { Name = "Über", rate = 1.50 }\n';
  const wide = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const template = 'hostname "{{ name }}"\nrate {{RATE}} // {{server}} {{{{kept}}\n';
  for (const saved of [toml, `\ufeff${toml.replaceAll("\n", "\r\n")}`, wide(toml), wide(toml).swap16()]) {
    const files = { "l/cfg/a.cfg": template.replaceAll("\n", "\r\n"), "l/cfg/b.cfg": wide(template) };
    const filled = 'hostname "Über"\nrate 1.50 // One {{kept}}\n';
    expect(await built(saved, files)).toEqual({ "cfg/a.cfg": filled.replaceAll("\n", "\r\n"), "cfg/b.cfg": filled });
  }
});

test("layers go in order, each with its patterns", async () => {
  const toml = `
    [groups.a]
    layers = [{ path = "a", exclude = ["*.sp", "maps/"] }]
    vars = { x = "a", y = "a" }
    [groups.b]
    layers = [{ path = "b", include = ["cfg", "motd.txt"], templates = ["motd.txt"] }]
    vars = { x = "b" }
    [servers.one]
    at = "x"
    groups = ["a", "b"]`;
  const files = {
    ...under("a", {
      "cfg/1.cfg": "{{unknown}}",
      "cfg/2.cfg": "set {{x}} {{y}}",
      "deep/er/x.SP": "",
      "maps/m.bsp": "",
      ".git/config": "",
    }),
    ...under("b", { "cfg/1.cfg": "b {{x}}", "other.txt": "", "motd.txt": '"{{x}}"' }),
  };
  expect(await built(toml, files)).toEqual({ "cfg/1.cfg": "b {{x}}", "cfg/2.cfg": "set b a", "motd.txt": '"b"' });
});

test.for<[string, (layer: string) => void, RegExp]>([
  [
    "a link to a file outside",
    (layer) => symlinkSync("../fleet.toml", join(layer, "x")),
    /l\/x is a link that leads out/,
  ],
  ["a link to a folder outside", (layer) => symlinkSync("..", join(layer, "x")), /l\/x is a link that leads out/],
  ["a circle", (layer) => symlinkSync(".", join(layer, "cfg/x")), /lead in a circle/],
  ["a broken link", (layer) => symlinkSync("gone", join(layer, "x")), /link to nothing/],
  ["a backslash", (layer) => symlinkSync("cfg", join(layer, "..\\x")), /take for a path or a command/],
  ["a line break", (layer) => symlinkSync("cfg", join(layer, "x\r\nDELE y")), /take for a path or a command/],
])("a layer with %s is refused", async ([, spoil, message]) => {
  const fleet = fleetOf(`[servers.one]\nat = "${gameOf()}"\nlayers = "l"`, { "l/cfg/a.cfg": "" });
  spoil(join(fleet.folder, "l"));
  expect(await fleet.refused("apply", "--yes")).toMatch(message);
});

test("a record on the server cannot lead an apply outside the game folder", async () => {
  const home = gameOf({
    "outside.txt": "",
    "game/addons/sourcemod/data/typepawn/installs/1/journal.json": JSON.stringify({
      version: 1,
      number: 1,
      state: "started",
      applied: "2026",
      folders: [],
      files: [{ path: "../outside.txt", before: null, after: [] }],
    }),
  });
  const fleet = fleetOf(`[servers.one]\nat = "${home}/game"`);
  for (const command of ["apply", "rollback"])
    expect(await fleet.refused(command, "--yes")).toContain("not a path inside the game folder");
  expect(contents(home)).toEqual({ "outside.txt": "" });
});

test("any value is read back from a config as itself, or is refused", () => {
  const fill = (template: string, path: string, text: string) => {
    try {
      const value = { file: "f", line: 1, name: "v", isSecret: false, text: () => text };
      return fillTemplate(template, new Map([["v", value]]), path, path, "one").bytes.toString();
    } catch (error) {
      expect((error as Error).message).toContain("cannot go into");
    }
  };
  const texts = fc.string({ unit: fc.constantFrom(..."aé1 ;\"\\/*{}$&:'\n-.") });
  const property = fc.property(texts, fc.constantFrom("{{v}}", '"{{v}}"'), (text, hole) => {
    const keyValues = fill(`"A"\n{\n"key" ${hole}\n"next" "1"\n}`, databases, text);
    expect(keyValues && parseSmc(keyValues, "").sections[0].pairs.map(({ value }) => value)).toEqual(
      /\n|\\$/.test(text) ? undefined : [text, "1"],
    );
    const script = fill(`hostname ${hole}`, "cfg/a.cfg", text);
    if (/["\n]/.test(text)) expect(script).toBeUndefined();
    else expect(/^hostname (?:"([^"]*)"|((?!.*\/\/)[\w./-]+))$/.exec(script!)!.slice(1).join("")).toBe(text);
  });
  fc.assert(property, { seed: 19, numRuns: 500 });
  for (const template of ["{{v}} 1", "echo; {{v}}", 'alias go "say {{v}}"', "sm_rcon say {{v}}"])
    expect(fill(template, "cfg/a.cfg", "a;quit")).toBeUndefined();
});

test("no secret is printed, neither the new one nor the old", async () => {
  const game = gameOf({
    "cfg/server.cfg": 'rcon_password "old-Secret"\nmy_code old-Secret\nsv_lan 1\n',
    [databases]: smc(["Databases"], { pass: "old-Secret" }),
  });
  vi.stubEnv("CODE", "z9");
  const toml = `[servers.one]\nat = "${game}"\nlayers = "l"\nvars = { rcon = { env = "RCON" }, code = { env = "CODE" } }\nstart = "echo $RCON; exit 3"`;
  const layer = {
    "cfg/server.cfg": 'rcon_password "{{rcon}}"\nmy_code {{code}}\nsv_lan 0\n',
    [databases]: smc(["Databases"], { pass: "{{rcon}}" }),
  };
  const fleet = fleetOf(toml, { ...under("l", layer), "fleet.env": "\ufeffRCON='new\\Secret'\r\n" });
  const runs = [];
  for (const words of ["plan", "plan --json", "verify", "start", "apply --yes", "status"])
    runs.push(await fleet.run(...(words.split(" ") as [string])));
  expect(runs[0].out).toMatch(/-rcon_password \*\*\*[^]*-sv_lan 1[^]*\+sv_lan 0/);
  expect(runs[3].err).toContain("ended with 3");
  expect(JSON.stringify(runs)).not.toMatch(/Secret|ecret|z9/);
  expect(contents(game)["cfg/server.cfg"]).toBe('rcon_password "new\\Secret"\nmy_code z9\nsv_lan 0\n');
});

test("build writes archives of the same tree, and overwrites no folder", async () => {
  const fleet = fleetOf('[servers.one]\nat = "x"\nplugins = "main"\nlayers = "l"', {
    "l/cfg/a.cfg": "name {{server}}",
    [`dist/${plugins}/main.smx`]: provider(),
  });
  const [out, expected] = [scratchFolder(), { "cfg/a.cfg": "name one", [`${plugins}/main.smx`]: asText(provider()) }];
  for (const name of ["one.zip", "one.tgz"]) await fleet.ok("build", "one", "--out", join(fleet.folder, name));
  const zipped = Object.entries(unzipSync(readFileSync(join(fleet.folder, "one.zip"))));
  expect(Object.fromEntries(zipped.map(([path, bytes]) => [path, asText(bytes)]))).toEqual(expected);
  await extract({ file: join(fleet.folder, "one.tgz"), cwd: out });
  expect(contents(out)).toEqual(expected);
  expect(await fleet.refused("build", "one", "--out", out)).toContain("is there already");
});

test("init makes a fleet that the server already matches, with no secret in its layer", async () => {
  const ours = { [`${plugins}/main.smx`]: provider(), "addons/sourcemod/translations/main.phrases.txt": "" };
  const game = gameOf({
    ...ours,
    "cfg/server.cfg": 'hostname "Один; #1" // ours\r\nrcon_password it.Secret\r\nsv_password ""\r\nsay {{literal}}\r\n',
    "cfg/old.cfg": Buffer.from("say caf\xe9\n", "latin1"),
    "addons/sourcemod/configs/admin_levels.cfg": smc(["Levels", "Flags"], { password: "l" }),
    "cfg/banned_user.cfg": "banid 0 STEAM_1:0:1",
    [databases]: smc(["Databases", "sourcebans"], { pass: "db's\\\\Secret" }),
    "addons/sourcemod/configs/sourcebans/sourcebans.cfg": smc(["SourceBans", "Config"], { ServerID: 3 }),
    [`${plugins}/pause.smx`]: "theirs",
    "addons/sourcemod/logs/L1.log": "",
  });
  const [folder, dist] = [scratchFolder(), gameOf({ ...ours, [`${plugins}/optional/pause.smx`]: orphan() })];
  const fleet = (...words: string[]) =>
    typepawn("fleet", ...words, "--file", join(folder, "fleet.toml"), "--from", dist);
  expect(await fleet("init", game)).toMatchObject({ code: 0, out: expect.not.stringContaining("Secret") });
  expect(await fleet("verify")).toMatchObject({ code: 0, err: "" });
  const { "fleet.env": secrets, ...rest } = contents(folder);
  expect([secrets.match(/Secret/g)!.length, statSync(join(folder, "fleet.env")).mode & 0o777]).toEqual([2, 0o600]);
  expect(JSON.stringify(rest)).not.toMatch(/Secret|banid|\.log|main.smx/);
  expect(rest["fleet.toml"]).toMatch(/plugins = \["main"\][^]*hostname = "Один; #1"[^]*server_id = "3"/);
  expect(rest["fleet.toml"]).toMatch(/\[groups.common.vars\]\ndatabase_password = .*\n\n/);
  expect(rest[`layers/common/${plugins}/pause.smx`]).toBe("theirs");
  writeFiles(folder, { "fleet.toml": rest["fleet.toml"].replace('["main"]', '["main", "pause"]') });
  expect((await fleet("plan")).err).toContain(`layers/common/${plugins}/pause.smx takes the place of`);
  expect((await fleet("init", game)).err).toContain("is there already");
});
