// Typepawn as an author gets it. Packages come from npm's cache where `npm ci` has left them there.
import { exec, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { create } from "tar";
import { afterAll, beforeAll, expect, test } from "vitest";
import { pluginNameOf } from "../../codegen/compile.ts";
import { filesUnder } from "../../lib/support/files.ts";
import { packageRoot } from "../../lib/support/package-root.ts";
import { suiteEntries } from "../../tools/build/suite.ts";
import { pluginFiles } from "../../tools/game/folder.ts";
import { installScripts } from "../../tools/init/manifest.ts";
import { hashOf } from "../support/hash.ts";
import { runProgram } from "../support/cli-process.ts";
import { writeFiles } from "../support/cli.ts";
import { compiled } from "../support/compile.ts";
import { guideFiles } from "../tools/kit/guide.ts";
import { startEditor } from "../tools/kit/tsserver.ts";

const scratch = mkdtempSync(join(tmpdir(), "typepawn-installed-"));
const [source, prebuilds, fromTarball, fromGit] = ["source", "prebuilds", "tarball", "git"].map((name) =>
  join(scratch, name),
);
const hasGit = spawnSync("git", ["--version"]).status === 0;

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VITEST|GIT_|TYPEPAWN_)/.test(name))),
  NO_COLOR: "1",
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_update_notifier: "false",
  npm_config_better_sqlite3_local_prebuilds: prebuilds,
};

function run(cwd: string, line: string, input?: string): string {
  const { code, out, err } = runProgram(line, [], { cwd, env, input, shell: true });
  expect(code, `${line}\n${out}${err}`).toBe(0);
  return out;
}

