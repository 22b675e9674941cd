import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { extract } from "tar";
import { expect, onTestFinished, test, vi } from "vitest";
import { filesUnder } from "../../../lib/support/files.ts";
import { packageRoot } from "../../../lib/support/package-root.ts";
import { typepawn, writeFiles } from "../../support/cli.ts";
import { scratchFolder } from "../../support/database.ts";
import { sourcemod } from "./game-files.ts";
import { consumer, provider } from "./sample-plugins.ts";

const plugins = `${sourcemod}/plugins`;
const config = `${sourcemod}/configs/sourcebans/sourcebans.cfg`;
const phrases = `${sourcemod}/translations/main.phrases.txt`;

const release = {
  [`${plugins}/main.smx`]: "new main",
  [`${plugins}/optional/pause.smx`]: "new pause",
  [config]: "our config",
  [phrases]: "new phrases",
  "cfg/sourcemod/pause.cfg": "our cvars",
};
const owners = {
  [`${plugins}/main.smx`]: "old main",
  [`${plugins}/theirs.smx`]: "theirs",
  [config]: "their config",
  [phrases]: "old phrases",
};

/** Everything but the install's own records. */
function contents(folder: string): Record<string, string> {
  const paths = filesUnder(folder).filter((path) => !path.includes("/data/typepawn/"));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "latin1")]));
}

function setUp(gameFiles: Record<string, string> = owners, treeFiles: Record<string, string | Uint8Array> = release) {
  const [game, tree] = [writeFiles(scratchFolder(), gameFiles), writeFiles(scratchFolder(), treeFiles)];
  return { game, tree, install: (...args: string[]) => typepawn("install", game, "--from", tree, ...args) };
}

const installed = { ...owners, ...release, [config]: "their config" };

test("a dry run lists the changes and writes nothing at all", async () => {
  const { game, install } = setUp();
  const { out } = await install("--dry-run");
  for (const line of [/^replace +.*main\.smx/m, /^add +.*pause\.smx/m, /^keep yours +.*sourcebans\.cfg/m])
    expect(out).toMatch(line);
  expect(filesUnder(game).sort()).toEqual(Object.keys(owners).sort());
});

test("keeps configs, backs up what it replaces, and rolls back one install at a time", async () => {
  const { game, tree, install } = setUp();
  const { backup } = JSON.parse((await install("--json")).out);
  expect(contents(game)).toEqual(installed);
  expect(contents(backup)).toEqual({ [`${plugins}/main.smx`]: "old main", [phrases]: "old phrases" });
  expect((await install()).out).toContain("Already up to date");

  writeFiles(tree, { [`${plugins}/main.smx`]: "newer main" });
  await install();
  await install("--rollback", "--dry-run");
  expect(contents(game)[`${plugins}/main.smx`]).toBe("newer main");
  await install("--rollback");
  expect(contents(game)).toEqual(installed);
  await install("--rollback");
  expect(contents(game)).toEqual(owners);
  expect(readdirSync(game)).toEqual(["addons"]);
  expect((await install("--rollback")).err).toContain("no install to roll back");
});

test("a rollback keeps what the owner has edited since, and does not start without its backups", async () => {
  const { game, install } = setUp();
  const { backup } = JSON.parse((await install("--json")).out);
  writeFiles(game, { "cfg/sourcemod/pause.cfg": "edited" });
  writeFiles(backup, { [phrases]: "damaged" });
  expect((await install("--rollback")).err).toContain("nothing was rolled back");
  expect(contents(game)[`${plugins}/main.smx`]).toBe("new main");
  writeFiles(backup, { [phrases]: "old phrases" });
  await install("--rollback");
  expect(contents(game)).toEqual({ ...owners, "cfg/sourcemod/pause.cfg": "edited" });
});

test.each(["repeated", "repeated on a newer build", "rolled back"])(
  "an install that stopped half way can be %s",
  async (next) => {
    const { game, tree, install } = setUp();
    const obstacle = join(game, plugins, "main.smx.typepawn-partial");
    mkdirSync(obstacle);
    expect((await install()).code).toBe(1);
    expect(contents(game)).toMatchObject({ [phrases]: "new phrases", [`${plugins}/main.smx`]: "old main" });
    expect((await typepawn("doctor", game)).out).toContain("the last install was interrupted");
    rmSync(obstacle, { recursive: true });
    writeFiles(game, { [`${plugins}/main.smx.typepawn-partial`]: "new m" });

    if (next !== "rolled back") {
      const newer = next === "repeated" ? {} : { [phrases]: "newer phrases" };
      writeFiles(tree, newer as Record<string, string>);
      await install();
      expect(contents(game)).toEqual({ ...installed, ...newer });
    }
    await install("--rollback");
    expect(contents(game)).toEqual(owners);
  },
);

