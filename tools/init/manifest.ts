// The package.json of a new project.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { packageRoot } from "../../lib/support/package-root.ts";
import { decodeText } from "../../lib/formats/decode.ts";

type Table = Record<string, string | undefined>;

interface Manifest {
  name?: string;
  private?: boolean;
  type?: string;
  scripts?: Table;
  dependencies?: Table;
  devDependencies?: Table;
  allowScripts?: Record<string, boolean>;
}

/** SSH works without its two addons, which take long to compile. */
export const installScripts = { "better-sqlite3": true, "cpu-features": false, ssh2: false };

const scripts = {
  build: "typepawn build plugins",
  watch: "typepawn build plugins --watch",
  check: "typepawn check plugins",
  test: "vitest run",
};

function readManifest(folder: string): Manifest | undefined {
  const file = join(folder, "package.json");
  try {
    return existsSync(file) ? JSON.parse(decodeText(readFileSync(file))) : undefined;
  } catch (error) {
    throw new Error(`${file} cannot be read: ${(error as Error).message}`, { cause: error });
  }
}

/** Where this copy came from (a git URL, a tarball or a folder), so that the project gets the same Typepawn. */
function ownSource(project: string): string {
  const host = dirname(dirname(packageRoot));
  const manifest = basename(dirname(packageRoot)) === "node_modules" ? readManifest(host) : undefined;
  const source = manifest?.dependencies?.typepawn ?? manifest?.devDependencies?.typepawn ?? `file:${packageRoot}`;
  if (!source.startsWith("file:")) return source;
  return `file:${relative(project, resolve(host, source.slice("file:".length))).replaceAll("\\", "/")}`;
}

/** The project's `.npmrc`, if it needs a change: npm 12 fetches from git only where that is allowed. */
export function npmrcFor(project: string): string | undefined {
  const file = join(project, ".npmrc");
  const present = existsSync(file) ? decodeText(readFileSync(file)) : "";
  if (!/^(git\b|github:|gitlab:|bitbucket:)/.test(ownSource(project)) || /^\s*allow-git\s*=/m.test(present)) return;
  return `${present.replace(/(?<=[^\n])$/, "\n")}allow-git=root\n`;
}

/** Whatever a package.json that is already there says stays, but for npm's placeholder for a test script. */
export function manifestFor(project: string): string {
  const name = basename(resolve(project))
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const present = readManifest(project) ?? { name: name?.join("-") ?? "plugins", private: true, type: "module" };
  if (present.scripts?.test?.includes("no test specified")) delete present.scripts.test;
  const ours = readManifest(packageRoot)!.devDependencies!;
  const wanted = {
    "@types/node": ours["@types/node"],
    typepawn: ownSource(project),
    typescript: ours.typescript,
    vitest: ours.vitest,
  };
  const missing = Object.entries(wanted).filter(([dependency]) => !present.dependencies?.[dependency]);
  const manifest: Manifest = {
    ...present,
    scripts: { ...scripts, ...present.scripts },
    devDependencies: { ...Object.fromEntries(missing), ...present.devDependencies },
    allowScripts: { ...installScripts, ...present.allowScripts },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
