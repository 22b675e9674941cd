import fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { sourcemodHome } from "./settings.ts";

const home = "addons/sourcemod";
const startEmpty = ["logs", "data", "data/sqlite", "plugins"].map((name) => `${home}/${name}`);
const copied = ["cfg", `${home}/configs`, `${home}/gamedata`, `${home}/translations`];

/** Fills `to` with links into `from`, and with copies of what a test or a plugin may change. */
function mirror(from: string, to: string, folder: string): void {
  fs.mkdirSync(join(to, folder), { recursive: true });
  for (const name of fs.readdirSync(join(from, folder))) {
    const path = folder ? `${folder}/${name}` : name;
    if (path === "addons" || path === home) mirror(from, to, path);
    else if (copied.includes(path)) fs.cpSync(join(from, path), join(to, path), { recursive: true, dereference: true });
    else if (!startEmpty.includes(path)) fs.symlinkSync(join(from, path), join(to, path));
  }
}

/** The folder a real server runs in. Whatever is written through it is undone by `dispose`. */
export class GameFolder {
  private readonly undo: (() => void)[] = [];

  private constructor(readonly root: string) {}

  /** The game folder that holds `SOURCEMOD_HOME`. */
  static installed(): GameFolder {
    return new GameFolder(join(sourcemodHome(), "..", ".."));
  }

  /** A stand-in for the installed folder, with no plugins, data or logs. */
  static scratch(): GameFolder {
    const installed = GameFolder.installed().root;
    const parent = fs.mkdtempSync(join(tmpdir(), "typepawn-game-"));
    // SourceMod picks its game data by the folder's name.
    const folder = new GameFolder(join(parent, basename(installed)));
    folder.undo.push(() => fs.rmSync(parent, { recursive: true }));
    mirror(installed, folder.root, "");
    for (const path of startEmpty) fs.mkdirSync(join(folder.root, path));
    return folder;
  }

  /** The full path of a file named from `addons/sourcemod`. */
  path(file: string): string {
    return join(this.root, home, file);
  }

  write(file: string, content: string | Uint8Array): void {
    const path = this.path(file);
    const before = fs.existsSync(path) ? fs.readFileSync(path) : undefined;
    const created = fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, content);
    if (before) this.undo.push(() => fs.writeFileSync(path, before));
    else this.undo.push(() => fs.rmSync(created ?? path, { recursive: true, force: true }));
  }

  /** Copies a tree laid out like a game folder, such as `dist/`, over this one. */
  overlay(tree: string): void {
    for (const file of fs.readdirSync(tree, { recursive: true, encoding: "utf8" })) {
      const source = join(tree, file);
      // The server never reads scripting/, which in a scratch folder is a link to the installed one.
      if (fs.statSync(source).isDirectory() || file.split(/[\\/]/).includes("scripting")) continue;
      this.write(join("..", "..", file), fs.readFileSync(source));
    }
  }

  errorLogText(): string {
    if (!fs.existsSync(this.path("logs"))) return "";
    const logs = fs.readdirSync(this.path("logs")).filter((name) => name.startsWith("errors_"));
    return logs
      .sort()
      .map((name) => fs.readFileSync(this.path(`logs/${name}`), "utf8"))
      .join("");
  }

  dispose(): void {
    for (const step of this.undo.splice(0).reverse()) step();
  }
}
