import { basename, dirname, relative } from "node:path";
import type { ts } from "ts-morph";
import { nearestPackage, packageRoot } from "../../../lib/support/package-root.ts";
import { isLibraryFile } from "../../frontend/resolve.ts";
import type { Position } from "../../ir/ir.ts";

/** The project's folder, or else the plugin's. */
function rootOf({ fileName }: ts.SourceFile): string {
  const folder = dirname(fileName);
  return nearestPackage(folder) ?? (basename(fileName) === "index.ts" ? dirname(folder) : folder);
}

/** The same wherever the project is checked out: from Typepawn's folder, or from `root`. */
function portablePath({ fileName }: ts.SourceFile, root: string): string {
  const inPackage = relative(packageRoot, fileName);
  return (/^(plugins|lib|codegen)[\\/]/.test(inPackage) ? inPackage : relative(root, fileName)).replaceAll("\\", "/");
}

/** The file and line of each node, as a plugin's debug information gives them. */
export class Positions {
  private readonly paths = new Map<ts.SourceFile, string>();
  private root = "";

  /** Whether those of these files that have a path already would get the same one from this entry. */
  suit(entry: ts.SourceFile, files: ts.SourceFile[]): boolean {
    const root = rootOf(entry);
    return files.every((file) => !this.paths.has(file) || this.paths.get(file) === portablePath(file, root));
  }

  startFrom(entry: ts.SourceFile): void {
    this.root = rootOf(entry);
  }

  of(node: ts.Node): Position {
    const source = node.getSourceFile();
    let file = this.paths.get(source);
    if (file === undefined) this.paths.set(source, (file = portablePath(source, this.root)));
    return { file, line: source.getLineAndCharacterOfPosition(node.getStart(source)).line + 1 };
  }

  fileAt({ file }: Position, userFiles: ts.SourceFile[]): ts.SourceFile | undefined {
    const isThere = (source: ts.SourceFile): boolean => this.paths.get(source) === file;
    return (
      userFiles.find(isThere) ?? [...this.paths.keys()].find((each) => isThere(each) && isLibraryFile(each.fileName))
    );
  }
}
