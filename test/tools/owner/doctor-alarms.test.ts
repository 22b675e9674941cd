import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { signInFindings } from "../../../tools/doctor/sign-in.ts";
import { hasExtension } from "../../../tools/game/binaries.ts";
import { pluginFacts } from "../../../tools/game/plugin-facts.ts";
import { lacksIn, placedPlugin } from "../../../tools/game/plugin-lacks.ts";
import { typepawn } from "../../support/cli.ts";
import { freshMariadb, hasMariadb } from "../../support/mariadb.ts";
import { bansConfig, databasesConfig, sourcemod } from "./game-files.ts";
import { faults, healthyServer } from "./healthy-server.ts";
import { provider, withNativeRenamed, orphan } from "./sample-plugins.ts";

const extensions = `${sourcemod}/extensions`;

test("the entries that older compilers leave among the natives are no need", async () => {
  const smx = withNativeRenamed(orphan(), "Nobody_Has", "@");
  expect(pluginFacts(orphan()).needs).toContain("Nobody_Has");
  expect(await faults(healthyServer({ [`${sourcemod}/plugins/old.smx`]: smx }))).toEqual([]);
});

test.for(["votes.ext", "votes.ext.2.l4d2", "votes.ext.so", "votes.ext.2.l4d2.so"])(
  "finds an extension as %s",
  (name) => {
    expect(hasExtension(healthyServer({ [`${extensions}/votes.ext.2.l4d2.so`]: "" }), name)).toBe(true);
    expect(hasExtension(healthyServer({ [`${extensions}/votes2.ext.2.l4d2.so`]: "" }), name)).toBe(false);
  },
);

test("an extension under another file name counts if it loads by itself", () => {
  const renamed = { [`${extensions}/fork.ext.so`]: "\0Votes\0" };
  expect(hasExtension(healthyServer(renamed), "votes.ext", "Votes")).toBe(false);
  expect(hasExtension(healthyServer({ ...renamed, [`${extensions}/fork.autoload`]: "" }), "votes.ext", "Votes")).toBe(
    true,
  );
});

test("a plugin for a newer SourceMod lacks that, and not its natives", () => {
  const plugin = { ...placedPlugin(`${sourcemod}/plugins/a.smx`, provider()), oldestSourcemod: "1.12", needs: ["New"] };
  expect(lacksIn(healthyServer({}, "1.11.0.6968"))(plugin, [])).toMatchObject([
    { what: "SourceMod 1.12 or later; this is 1.11.0.6968" },
  ]);
});

test("inside a game folder, it needs no argument", async () => {
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(join(healthyServer(), sourcemod, "plugins"));
  onTestFinished(() => cwd.mockRestore());
  expect(await typepawn("doctor")).toMatchObject({ code: 0, out: expect.stringContaining("SourceMod 1.12.0.7230") });
  cwd.mockReturnValue("/");
  expect((await typepawn("doctor")).err).toContain("which server?");
});

test.for<[string, boolean]>([
  ["IDENTIFIED WITH 'caching_sha2_password' AS <secret> REQUIRE NONE PASSWORD EXPIRE DEFAULT", false],
  ["IDENTIFIED WITH 'mysql_native_password' AS <secret> REQUIRE NONE PASSWORD EXPIRE DEFAULT", true],
  ["IDENTIFIED VIA ed25519 USING 'x'", false],
  ["IDENTIFIED VIA ed25519 USING 'x' OR mysql_native_password USING '*1'", true],
])("a user %s can sign in: %s", ([account, can]) => {
  expect(signInFindings(`CREATE USER \`sb\`@\`%\` ${account}`, healthyServer())).toHaveLength(can ? 0 : 1);
});

test("a driver that knows the newer method can sign in", () => {
  const game = healthyServer({ [`${extensions}/dbi.mysql.ext.so`]: "\0caching_sha2_password\0" });
  expect(signInFindings("CREATE USER sb IDENTIFIED WITH 'caching_sha2_password'", game)).toEqual([]);
});

test.skipIf(!hasMariadb)("on MariaDB, a user whose password SourceMod cannot prove", async () => {
  const maria = await freshMariadb();
  const user = `ed_${maria.database}`.slice(0, 32);
  await maria.query("install soname 'auth_ed25519'");
  await maria.query(`create user ${user}@'127.0.0.1' identified via ed25519 using password('a-Secret')`);
  await maria.query(`grant all on ${maria.database}.* to ${user}@'127.0.0.1'`);
  const game = healthyServer({
    ...databasesConfig({ ...maria, user, password: "a-Secret" }),
    ...bansConfig({ AutoAddServer: 1 }),
  });
  expect(await faults(game)).toEqual([expect.stringMatching(/ed25519.*ALTER USER/)]);
  await maria.query(`alter user ${user}@'127.0.0.1' identified by 'a-Secret'`);
  expect(await faults(game)).toEqual([]);
});
