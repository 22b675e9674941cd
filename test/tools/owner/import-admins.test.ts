// Each expected meaning is that of SourceMod's admin-flatfile.
import { expect, test } from "vitest";
import { freshNetwork, scratchFile, typepawn, writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { smc } from "./game-files.ts";

const alphabet = '"STEAM_1:0:6161" "50:abcdefghijklmnopqrstuvwxyz"\n';
const simple = (text: string) => scratchFile("admins_simple.ini", text);

test.each<[string, object, string?]>([
  [alphabet, { name: "STEAM_0:0:6161", flags: "abcdefghijklmnopqrstz", immunity: 50 }],
  ['"STEAM_1:0:1" "z" // Ana\tB. \\', { name: "Ana B.", hasPassword: false }],
  ['"STEAM_1:0:1""b,c" "p//;w";Bo', { name: "Bo", flags: "bc", hasPassword: true }],
  [`[U:1:2] +7z //${"é".repeat(99)}`, { name: "é".repeat(64), flags: "z", immunity: 7 }],
  ["[U:1:2] z // console", { name: "console (STEAM_0:0:1)" }],
  ['"STEAM_1:0:1" "$b', { flags: "b", immunity: 1 }],
  ["[U:1:2] 50:b\n[U:1:2] 10:c // Cy\n[U:1:2] d", { name: "Cy", flags: "bcd", immunity: 10 }],
  ["[U:1:2] ghost", { flags: "ghost" }, "letter by letter"],
  ["[U:1:2] root", { flags: "ort" }, "gives custom1, custom4, custom6"],
  ["[U:1:2] Z:99", { flags: "", immunity: 0 }, "gives none"],
  ["[U:1:2] z Ana the owner", { hasPassword: true }, "third word for a password"],
])("admins_simple.ini: %j", async (text, admin, note) => {
  const { json } = await freshNetwork("SQLite");
  expect(await json("import", simple(text))).toMatchObject({ notes: note ? [expect.stringContaining(note)] : [] });
  expect(await json("admins list")).toMatchObject([admin]);
});

test("entries add up across sections and files, and the last word on a setting counts", async () => {
  const { json } = await freshNetwork("SQLite");
  const groups = `Groups {
    Mods {
      flags "b!v"
      immunity 50
      Overrides { sm_map deny }
    }
    Mods {
      flags c
      immunity 20
      Overrides { sm_map allow }
    }
  }`.replace(/ (\{|\})/g, "\n$1\n");
  const admin = { auth: "steam", identity: "[U:1:2]", flags: "dy", immunity: "9 or so" };
  await json(
    "import",
    simple("[U:1:2] @Mods\n[U:1:2] e"),
    scratchFile("admins.cfg", smc(["Admins", "Ana"], admin)),
    scratchFile("admin_groups.cfg", groups),
  );
  expect(await json("groups list")).toMatchObject([{ flags: "bc", immunity: 20, allow: ["sm_map"], deny: [] }]);
  expect(await json("admins list")).toMatchObject([{ name: "Ana", flags: "de", immunity: 9, group: "Mods" }]);
});

test("junk is named and skipped on request, and leaves nothing behind", async () => {
  const { json, refused } = await freshNetwork("SQLite");
  const files = [
    scratchFile("admin_groups.cfg", smc(["Groups", "Bad", "Overrides"], { "@": "allow" })),
    scratchFile("admins.cfg", "// nothing yet\n"),
    simple('lonely\n"STEAM_0:0:x" z\n[U:1:2] @Bad\n\0\0\0\n[U:1:4] z'),
  ];
  expect(await refused("import", ...files)).toContain("--skip-unsupported");
  expect(await json("import --skip-unsupported", ...files)).toMatchObject({
    files: [{ added: 0, skipped: 1 }, { added: 0 }, { added: 1, skipped: 4 }],
  });
  expect([await json("groups list"), await json("admins list")]).toMatchObject([[], [{ steamId: "STEAM_0:0:2" }]]);
});

test.each([
  ["admins_simple.ini", /:1: the line is longer than 262144 characters/],
  ["admins.cfg", /:1: .*a line may hold/],
])("a huge %s on one line meets the stated limit", async (name, message) => {
  const { refused } = await freshNetwork("SQLite");
  expect(await refused("import", scratchFile(name, "a".repeat(10_000_000)))).toMatch(message);
});

test("the doctor is silent on the alphabet, and warns of a word", async () => {
  const game = writeFiles(scratchFolder(), {
    "addons/sourcemod/configs/admins_simple.ini": `${alphabet}[U:1:2] admin`,
  });
  const findings: { message: string }[] = JSON.parse((await typepawn("doctor", game, "--json")).out);
  expect(findings.filter(({ message }) => message.includes("admins_simple"))).toMatchObject([
    { level: "warning", message: expect.stringMatching(/ini:2: .*rcon, cheats/) },
  ]);
});