/** Offers better-sqlite3's install script the binary that is already here, which saves it minutes of compiling. */
function offerSqliteBinary(): void {
  const cwd = join(packageRoot, "node_modules/better-sqlite3");
  const { version } = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`;
  mkdirSync(prebuilds);
  create({ cwd, file: join(prebuilds, name), gzip: true, sync: true }, ["build/Release/better_sqlite3.node"]);
}

const hashesIn = (folder: string) => filesUnder(folder).map((path) => [path, hashOf(join(folder, path))]);

/** npm gives up on a download that breaks off half way. */
const withRetry = (line: string) => `(${line} || ${line})`;

function install(project: string, from: string): Promise<unknown> {
  return promisify(exec)(withRetry(`npm install --save-dev --allow-git=root "${from}"`), {
    cwd: writeFiles(project, { "package.json": JSON.stringify({ allowScripts: installScripts }) }),
    env,
  });
}

/** It is slow, as npm builds the package in a clone, so it runs beside the other tests. */
let gitInstall: Promise<unknown> | undefined;

beforeAll(async () => {
  offerSqliteBinary();
  for (const name of readdirSync(packageRoot).filter(
    (name) => !/^(\.git|node_modules|build|dist|coverage)$|\.tgz$/.test(name),
  )) {
    cpSync(join(packageRoot, name), join(source, name), { recursive: true });
  }
  if (hasGit) {
    const author = "-c user.name=test -c user.email=test@example.com";
    run(source, `git init -q && git add . && git ${author} commit -qm test --no-gpg-sign`);
    gitInstall = install(fromGit, `git+${pathToFileURL(source).href}`);
    gitInstall.catch(() => {}); // Its test reports that.
  }
  symlinkSync(join(packageRoot, "node_modules"), join(source, "node_modules"), "junction");
  await install(fromTarball, join(source, run(source, "npm pack --silent").trim()));
}, 300_000);

afterAll(async () => {
  await Promise.allSettled([gitInstall]);
  rmSync(scratch, { recursive: true, force: true });
});

test("from a tarball, it builds the suite and installs it", { timeout: 300_000 }, () => {
  run(fromTarball, "npx typepawn build");
  // A new process with an empty cache agrees with one that has compiled much else.
  for (const entry of suiteEntries()) {
    const { name, folder, smx } = compiled(entry, { compiler: "builtin" });
    const built = readFileSync(join(fromTarball, "dist/addons/sourcemod/plugins", folder, `${name}.smx`));
    expect(built.equals(smx), name).toBe(true);
  }
  const game = join(scratch, "game");
  mkdirSync(game);
  run(fromTarball, `npx typepawn install "${game}"`);
  expect(
    pluginFiles(game)
      .map((path) => basename(path, ".smx"))
      .sort(),
  ).toEqual(suiteEntries().map(pluginNameOf).sort());
  expect(run(fromTarball, `npx typepawn sim --root "${game}"`, "@wait 1\nsb_status\n")).toContain("SQLite");
});

test(
  "from a tarball, a new project with the guide's examples has types, and passes its tests",
  { timeout: 300_000 },
  async () => {
    const project = join(scratch, "my plugins");
    run(fromTarball, `npx typepawn init "${project}"`);
    run(writeFiles(project, guideFiles()), `${withRetry("npm install")} && npx typepawn bindings include/shop.inc`);

    const report = run(project, "npx typepawn coverage --include plugins -- npm test -- --no-isolate --maxWorkers=1");
    const tests = Object.keys(guideFiles()).filter((path) => path.endsWith(".test.ts"));
    expect(report).toContain(`${tests.length} passed (${tests.length})`);
    expect(readFileSync(join(project, "coverage/lcov.info"), "utf8")).toContain("SF:plugins/hello/index.ts");

    const editor = startEditor(project);
    editor.type("plugins/hello/index.ts", "var old = 1;");
    expect(await editor.refusalsIn("plugins/hello/index.ts")).toEqual([expect.stringContaining("TP202")]);

    // An import without types would let its line pass.
    writeFiles(project, {
      "plugins/wrong.ts":
        'import { GetTime } from "typepawn/sourcemod";\nimport { unixTime } from "typepawn/std";\nGetTime().no;\nunixTime().no;',
      "test/wrong.ts":
        'import { startServer } from "typepawn/shim";\nimport { l4d2Game } from "typepawn/shim/l4d2";\nstartServer().no;\nl4d2Game().no;',
    });
    const tsc = join(packageRoot, "node_modules/typescript/bin/tsc");
    const errors = [".", "test"].map(
      (folder) => runProgram(process.execPath, [tsc, "-p", folder], { cwd: project }).out,
    );
    expect(errors.join("").match(/^.*error TS\d+/gm)).toEqual([
      "plugins/wrong.ts(3,11): error TS2339",
      "plugins/wrong.ts(4,12): error TS2339",
      "test/wrong.ts(3,15): error TS2339",
      "test/wrong.ts(4,12): error TS2339",
    ]);
  },
);

test.skipIf(!hasGit)(
  "from a git URL, it is the same files, and builds an author's plugin",
  { timeout: 300_000 },
  async () => {
    await gitInstall;
    const installed = (project: string) => hashesIn(join(project, "node_modules/typepawn"));
    expect(installed(fromGit)).toEqual(installed(fromTarball));

    run(fromGit, "npx typepawn init .");
    // Two builds fill one cache at once, and a third is served from it.
    const buildInto = (out: string) =>
      promisify(exec)(`npx typepawn build plugins --out ${out}`, { cwd: fromGit, env });
    await Promise.all(["first", "second"].map(buildInto));
    run(fromGit, "npm run build");
    for (const out of ["first", "second"])
      expect(hashesIn(join(fromGit, out))).toEqual(hashesIn(join(fromGit, "dist")));
    expect(run(fromGit, "npx typepawn sim", "sm_hello")).toContain("Hello, Console!");
    expect(readFileSync(join(fromGit, ".npmrc"), "utf8")).toBe("allow-git=root\n");

    // As npm 12 leaves it when the install script was not allowed.
    rmSync(join(fromGit, "node_modules/better-sqlite3/build"), { recursive: true });
    const game = writeFiles(join(scratch, "untouched"), { "addons/sourcemod/readme": "" });
    const bin = join(fromGit, "node_modules/typepawn/bin/typepawn.js");
    for (const command of ["doctor", "db migrate --game-dir"]) {
      expect(runProgram(process.execPath, [bin, ...command.split(" "), game], { cwd: fromGit, env })).toMatchObject({
        code: 1,
        err: expect.stringMatching(
          /^typepawn: SQLite's addon is not built .*git, run: .*npm rebuild better-sqlite3\n$/,
        ),
      });
    }
    expect(filesUnder(game)).toEqual(["addons/sourcemod/readme"]);
  },
);