test("a second run is refused while one holds the folder, but not once that one has been killed", async () => {
  const { game, install } = setUp();
  const hold = `import { withInstallLock } from "./tools/install/lock.ts";
    import { localSite } from "./tools/site/local.ts";
    withInstallLock(localSite(process.argv[1]), () => { console.log("held"); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); });`;
  const holder = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", hold, game], {
    cwd: packageRoot,
  });
  onTestFinished(() => void holder.kill("SIGKILL"));
  await once(holder.stdout, "data");
  expect(await install()).toMatchObject({ code: 1, err: expect.stringContaining("another install is running") });
  expect(contents(game)).toEqual(owners);
  holder.kill("SIGKILL");
  await once(holder, "exit");
  expect((await install()).code).toBe(0);
});

test("replaces a plugin where the owner keeps it, and through a link", async () => {
  const { game, install } = setUp({
    [`${plugins}/pause.smx`]: "old pause",
    [`${plugins}/disabled/main.smx`]: "off",
    "shared/main.smx": "old main",
  });
  symlinkSync(join(game, "shared/main.smx"), join(game, plugins, "main.smx"));
  await install();
  expect(contents(game)).toMatchObject({
    [`${plugins}/pause.smx`]: "new pause",
    [`${plugins}/disabled/main.smx`]: "off",
    "shared/main.smx": "new main",
  });
  expect([
    existsSync(join(game, plugins, "optional")),
    lstatSync(join(game, plugins, "main.smx")).isSymbolicLink(),
  ]).toEqual([false, true]);
});

test("an upgrade leaves switched off a plugin that the owner switched off", async () => {
  const { game, tree, install } = setUp({ [`${plugins}/disabled/other.smx`]: "" });
  await install();
  renameSync(join(game, plugins, "main.smx"), join(game, plugins, "disabled/main.smx"));
  writeFiles(tree, { [`${plugins}/main.smx`]: "newer main" });
  await install();
  expect(contents(game)[`${plugins}/disabled/main.smx`]).toBe("newer main");
  expect(existsSync(join(game, plugins, "main.smx"))).toBe(false);
});

test("named plugins bring those they require, and no others", async () => {
  const { game, install } = setUp(
    {},
    { ...release, [`${plugins}/consumer.smx`]: consumer(), [`${plugins}/left4dhooks.smx`]: provider() },
  );
  expect((await install("consumr")).err).toContain(
    'there is no plugin "consumr"; there are consumer, left4dhooks, main, pause',
  );
  expect(readdirSync(game)).toEqual([]);
  expect((await install("consumer")).err).toContain("SourceMod is not in");
  expect(readdirSync(join(game, plugins))).toEqual(["consumer.smx", "left4dhooks.smx"]);
});

test("says which folder was meant, and when nothing is built", async () => {
  const { game, tree } = setUp({ [`left4dead2/${config}`]: "" });
  for (const slip of [game, join(game, "left4dead2", sourcemod)]) {
    expect((await typepawn("install", slip, "--from", tree)).err).toContain(`try ${join(game, "left4dead2")}`);
  }
  expect((await typepawn("install", scratchFolder(), "--from", scratchFolder())).err).toContain("typepawn build");
});

test("both archives unpack to the built tree, and can be made again byte for byte", async () => {
  const files = { ...release, [`${sourcemod}/translations/${"long".repeat(40)}.txt`]: "x".repeat(512) };
  const { tree } = setUp({}, files);
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("SOURCE_DATE_EPOCH", "1700000000");
  const pack = async (...options: string[]): Promise<{ file: string; sha256: string }[]> =>
    JSON.parse((await typepawn("package", "--from", tree, "--out", scratchFolder(), "--json", ...options)).out);
  const [zip, tar] = await pack();
  const expected = {
    ...files,
    [`${sourcemod}/LICENSE-typepawn.txt`]: expect.stringContaining("GENERAL PUBLIC LICENSE"),
  };
  expect(contents(writeFiles(scratchFolder(), unzipSync(readFileSync(zip.file))))).toEqual(expected);
  const unpacked = scratchFolder();
  await extract({ file: tar.file, cwd: unpacked, strict: true });
  expect(contents(unpacked)).toEqual(expected);
  expect(await pack()).toMatchObject([{ sha256: zip.sha256 }, { sha256: tar.sha256 }]);

  const [upgrade] = await pack("--no-configs");
  expect(Object.keys(unzipSync(readFileSync(upgrade.file))).filter((path) => path.endsWith(".cfg"))).toEqual([]);
});
